// Draws the icons of the installed app from public/icon.svg.
import { chromium } from "@playwright/test";
import { readFileSync } from "node:fs";
import { findChromium } from "./chromium";

const browser = await chromium.launch({ executablePath: findChromium() });
const page = await browser.newPage();
// The margin keeps the drawing within the circle that a launcher may cut out.
await page.setContent(`<body style="margin: 18vw; background: #11151c; line-height: 0">
  ${readFileSync("public/icon.svg", "utf8")}`);
for (const size of [192, 512]) {
  await page.setViewportSize({ width: size, height: size });
  await page.screenshot({ path: `public/icon-${size}.png` });
}
await browser.close();

import { chromium } from "@playwright/test";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { build } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { launchOptions } from "../../e2e/chromium";
import { findChromium } from "../../scripts/chromium";
import { serveSite } from "../../src/cli/serve";
import { userFolder } from "../cli/built";
import { PYSCF_WATER_STO3G, WATER_JOB } from "../water";

const executablePath = findChromium();

const { folder } = userFolder({
  "index.html": '<script type="module" src="./main.js"></script>',
  "main.js": `
    import { run } from "tabinitio";
    const kinds = [];
    const options = { threads: 2, onProgress: ({ kind }) => kinds.push(kind) };
    globalThis.outcome = run(${JSON.stringify(WATER_JOB)}, options).then((r) => ({ ...r, kinds }));`,
});

test("a user's bundler builds the library, and it runs on threads in a browser", async () => {
  await build({ root: folder, configFile: false, logLevel: "error", worker: { format: "es" } });
  const server = await serveSite(join(folder, "dist"), 0);
  const browser = await chromium.launch({ ...launchOptions, executablePath });
  onTestFinished(async () => {
    await browser.close();
    server.close();
  });
  const page = await browser.newPage();
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  expect(await page.evaluate("outcome")).toMatchObject({
    energy: expect.closeTo(PYSCF_WATER_STO3G, 7),
    resources: { threads: 2 },
    kinds: expect.arrayContaining(["scf"]),
  });
});

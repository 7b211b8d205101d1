import { expect } from "@playwright/test";
import type { Result } from "../src/job/result";
import { findHues } from "./hues";
import { test } from "./workbench";

test("the summary and the log give the numbers, and everything downloads", async ({
  bench,
  page,
}) => {
  await bench.visit();
  const json = await bench.download("JSON");
  expect(json.name).toBe("formaldehyde.json");
  const { energy = NaN, charges } = JSON.parse(json.bytes.toString()) as Result;
  await expect(bench.energy).toHaveText(`−${(-energy).toFixed(8)}`);

  const panel = page.getByRole("tabpanel");
  await bench.tab("Summary").click();
  await expect(panel).toContainText("34 functions, Cartesian");
  await expect(panel).toContainText(/Dipole moment2\.\d+ debye/);
  await expect(panel.getByRole("row", { name: /^O2/ })).toContainText(
    `−${(-(charges?.mulliken[1] ?? NaN)).toFixed(4)}`,
  );
  await expect(panel.getByRole("row", { name: /^C1–O2/ })).toContainText("1.2000");
  await page.keyboard.press("End");
  await expect(panel).toContainText(energy.toFixed(8).slice(0, -2));

  const picture = await bench.download("Save the picture as PNG");
  expect(picture.name).toBe("formaldehyde.png");
  const { blue, orange } = await findHues(page, picture.bytes);
  expect(Math.min(blue.pixels, orange.pixels)).toBeGreaterThan(10_000);
  await bench.expectBothPhases();

  const saved = await bench.download("Save");
  expect(saved.bytes.toString()).toContain("title: Formaldehyde");
});

test("the theme follows the system until one is chosen, and only that is stored", async ({
  bench,
  page,
}) => {
  const [dark, light] = ["rgb(24, 29, 38)", "rgb(255, 255, 255)"];
  await page.emulateMedia({ colorScheme: "dark" });
  await bench.visit();
  const editor = page.locator(".monaco-editor").first();
  await expect(page.locator("body")).toHaveCSS("background-color", dark);
  await expect(editor).toHaveCSS("background-color", dark);
  await bench.button("Light theme").click();
  await expect(editor).toHaveCSS("background-color", light);
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", light);
  expect(await page.evaluate(() => Object.keys(localStorage))).toEqual(["tabinitio.theme"]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("tabs show one pane at a time, and nothing sticks out", async ({ bench, page }) => {
    const expectToFit = async () =>
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await bench.visit();
    await bench.expectBothPhases();
    await expect(bench.energy).toBeHidden();
    await bench.button("Higher orbital").tap();
    await expect(bench.shown).toContainText("LUMO");
    await expectToFit();

    await bench.tab("Results").tap();
    await page.getByRole("option", { name: /^1b1/ }).tap();
    await expect(bench.shown).toContainText("HOMO−1");
    await expectToFit();

    await bench.tab("Job").tap();
    await expect(bench.view).toBeHidden();
    await bench.typeAtEnd("cartesian: false ");
    await bench.button("Run").tap();
    await expectToFit();
    await bench.tab("Results").tap();
    await bench.tab("Summary").tap();
    await expect(page.getByRole("tabpanel")).toContainText("32 functions, spherical");
  });
});

import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { refuseWebGl } from "./no-webgl";
import { job, test } from "./workbench";

const WATER = '{xyz: "O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692"}';
const BENDING = "run: [scan: {angle: [2, 1, 3], from: 90, to: 180, points: 4}]\n";

function insideOf(page: Page) {
  const panel = page.getByRole("tabpanel", { name: "Inside" });
  const button = (name: string | RegExp) => panel.getByRole("button", { name, exact: true });
  return {
    panel,
    button,
    press: (name: string | RegExp) => button(name).first().click(),
    async expectAccessible() {
      const axe = new AxeBuilder({ page }).include("#inside").setLegacyMode();
      expect((await axe.analyze()).violations).toEqual([]);
    },
  };
}

test("each view of water is linked to the 3D view", async ({ bench, page }) => {
  const { panel, button, press, expectAccessible } = insideOf(page);
  await bench.visit();
  await bench.runJob(job(WATER) + BENDING);
  await bench.tab("Inside").click();

  await test.step("matrices", async () => {
    const element = panel.getByRole("status", { name: "Matrix element" });
    await expect(bench.shown).toContainText("O1 2s and H3 1s");
    await panel.getByRole("grid").press("ArrowLeft");
    await expect(bench.shown).toContainText("O1 2s and H2 1s");
    // This and the integral below are Psi4's.
    await expect(element).toContainText("0.474429");
    expect(+(await bench.sheet("Overlap"))[2][6]).toBeCloseTo(0.474429, 6);
    await press("(μν|λσ)");
    await panel.getByRole("combobox", { name: "λ" }).selectOption("O1 2py");
    await panel.getByRole("combobox", { name: "σ" }).selectOption("H3 1s");
    await expect(element).toContainText("−0.066304");
    await press("C");
    await press("Step by step");
    await press("Later iteration");
    await expect(bench.shown).toContainText(/Orbital 6 4a1.*iteration 2/);
    await expectAccessible();
    await panel.getByRole("slider", { name: "Iteration" }).press("End");
    await expect(panel).toContainText("−74.96302314");
  });

  await test.step("orbitals and charges", async () => {
    await press("Composition");
    await press("1b2");
    await expect(bench.shown).toContainText("HOMO−2");
    await expect(panel.getByRole("table", { name: "Composition" })).toContainText("1b2");
    await press("Localised");
    await press("Boys");
    await press("O1–H3 bond");
    await expect(bench.shown).toContainText(/O1–H3 bond.*Boys/);
    await bench.expectBothPhases();
    await press("ESP charges");
    await expect(panel.getByRole("row", { name: "O1" })).toContainText("−0.6");
  });

  await test.step("symmetry", async () => {
    await press("Symmetry");
    await expect(panel.getByRole("row", { name: "y, Rx" })).toContainText("IR, Raman1");
    await press(/\(yz\)/);
    await expect(panel).toContainText("One mirror plane. Each operation leaves 3 atoms in place.");
    await press("B1");
    await expect(bench.shown).toContainText("HOMO 1b1");
    await expectAccessible();
  });

  await test.step("Walsh diagram", async () => {
    await press("Walsh");
    await panel.getByRole("combobox", { name: "Level" }).selectOption("3a1");
    await panel.getByRole("slider").press("End");
    await expect(bench.shown).toContainText("180.0°");
    await expect(panel).toContainText(/D∞h.*1πu/);
    expect((await bench.sheet("Walsh diagram")).length).toBe(5);
  });

  await test.step("a label in 3D chooses its column", async () => {
    await bench.runJob(job("ethylene"));
    await press("Symmetry");
    await expect(button("i")).toHaveAttribute("aria-pressed", "false");
    await expect(async () => {
      await bench.view.click();
      await expect(button("i")).toHaveAttribute("aria-pressed", "true", { timeout: 500 });
    }).toPass();
  });
});

test("on a dark phone without WebGL, a stored result still has its numbers", async ({
  bench,
  page,
}) => {
  const { panel, press, expectAccessible } = insideOf(page);
  await page.emulateMedia({ colorScheme: "dark" });
  await refuseWebGl(page);
  await bench.visit();
  await bench.runJob(job("oxygen", "6-31G"));
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  await page.setViewportSize({ width: 390, height: 844 });
  await page.reload();
  await bench.tab("Results").click();
  await bench.tab("Inside").click();

  await press("F");
  await press("β");
  await panel.getByRole("img", { name: "Map of Fock matrix" }).click({ position: { x: 2, y: 2 } });
  await expect(panel.getByRole("gridcell", { selected: true })).toHaveText(/^−20\.\d\d$/);
  await expectAccessible();

  await press("Natural");
  await expect(panel.getByRole("row", { name: "1.00000" })).toHaveCount(2);

  await press("Fragments");
  await press(/^O₂ 1πu/);
  await expect(panel.locator(".link-lit")).toHaveText([/^\d\d%$/, /^\d\d%$/]);
  await press(/^O 2p/);
  await expect(bench.shown).toContainText("an orbital of the fragment alone");
  await expectAccessible();

  await press("Slice");
  await expect(panel.locator(".slice path").last()).toHaveAttribute("d", /^M/);
  await panel.getByRole("slider", { name: "Offset" }).press("End");
  await expect(panel).toContainText("No contour crosses this plane");
  await expectAccessible();
  expect(await panel.evaluate((element) => element.scrollWidth - element.clientWidth)).toBe(0);
});

import { expect } from "@playwright/test";
import { refuseWebGl } from "./no-webgl";
import { job, test } from "./workbench";

test("the first visit shows an orbital with no click, before Monaco is fetched", async ({
  bench,
  page,
}) => {
  // Held back for good: the first orbital must not need them.
  await page.context().route(/code-editor|checker|openchemlib/, () => undefined);
  await bench.visit();
  await expect(bench.shown).toContainText("HOMO 2b2");
  await bench.expectBothPhases();
  await expect(page.getByRole("textbox", { name: "Job file" })).toHaveValue(/Formaldehyde/);
});

test("a click or an arrow key shows another orbital, and the slider resizes it", async ({
  bench,
  page,
}) => {
  await bench.visit();
  await page.keyboard.press("ArrowUp");
  await expect(bench.shown).toContainText("LUMO 2b1");
  await page.getByRole("option", { name: /^1b1/ }).click();
  await expect(bench.shown).toContainText("HOMO−1 1b1");
  await page.keyboard.press("ArrowDown");
  await expect(bench.shown).toContainText("5a1");

  const area = async () =>
    Object.values(await bench.hues()).reduce((sum, { pixels }) => sum + pixels, 0);
  const usual = await area();
  await page.getByRole("slider").fill("21");
  await expect(page.getByRole("group", { name: "Legend" })).toContainText("+0.15");
  await expect.poll(area).toBeLessThan(0.8 * usual);

  await page.getByRole("button", { name: /higher orbitals/ }).click();
  await expect(page.getByRole("listbox", { name: "Orbitals" }).getByRole("option")).toHaveCount(34);
});

test("a core orbital is not lost inside its atom", async ({ bench, page }) => {
  await bench.visit();
  await bench.runJob(job("hydrogen chloride"));
  await bench.button("Atom labels").click();
  await page.getByRole("option", { name: /^1σ/ }).click();
  await expect(bench.shown).toContainText("HOMO−8");
  await expect.poll(async () => (await bench.hues()).green.pixels).toBeLessThan(100);
  const { blue, orange } = await bench.hues();
  expect(blue.pixels + orange.pixels).toBeGreaterThan(300);
});

test("density, potential, spin density and the dipole are drawn", async ({ bench, page }) => {
  await bench.visit();
  const legend = page.getByRole("group", { name: "Legend" });
  await expect(bench.button("Spin")).toBeDisabled();
  await bench.button("Density").click();
  await expect(legend).toContainText("e/bohr³");

  await bench.button("None").click();
  await expect(legend).toBeHidden();
  const oxygen = (await bench.hues()).red;
  await bench.button("Potential").click();
  await expect(legend).toContainText("kJ/mol");
  await expect.poll(async () => (await bench.hues()).blue.pixels).toBeGreaterThan(1000);
  const { red, blue } = await bench.hues();
  const fromOxygen = ({ x, y }: typeof red) => Math.hypot(x - oxygen.x, y - oxygen.y);
  expect(fromOxygen(red)).toBeLessThan(fromOxygen(blue));

  await bench.button("Dipole arrow").click();
  await expect(page.getByText(/Dipole 2\.\d\d D pointing from δ− to δ\+/)).toBeVisible();

  await bench.example("Allyl radical");
  await expect(bench.shown).toContainText("Spin density");
  await expect.poll(async () => (await bench.hues()).violet.pixels).toBeGreaterThan(1000);
  expect((await bench.hues()).yellow.pixels).toBeGreaterThan(300);
  await page.getByRole("option", { name: /α HOMO,/ }).click();
  await page.keyboard.press("ArrowRight");
  await expect(bench.shown).toContainText("β LUMO");
});

test("clicks on atoms measure, and select their lines", async ({ bench, page }) => {
  await bench.visit();
  await bench.openJob(
    job("\n  zmatrix: |\n    O\n    N 1 1.2\n    Cl 2 2 1 110\n    S 3 2.1 2 100 1 150"),
  );
  await expect(bench.check).toContainText("4 atoms");
  await bench.button("Atom labels").click();
  await expect.poll(async () => (await bench.hues()).green.pixels).toBeGreaterThan(200);
  const { red, violet, green, yellow } = await bench.hues();
  const measurement = page.getByRole("status", { name: "Measurement" });
  await bench.view.click({ position: red });
  await bench.view.click({ position: violet });
  await expect(measurement).toHaveText("Distance O1–N2 1.200 Å");
  await bench.view.click({ position: green });
  await expect(measurement).toHaveText("Angle O1–N2–Cl3 110.0°");
  await expect(page.locator(".active-line-number")).toHaveText("5");
  await bench.view.click({ position: yellow });
  await expect(measurement).toHaveText("Torsion O1–N2–Cl3–S4 150.0°");

  // A drag turns the molecule and keeps the measurement; the reset turns it back.
  const moved = async () => Math.abs((await bench.hues()).red.x - red.x);
  await bench.view.dragTo(bench.view, {
    sourcePosition: { x: 100, y: 300 },
    targetPosition: { x: 350, y: 320 },
    steps: 3,
  });
  await expect.poll(moved).toBeGreaterThan(15);
  await expect(measurement).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(measurement).toBeHidden();
  await bench.button("Reset the view").click();
  await expect.poll(moved).toBeLessThan(2);
});

test("the picture comes back after a lost context, whether or not it is restored", async ({
  bench,
  page,
}) => {
  await bench.visit();
  await bench.expectBothPhases();
  for (const restore of [true, false]) {
    await page
      .locator("canvas[data-engine]")
      .evaluate(async (canvas: HTMLCanvasElement, restore) => {
        const control = canvas.getContext("webgl2")?.getExtension("WEBGL_lose_context");
        const lost = new Promise((resolve) => canvas.addEventListener("webglcontextlost", resolve));
        control?.loseContext();
        await lost;
        if (restore) setTimeout(() => control?.restoreContext());
      }, restore);
    await expect(page.getByText("Restoring")).toBeHidden();
    await bench.expectBothPhases();
  }
  await expect(page.locator("canvas[data-engine]")).toHaveCount(1);
});

test("without WebGL the numbers are there, and atoms can be measured", async ({ bench, page }) => {
  await refuseWebGl(page);
  await bench.visit();
  await expect(page.getByText("needs WebGL")).toBeVisible();
  await expect(bench.energy).toContainText("−113.8");
  await bench.tab("Summary").click();
  await bench.button("C1").click();
  await bench.button("O2").click();
  await expect(page.getByRole("status", { name: "Measurement" })).toContainText("1.200 Å");
});

import { expect } from "@playwright/test";
import { job, test } from "./workbench";

const BENT = "\n  zmatrix: |\n    O\n    H 1 1.1\n    H 1 1.1 2 130";

test("an SCF and a search that give up can be continued, and forces are shown", async ({
  bench,
  page,
}) => {
  await bench.visit();
  await bench.openJob(`${job(BENT)}scf: {maxIterations: 2}\nrun: [gradient]\n`);
  await bench.button("Run").click();
  await bench.button("Go on, with up to 200 iterations").click();
  await expect(page.getByRole("table", { name: "Gradient" }).getByRole("row")).toHaveCount(4);
  const style = ".stage-top, .stage-bottom { visibility: hidden }";
  await expect(page.getByText(/Forces of up to/)).toBeVisible();
  const withArrows = await bench.view.screenshot({ style });
  await bench.button("Force arrows").click();
  await expect
    .poll(async () => withArrows.equals(await bench.view.screenshot({ style })))
    .toBe(false);

  await bench.runJob(`${job(BENT)}run: [optimize: {maxSteps: 4}]\n`);
  const news = page.getByRole("status", { name: "Unfinished search" });
  await expect(news).toContainText("did not converge in 4 steps");
  // Each go has four steps again, so only a search that keeps its ground gets there.
  for (let go = 0; go < 3 && (await news.isVisible()); go++) {
    const before = await bench.energy.innerText();
    await bench.button("Continue").click();
    await expect(bench.energy).not.toHaveText(before);
  }
  await expect(page.getByRole("tabpanel")).toContainText(/Searchconverged in/);
  await expect(bench.energy).toContainText("−74.9659");
  await expect(news).toBeHidden();
});

test("a cancelled optimisation keeps its last geometry, and goes on from it", async ({
  bench,
  page,
}) => {
  await bench.visit();
  // The Raman fields keep the job running for as long as the test needs.
  await bench.openJob(`${job("ethanol", "6-31G*")}run: [optimize, frequencies: {raman: true}]\n`);
  await bench.button("Run").click();
  await expect(bench.shown).toContainText(/Step [2-9]/);
  await bench.button("Cancel").click();
  await expect(page.getByRole("status", { name: "Unfinished search" })).toContainText("cancelled");
  const last = (await bench.sheet("Optimisation")).at(-1)?.[1];
  await bench.button("Continue").click();
  await expect(bench.lines).toContainText("xyz");
  await expect(bench.runPanel).toHaveAttribute("data-status", "running");
  await expect(bench.shown).toContainText(/Step \d/);
  await expect(bench.button("Optimisation as CSV")).toBeVisible();
  expect(Number((await bench.sheet("Optimisation"))[1][1])).toBeCloseTo(Number(last), 6);
});

test("scans, maps, reaction paths and trajectories drive the 3D view", async ({ bench, page }) => {
  const slider = page.getByRole("slider", { name: "Point on the path" });
  const finish = async (title: string) => {
    await bench.example(title);
    await expect(page.getByRole("heading", { name: title })).toBeVisible();
    await expect(bench.runPanel).toHaveAttribute("data-status", "done");
  };
  await bench.visit();
  await finish("Breaking H₂ three ways");
  await expect(page.getByRole("img", { name: "Scan" }).locator(".series")).toHaveCount(3);
  await slider.fill("20");
  await expect(bench.shown).toContainText(/α HOMO.*H1–H2 3\.500 Å/);
  await bench.button("Put this geometry in the job").click();
  await expect(bench.lines).toContainText("xyz");

  await finish("Energy map of water");
  await page.locator(".cells rect").nth(12).click({ force: true });
  await expect(bench.shown).toContainText("a 80.0°, r 0.840 Å");
  expect(await bench.sheet("Scan")).toHaveLength(122);

  await finish("From HCN to HNC");
  await expect(bench.shown).toContainText("Reaction coordinate 0.00");
  await bench.button("Play the path").click();
  await expect(slider).toHaveValue((await slider.getAttribute("max")) ?? "");
  await expect(bench.button("Play the path")).toBeVisible();
  await bench.button("Orbital along the path").click();
  await bench.expectBothPhases();

  await bench.runJob(`${job(BENT)}run: [dynamics: {steps: 8}]\n`);
  await expect(page.getByRole("img", { name: "Trajectory" })).toContainText(
    "PotentialKineticTotal",
  );
  await slider.press("End");
  await expect(bench.shown).toContainText("Time 2.00 fs");
});

import { expect, type Page } from "@playwright/test";
import { test, type Workbench } from "./workbench";

const WATER = "molecule: water\nbasis: STO-3G\n";
const picture = (bench: Workbench) =>
  bench.view.evaluate((canvas: HTMLCanvasElement) => canvas.toDataURL());

/** Resolves to the captions of the 3D view, and the plot, that were seen while the next job ran. */
const watchLive = (page: Page) =>
  page.evaluate(
    () =>
      new Promise<string[]>((resolve) => {
        const seen = new Set<string>();
        let begun = false;
        new MutationObserver(() => {
          const running = document.querySelector("[data-status=running]") !== null;
          if (begun && !running) resolve([...seen]);
          begun ||= running;
          if (!running) return;
          seen.add(document.querySelector(".caption")?.textContent ?? "");
          if (document.querySelector("svg[aria-label=Optimisation] circle"))
            seen.add("energy plot");
        }).observe(document.body, {
          subtree: true,
          childList: true,
          characterData: true,
          attributes: true,
        });
      }),
  );

test("a student types a job, watches it relax, clicks a peak and sees it move", async ({
  bench,
  page,
}) => {
  await bench.visit();
  await bench.lines.click();
  await page.keyboard.press("ControlOrMeta+A");
  for (const line of ["molecule: formaldehyde", "method: B3LYP", "run: [optimize, frequencies]"]) {
    await page.keyboard.type(line);
    await page.keyboard.press("Escape");
    await page.keyboard.press("Enter");
  }
  const live = watchLive(page);
  await bench.button("Run").click();
  expect(
    (await live).filter((caption) => /OptimisationStep \d/.test(caption)).length,
  ).toBeGreaterThan(1);
  expect(await live).toContain("energy plot");

  // The carbonyl stretch is mode 4 of 6, and lies to the left of the bends.
  const sticks = page.getByRole("img", { name: "Infrared spectrum" }).locator(".sticks line");
  await expect(sticks).toHaveCount(6);
  const [bend, carbonyl] = [await sticks.nth(0).boundingBox(), await sticks.nth(3).boundingBox()];
  if (!bend || !carbonyl) throw new Error("The sticks are not on the page");
  expect(carbonyl.x).toBeLessThan(bend.x);
  await page.mouse.click(carbonyl.x, carbonyl.y + carbonyl.height / 2);
  await expect(bench.shown).toContainText(/Mode 4 a1.*18[456]\d\.\d cm⁻¹/);
  for (let n = 0; n < 3; n++) {
    const before = await picture(bench);
    await expect.poll(() => picture(bench)).not.toBe(before);
  }
  await bench.button("Pause the mode").click();

  await bench.tab("Summary").click();
  await expect(page.getByRole("tabpanel")).toContainText(
    /FunctionalB3LYP, RKS.*Exact exchange20%Griddefault/,
  );
  await bench.tab("Log").click();
  expect((await page.getByRole("tabpanel").innerText()).match(/^Integrals$/gm)).toHaveLength(1);
});

test("spectra, isotopes and thermochemistry adjust in place, and download", async ({
  bench,
  page,
}) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await bench.visit();
  await bench.runJob(`${WATER}run: [optimize, frequencies: {raman: true, isotopologues: [D]}]\n`);
  await expect(page.getByRole("img", { name: "Raman spectrum" })).toBeVisible();
  await page.getByRole("button", { name: /^1 a1/ }).press("Enter");
  await expect(bench.shown).toContainText("2170.0 cm⁻¹");
  await expect(bench.button("Play the mode")).toBeVisible();
  await bench.button("D").click();
  await expect(bench.shown).toContainText(/158\d\.\d cm⁻¹/);
  await bench.button("As given").click();

  await bench.button("Transmittance").click();
  await page.getByRole("spinbutton", { name: "Scale factor" }).fill("0.5");
  await page.getByRole("slider", { name: "Width" }).fill("10");
  const rows = await bench.sheet("Infrared spectrum");
  expect(rows.find(([x]) => Math.abs(+x - 1085.02) < 0.1)).toBeDefined();
  expect(Math.min(...rows.slice(1).map(([, y]) => +y))).toBeCloseTo(10);
  expect((await bench.sheet("Modes"))[1].slice(0, 2)).toEqual(["1", "a1"]);
  const svg = (await bench.download("Infrared spectrum as SVG")).bytes.toString();
  expect(svg).toMatch(/^<svg[^>]* xmlns=.*scaled by 0.5/s);
  expect(svg).not.toContain("var(");

  await bench.tab("Thermo").click();
  // 3/2 RT and 5/2 RT; and a tenfold pressure takes R ln 10 from the entropy.
  await page.getByRole("spinbutton", { name: "Temperature" }).fill("1000");
  await expect(page.getByRole("row", { name: /^Translation/ })).toContainText("12.4720.79");
  const entropy = async () => +(await bench.sheet("Thermochemistry"))[5][4];
  const before = await entropy();
  await page.getByRole("spinbutton", { name: "Pressure" }).fill("10");
  expect(before - (await entropy())).toBeCloseTo(8.31446 * Math.LN10, 3);
  await page.getByRole("spinbutton", { name: "Temperature" }).fill("-4");
  await expect(page.getByRole("tabpanel").getByRole("alert")).toContainText("from 0.001");
  await expect(page.getByRole("tabpanel")).not.toContainText("NaN");
});

test("an imaginary mode is followed downhill, and the text can be brought back", async ({
  bench,
  page,
}) => {
  await bench.visit();
  const linear = "molecule:\n  xyz: |\n    O 0 0 0\n    H 0 0 0.93\n    H 0 0 -0.93\n";
  await bench.runJob(`# Straight water\n${linear}basis: STO-3G\nrun: [frequencies]\n`);
  await bench.button("Follow it downhill").click();
  await expect(bench.energy).toContainText("−74.9659");
  await expect(page.getByRole("table", { name: "Modes" })).toContainText("2170.");
  await expect(bench.lines).toContainText(/Straight\swater.*\[optimize,\sfrequencies\]/);
  await bench.button("Bring it back").click();
  await expect(bench.lines).toContainText("[frequencies]");
});

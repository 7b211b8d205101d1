import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { findHues } from "./hues";
import { job, LONG_JOB, test, Workbench } from "./workbench";

const FIRST_FILE = readFileSync("test/app/workspace/version-1.tabinitio");
const MARKUP = '=1+1 <img src=x onerror="throw 1">';

const nameField = (page: Page) => page.getByRole("textbox", { name: "Name of the job" });
const rows = (page: Page) => page.getByRole("list", { name: "Jobs" }).getByRole("listitem");
const saved = (page: Page) => expect(page.locator(".saved-mark")).toHaveText("Saved");

async function expectNoFaults(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).include("dialog[open]").analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test("a reload in mid-run or after a keystroke loses nothing and starts nothing", async ({
  bench,
  page,
}) => {
  await bench.visit();
  await bench.runJob(job("water"));
  await bench.openJob(LONG_JOB);
  await bench.button("Run").click();
  // The run goes on while other jobs are opened and queued behind it.
  for (const molecule of ["methane", "ammonia"]) {
    await bench.openJob(job(molecule));
    await bench.button("Add to the queue").click();
  }
  const news = page.getByRole("status", { name: "Queue" });
  await expect(news).toContainText("Running job2. 2 jobs are waiting.");
  await bench.button("Workspace").click();
  await bench.button("Run job4 sooner").click();
  await bench.button("job1").click();
  await bench.typeAtEnd("# last words");
  await page.reload();

  await expect(bench.lines).toContainText("# last words");
  await expect(bench.energy).toContainText("−74.96");
  await expect(bench.runPanel).toContainText("Kept from an earlier run");
  await bench.expectBothPhases();
  await expect(news).toContainText("3 jobs have not finished.");
  expect(await page.evaluate(() => performance.getEntriesByName("job-finished").length)).toBe(0);

  await bench.button("Show the queue").click();
  const queue = page.getByRole("region", { name: "Queue" });
  await expect(queue.getByRole("listitem")).toHaveText([/job2.*Paused/, /job4/, /job3/]);
  await expectNoFaults(page);
  await bench.button("Cancel job2").click();
  await queue.getByRole("button", { name: "Resume" }).click();
  await expect(rows(page)).toHaveText([/job4.*−55\.45/, /job3.*−39\.72/, /Not run/, /Out of date/]);
  await expect(queue).toBeHidden();

  await bench.button("Delete job3").click();
  await expect(rows(page)).toHaveCount(3);
  await expect(page.getByRole("dialog").getByRole("button", { name: "Undo" })).toBeFocused();
  await page.keyboard.press("Enter");
  await bench.button("job3").click();
  await expect(bench.shown).toContainText("1t2");
});

test("a second tab sees each change, and a full disk loses nothing", async ({
  bench,
  page,
  context,
}) => {
  await bench.visit();
  // Untouched examples take each other's place.
  await bench.example("Methane");
  await expect(bench.energy).toContainText("−40.");
  await bench.runJob(job("water"));
  await saved(page);
  const other = new Workbench(await context.newPage());
  await other.visit();
  await nameField(other.page).fill("Renamed");
  await other.typeAtEnd("# from the other");
  await expect(nameField(page)).toHaveValue("Renamed");
  await expect(bench.lines).toContainText("# from the other");

  await page.evaluate(() => {
    const put = Reflect.get(IDBObjectStore.prototype, "put");
    IDBObjectStore.prototype.put = function (...given) {
      if (document.body.dataset.full) throw new DOMException("", "QuotaExceededError");
      return put.apply(this, given);
    };
    document.body.dataset.full = "yes";
  });
  await bench.typeAtEnd(" and this");
  await expect(page.getByRole("status", { name: "Storage" })).toContainText("The disk is full");
  const { bytes } = await bench.download("Save all as a file");
  expect(gunzipSync(bytes).toString()).toContain("# from the other and this");

  await other.typeAtEnd(" and that");
  await saved(other.page);
  await page.evaluate(() => delete document.body.dataset.full);
  await bench.button("Try again").click();
  await saved(page);
  await other.button("Workspace").click();
  await expect(rows(other.page)).toHaveText([/Renamed \(other tab\)/, /Renamed/]);
  await expect(other.lines).toContainText("and this");
  await other.button("Renamed (other tab)").click();
  await expect(other.lines).toContainText("and that");
});

test("with no storage, a file still brings jobs to compare and to react", async ({
  bench,
  page,
}) => {
  await page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException("switched off", "SecurityError");
    };
  });
  await bench.visit();
  await bench.runJob('molecule: {xyz: "H 0 0 0"}\nbasis: STO-3G\n');
  await expect(page.getByRole("status", { name: "Storage" })).toContainText(
    "does not let the page",
  );
  await nameField(page).fill(MARKUP);
  await bench.open({ "cut.tabinitio": FIRST_FILE.subarray(0, 15_000) });
  await expect(page.getByRole("alert").first()).toContainText("Its job 2 is damaged");
  await bench.open({ "class.tabinitio": FIRST_FILE });
  await expect(page.getByRole("alert").first()).toContainText("Added 3 jobs");
  await bench.open({ "class.tabinitio": FIRST_FILE });
  await expect(page.getByRole("alert").first()).toContainText("3 were there already");

  await bench.button("Workspace").click();
  await expect(rows(page)).toHaveCount(4);
  for (const name of ["Hydrogen", "Stretch"]) await page.getByLabel(`Select ${name}`).check();
  await bench.button("Compare these").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByRole("button", { name: "LUMO" }).click();
  await expect(dialog.getByRole("group", { name: "Picture B" })).toContainText("1σu");
  const views = dialog.getByRole("application");
  /** On which side of the orange lobe the blue one lies, in each picture. */
  async function lobes() {
    const box = (await views.boundingBox())!;
    const sides = [];
    for (const x of [box.x, box.x + box.width / 2]) {
      const clip = { ...box, x, width: box.width / 2 };
      const style = ".cell { visibility: hidden }";
      const { blue, orange } = await findHues(page, await page.screenshot({ clip, style }));
      sides.push(Math.abs(blue.x - orange.x) > 60 ? Math.sign(blue.x - orange.x) : 0);
    }
    return sides;
  }
  await expect.poll(lobes).not.toContain(0);
  const before = await lobes();
  // Half a turn.
  for (let n = 0; n < 18; n++) await views.press("ArrowLeft");
  await expect.poll(lobes).toEqual(before.map((side) => -side));
  await expect(dialog.getByRole("img", { name: "Infrared spectra" })).toBeVisible();
  expect((await bench.sheet("Scan"))[2].slice(0, 3)).toEqual(["Stretch", "HF", "0.8"]);
  expect((await bench.download("Scan as SVG")).bytes.toString()).toContain("B: Stretch");
  await dialog.getByLabel("Unit of energy").selectOption("eV");
  await expect(dialog.getByRole("row", { name: /^Total energy eV/ })).toContainText("−30.40");
  await expectNoFaults(page);
  const canvas = await dialog.locator("canvas").elementHandle();

  await bench.tab("Reaction").click();
  await dialog.getByLabel("Add a reactant").selectOption({ label: "Hydrogen" });
  await dialog.getByLabel("Add a product").selectOption({ label: MARKUP });
  const warnings = dialog.getByRole("list", { name: "Warnings" });
  await expect(warnings).toHaveText("The atoms do not balance: H 2 → 1.");
  await dialog.getByRole("spinbutton", { name: MARKUP }).fill("2");
  await expect(warnings).toBeHidden();
  // 2 × −0.466582 + 1.117506 hartree, from NWChem.
  await expect(dialog.getByRole("status", { name: "ΔE" })).toHaveText("+5.0162");
  expect((await bench.sheet("Species"))[2][0]).toMatch(/^"'=1\+1 <img/);
  await expectNoFaults(page);
  const freed = () =>
    canvas?.evaluate((it) => (it as HTMLCanvasElement).getContext("webgl2")?.isContextLost());
  await expect.poll(freed).toBe(true);

  await bench.button("Close").click();
  await expect(page.locator(".headline-energy")).toHaveText(/−12\.6963\d{3} eV/);
  page.on("dialog", (asking) => void asking.accept());
  await page.reload();
  await expect(page.getByLabel("Unit of energy")).toHaveValue("eV");
  await expect(nameField(page)).toHaveValue(MARKUP);
});

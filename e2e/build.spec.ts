import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { test } from "./workbench";

const field = (page: Page, name: string) => page.getByLabel(name, { exact: true });

async function expectAccessible(page: Page, part: string): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).include(part).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

async function paste(page: Page, text: string, fileName?: string): Promise<void> {
  await page.evaluate(
    ({ text, fileName }) => {
      const clipboardData = new DataTransfer();
      if (fileName) clipboardData.items.add(new File([text], fileName));
      else clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
    },
    { text, fileName },
  );
}

test.describe("on a phone, in the dark", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, colorScheme: "dark" });

  test("a sketch becomes a spectrum with no typing", async ({ bench, page }) => {
    await bench.visit();
    await bench.button("Build").tap();
    await bench.tab("Sketch").tap();
    const smiles = field(page, "SMILES");
    const draw = async (tool: string, expected: string | RegExp, x = 0) => {
      await bench.button(tool).tap();
      await page.locator(".sketch-area").tap({ position: { x: 150 + x, y: 200 } });
      await expect(smiles).toHaveValue(expected);
    };
    await draw("Benzene ring", "c1ccccc1");
    await draw("N", "c1ccncc1");
    await draw("Raise the charge", "c1cc[nH+]cc1");
    await bench.button("Undo the last stroke").tap();
    await expect(smiles).toHaveValue("c1ccncc1");
    await bench.button("Clear the sketch").tap();
    await draw("Bond", "CC");
    await draw("O", "CO");
    await expect(field(page, "Formula")).toHaveText("CH4O");
    await expectAccessible(page, "dialog");
    await bench.button("Build it in 3D").tap();
    await expect(page.getByRole("dialog")).toHaveCount(0);

    await bench.tab("Job").tap();
    await expect(bench.check).toContainText("6 atoms");
    await bench.button("Accurate").tap();
    await expect(field(page, "Basis")).toHaveValue("def2-TZVP");
    await bench.button("Undo").tap();
    await expect(field(page, "Basis")).toHaveValue("6-31G*");
    await bench.button("Quick").tap();
    await field(page, "Task").selectOption("Geometry and IR spectrum");
    await expectAccessible(page, ".job-form");
    await bench.button("Run").tap();
    await bench.tab("Results").tap();
    // Psi4 1.3.2, optimize("scf/3-21G") with exact integrals.
    await expect(bench.energy).toContainText("−114.3980");
    await expect(page.getByRole("table", { name: "Modes" }).locator("tbody tr")).toHaveCount(12);
  });
});

test("the form, the library, pasting and the tools all write the text", async ({ bench, page }) => {
  await bench.visit();
  await bench.openJob(
    "# mine\nmolecule: water\nbasis: {default: STO-3G}\nmethod: b3lyp # hybrid\n",
  );
  const undo = () => page.keyboard.press("ControlOrMeta+z");

  await test.step("the form mirrors the text both ways", async () => {
    await expect(field(page, "Method")).toHaveValue("B3LYP");
    await expect(field(page, "Basis").locator(":checked")).toHaveText("As in the text");
    await field(page, "Spin").selectOption("Triplet");
    await field(page, "Charge").selectOption("+1");
    await expect(field(page, "Spin").locator(":checked")).toHaveText("Doublet");
    await field(page, "Method").selectOption("PBE");
    for (const line of ["# mine", "charge: 1", "{default: STO-3G}", "method: PBE # hybrid"]) {
      await expect(bench.lines).toContainText(line);
    }
    await bench.lines.click();
    await undo();
    await expect(field(page, "Method")).toHaveValue("B3LYP");
    await expect(bench.lines).toContainText("charge: 1");
  });

  await test.step("the library is searched by formula, with keys alone", async () => {
    await bench.button("Build").press("Enter");
    await expect(field(page, "Name or formula")).toBeFocused();
    await page.keyboard.type("C2H6O");
    await expect(field(page, "Molecules").getByRole("button").first()).toContainText("ethanol");
    await expectAccessible(page, "dialog");
    for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    await expect(bench.lines).toContainText("molecule: dimethyl ether");
    await expect(field(page, "Charge")).toHaveValue("0");
  });

  await test.step("the sketcher starts from the molecule, and takes a SMILES", async () => {
    await bench.button("Build").click();
    await bench.tab("Sketch").click();
    await bench.button("Start from the present one").click();
    await expect(field(page, "SMILES")).toHaveValue("COC");
    await field(page, "SMILES").fill("CC(N)O");
    await expect(page.getByRole("dialog")).toContainText("A stereocentre has no wedge");
    await field(page, "SMILES").fill("CC(N");
    await page.keyboard.press("Enter");
    await expect(page.getByRole("dialog")).toContainText("This branch is never closed");
    await bench.tab("Paste").click();
    await field(page, "Text to paste").fill("C 0 0 0 # first\nC 0 0 1.53");
    await expectAccessible(page, "dialog");
    await bench.button("Use this text").click();
    await expect(bench.check).toContainText("2 atoms");
  });

  await test.step("atoms are chosen by key, and edited", async () => {
    const news = field(page, "Last edit");
    await bench.button("Edit atoms").click();
    await bench.button("Add hydrogens").click();
    await expect(bench.check).toContainText(/8 atoms.*D3d/);
    await field(page, "Atoms").getByRole("button").first().focus();
    for (const key of ["Space", "ArrowRight", "Space"]) await page.keyboard.press(key);
    await field(page, "Distance").fill("1.7");
    await page.keyboard.press("Enter");
    await expect(field(page, "Measurement")).toContainText("1.700 Å");
    await bench.button("Clean up").click();
    await expect(news).toHaveText("Cleaned up with MMFF94.");
    await bench.button("H3").click();
    await field(page, "Element").fill("F");
    await bench.button("Change").click();
    await expect(bench.button("F3")).toBeVisible();
    await bench.button("Symmetrise").click();
    await expect(news).toContainText("Cs");
    await expectAccessible(page, ".edit-tools");
    await bench.button("F3").click();
    await bench.button("Delete").click();
    await expect(news).toHaveText("Deleted F3. It is now a radical (a doublet).");
    await undo();
    await expect(bench.button("F3")).toBeVisible();
    await expect(bench.lines).toContainText("# first");
  });

  await test.step("text and files are pasted anywhere", async () => {
    await paste(page, "[NH4+]");
    await expect(field(page, "Charge")).toHaveValue("1");
    await paste(page, "O 0 0 0\nH 0 zero 1");
    await expect(page.getByRole("alert").filter({ hasText: "at line 2" })).toBeVisible();
    await expect(bench.check).toContainText("5 atoms");
    await paste(page, "He 0 0 0\n", "atom.xyz");
    await expect(bench.lines).toContainText("molecule: {file: atom.xyz}");
  });
});

test("undo works with the plain editor, and Monaco inherits its history", async ({
  bench,
  page,
}) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route("**/code-editor-*.js", (route) => held.then(() => route.continue()));
  await bench.visit();
  const plain = field(page, "Job file");
  await bench.button("Good").click();
  await field(page, "Basis").selectOption("STO-3G");
  await expect(plain).toHaveValue(/basis: STO-3G\nmethod: B3LYP/);
  await bench.button("Undo").click();
  await expect(plain).toHaveValue(/basis: 6-31G\*\nmethod: B3LYP/);
  await plain.press("ControlOrMeta+Shift+z");
  await expect(plain).toHaveValue(/basis: STO-3G/);

  release();
  await expect(bench.lines).toContainText("molecule");
  await bench.button("Undo").click();
  await expect(field(page, "Basis")).toHaveValue("6-31G*");
  await bench.button("Undo").click();
  await expect(field(page, "Method")).toHaveValue("HF");
  await expect(bench.button("Undo")).toBeDisabled();
});

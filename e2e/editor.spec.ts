import { expect } from "@playwright/test";
import { job, test } from "./workbench";

const WATER_XYZ = "3\nwater\nO 0 0 0.1173\nH 0 0.7572 -0.4692\nH 0 -0.7572 -0.4692\n";

test.beforeEach(({ bench }) => bench.visit());

test("the editor completes keys and basis names, and explains them on hover", async ({
  bench,
  page,
}) => {
  await bench.openJob("molecule: water\nmethod: HF\n");
  const suggestions = page.locator(".suggest-widget");
  await bench.typeAtEnd("bas");
  await expect(suggestions).toContainText("basis");
  await page.keyboard.press("Tab");
  await page.keyboard.type("cc-pvt");
  await expect(suggestions.locator(".focused")).toContainText("cc-pVTZ");
  await page.keyboard.press("Enter");
  await expect(bench.lines).toContainText("basis: cc-pVTZ");
  await expect(bench.check).toContainText("58 basis functions");

  await bench.lines.getByText("HF", { exact: true }).hover();
  await expect(page.locator(".monaco-hover:visible")).toContainText(/Hartree.Fock/);
});

test("a mistake is marked in place and listed, and a click goes to it", async ({ bench, page }) => {
  await bench.openJob(job("water", "cc-pvdx"));
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  const problem = bench.check.getByRole("button");
  await expect(problem).toContainText(/Line 2.*did you mean cc-pVDZ/i);

  await bench.button("Run").click();
  await expect(bench.runPanel).toContainText("The job failed");

  await problem.click();
  await page.keyboard.press("Shift+End");
  await page.keyboard.type("3-21G ");
  await expect(bench.check).toContainText("13 basis functions");
  await expect(page.locator(".squiggly-error")).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(bench.energy).toContainText("−75.58");
});

test("the molecule is drawn as it is typed, and the old results are marked", async ({
  bench,
  page,
}) => {
  await bench.lines.getByText("0.00 1.20").click();
  await page.keyboard.press("End");
  await page.keyboard.type("\nCl 0 0 3");
  await expect.poll(async () => (await bench.hues()).green.pixels).toBeGreaterThan(300);
  expect((await bench.hues()).orange.pixels).toBeLessThan(50);
  await expect(bench.shown).toContainText("not yet computed");
  await expect(page.getByText("Out of date")).toBeVisible();

  await page.getByRole("option", { name: /, LUMO,/ }).click();
  await expect(bench.shown).toContainText("From the last run");
  await bench.expectBothPhases();
});

test("undo does not lead into another job, and Tab can leave the editor", async ({
  bench,
  page,
}) => {
  await bench.typeAtEnd("# mine");
  await expect(bench.button("Undo")).toBeEnabled();
  await bench.openJob(job("methane"));
  await expect(bench.button("Undo")).toBeDisabled();
  await bench.lines.click();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(bench.lines).toContainText("molecule: methane");

  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(page.locator(".editor :focus")).toHaveCount(0);
});

test("opened and dropped files become the molecule and the basis", async ({ bench, page }) => {
  await bench.open({ "my water.xyz": Buffer.from(`\ufeff${WATER_XYZ}`, "utf16le") });
  await expect(bench.lines).toContainText("molecule: {file: my water.xyz}");
  await expect(bench.check).toContainText("3 atoms");
  await bench.button("Close my water.xyz").click();
  await expect(bench.check.getByRole("button")).toContainText("my water.xyz");

  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["H 0 0 0\n"], "atom.xyz"));
    transfer.items.add(new File(["H 0\nS 1 1.0\n1.0 1.0\n****\n"], "one.gbs"));
    return transfer;
  });
  await bench.view.dispatchEvent("drop", { dataTransfer });
  await expect(bench.lines).toContainText("basis: {file: one.gbs}");
  await bench.button("Run").click();
  // One Gaussian of exponent 1: 3/2 − 2√(2/π).
  await expect(bench.energy).toHaveText(`−${(2 * Math.sqrt(2 / Math.PI) - 1.5).toFixed(8)}`);

  await bench.open({
    "photo.png": Buffer.from([137, 80, 78, 71, 0, 0, 0, 13, 1, 2, 3, 4, 5, 6, 7, 8]),
  });
  await expect(
    page.getByRole("alert").filter({ hasText: "photo.png was not opened" }),
  ).toBeVisible();
  await expect(bench.lines).toContainText("atom.xyz");
});

test("markup in a title stays text", async ({ bench, page }) => {
  const title = "<img src=x> <b>bold</b>";
  await bench.open({ "job.yaml": `title: ${title}\n${job("water")}` });
  await expect(bench.lines).toContainText("bold");
  await bench.button("Run").click();
  await expect(page.getByRole("heading", { name: title })).toBeVisible();
  await bench.tab("Log").click();
  await expect(page.getByRole("tabpanel")).toContainText(title);
  await expect(page.locator("main img")).toHaveCount(0);
});

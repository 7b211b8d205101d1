import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { test } from "./workbench";

async function expectAccessible(page: Page): Promise<void> {
  const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
  const { violations } = await axe.include("#results").analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

const table = (page: Page, name: string) => page.getByRole("table", { name, exact: true });
const NITROGEN = "molecule:\n  xyz: N 0 0 0; N 0 0 1.1\nbasis: cc-pVDZ\n";

// Energies are those of Psi4 1.3.2, with exact integrals.
test("a ladder, its amplitudes, and then an active space by clicks", async ({ bench, page }) => {
  await bench.visit();
  await bench.runJob(`${NITROGEN}method: CCSD(T)\n`);
  await expect(bench.tab("Correlation")).toHaveAttribute("aria-selected", "true");
  await expect(table(page, "Energies by method")).toContainText("CCSD(T)−109.275510−844.7");
  await expect(page.locator(".facts")).toContainText("T1 diagnostic0.0118 within 0.02");
  const ladder = await bench.sheet("Energy ladder");
  expect(ladder.slice(1).map(([name]) => name)).toEqual(["RHF", "MP2", "CCSD", "CCSD(T)"]);
  expect((await bench.download("Energy ladder as SVG")).bytes.toString()).toContain("−844.7");
  await expectAccessible(page);

  await bench.button("Amplitudes").click();
  await table(page, "Largest amplitudes").getByRole("button", { name: "1πg" }).first().click();
  await expect(bench.shown).toContainText(/LUMO.*From RHF/);
  await bench.button("Density").click();
  await expect(bench.shown).toContainText("From RHF, not CCSD(T)");
  await bench.tab("Summary").click();
  await expect(page.getByText("The density of CCSD(T) was not computed")).toBeVisible();

  await bench.tab("Orbitals").click();
  await bench.button("Choose an active space").click();
  await expect(bench.button("Use and run")).toBeDisabled();
  for (const label of ["3σg", "1πu", "1πg"])
    await page.locator(".level-label").getByText(label, { exact: true }).click();
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Space");
  const tally = page.getByRole("status", { name: "Active space" });
  await expect(tally).toContainText(/\(6, 6\).*400 determinants\. \w/);
  await expectAccessible(page);
  await bench.button("Use and run").click();
  await expect(bench.energy).toContainText("−109.09022");
  await expect(bench.lines).toContainText("orbitals: [5, 6, 7, 8, 9, 10]");

  await bench.tab("Correlation").click();
  await bench.button("Configurations").click();
  await table(page, "Configurations").getByRole("row").nth(1).click();
  await expect(bench.shown).toContainText("Active orbital 6");
  await bench.expectBothPhases();
  await expectAccessible(page);
  await bench.button("Natural").click();
  await expect(bench.shown).toContainText("Natural orbital 7");

  await bench.tab("Orbitals").click();
  const active = page.getByRole("option", { name: /, active$/ });
  await expect(active).toHaveCount(6);
  await bench.button("Undo").click();
  await expect(bench.lines).toContainText("method: CCSD(T)");
  await expect(active).toHaveCount(0);
});

test("the form leads to CASSCF and to excited states, and they are kept", async ({
  bench,
  page,
}) => {
  const field = (name: string) => page.getByLabel(name, { exact: true });
  await bench.visit();
  await bench.openJob("molecule: water\nbasis: 6-31G\nmethod: HF\n");
  await expect(field("Basis")).toHaveValue("6-31G");
  await field("Method").selectOption("CASSCF");
  await expect(bench.lines).toContainText("activeSpace: {electrons: 8, orbitals: 6}");
  await field("Task").selectOption("Excited states");
  await expect(bench.lines).toContainText("method: CCSD");
  await expect(bench.lines).not.toContainText("activeSpace");
  await bench.button("Run").click();

  const states = table(page, "Excited states");
  await expect(states.getByRole("row").nth(1)).toContainText(/1B1.*1b1 → 4a1/);
  await states.getByRole("button", { name: /A2$/ }).click();
  await expect(bench.shown).toContainText(/hole 1b1.*particle 2b2/);
  await bench.button("Particle").click();
  await expect(bench.shown).toContainText("LUMO+1");
  await expectAccessible(page);

  await expect(async () => {
    await page.reload();
    await expect(states).toContainText("1b1 → 2b2", { timeout: 15_000 });
  }).toPass();
});

test("an interaction is taken apart, on the page and in the report", async ({ bench, page }) => {
  await bench.visit();
  await page.getByLabel("Unit of energy").selectOption("cm⁻¹");
  const helium = "molecule:\n  xyz: He 0 0 0; He 0 0 3\nbasis: aug-cc-pVDZ\nmethod: CCSD(T)\n";
  await bench.runJob(`${helium}run: [interaction, sapt]\n`);
  await expect(table(page, "Interaction energy")).toContainText("CCSD(T)−9.3−3.3−5.9");
  const parts = (await bench.sheet("SAPT0")).slice(1).map(([, hartree]) => Number(hartree));
  expect(parts[0] + parts[1] + parts[2] + parts[3]).toBeCloseTo(parts[4], 12);
  await expectAccessible(page);

  await bench.button("Share").click();
  await bench.tab("Report").click();
  const report = (await bench.download("Save the report")).bytes.toString();
  for (const words of ["Energy ladder", "SAPT0 components", "Boys and F. Bernardi", "Jeziorski"])
    expect(report).toContain(words);
  await page.keyboard.press("Escape");

  await bench.button("Natural").click();
  await bench.button("Compute the CCSD density").click();
  await expect(table(page, "Natural orbitals")).toContainText("1.98");
  await expect(bench.lines).toContainText("sapt, density]");
  await expect(bench.button("Interaction")).toBeVisible();
});

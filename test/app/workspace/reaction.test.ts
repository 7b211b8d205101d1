import { beforeAll, expect, test } from "vitest";
import type { Computed } from "../../../src/app/workspace/computed";
import { react, type Term } from "../../../src/app/workspace/reaction/reaction";
import { HARTREE_IN_KJ_PER_MOL, KELVIN_IN_HARTREE } from "../../../src/chem/units";
import type { Result } from "../../../src/job/result";
import { computed, hydrogen } from "./entries";

const ATOM = 'molecule: {xyz: "H 0 0 0"}\nbasis: STO-3G\n';
let molecule: Computed, atom: Computed;

beforeAll(async () => {
  molecule = await computed("Hydrogen", hydrogen("run: [optimize, frequencies]"));
  atom = await computed("Atom", ATOM);
});

const term = (coefficient: number, job: Computed, changes: Partial<Result> = {}): Term => ({
  ...job,
  coefficient,
  result: { ...job.result, ...changes },
});

test("H₂ → 2 H agrees with NWChem", () => {
  const { change, entropy, logK, warnings } = react([term(-1, molecule), term(2, atom)]);
  expect(warnings).toEqual([]);
  // NWChem 7.0.2, HF/STO-3G, optimised, at 298.15 K and 1 atm. It gives no thermochemistry for an
  // atom, which has 5/2 kT, half the molecule's mass in its translational entropy, and two spins.
  const [kT, gasConstant, calorie] = [298.15 * KELVIN_IN_HARTREE, 8.314462618, 4.184];
  const energy = 2 * -0.466581849557 + 1.117505885126;
  const atomEntropy = 28.068 * calorie + (1 - 3 / 2) * gasConstant * Math.LN2;
  expect(change.energy).toBeCloseTo(energy, 6);
  // Its thermal terms rest on constants of four digits.
  expect(change.atZeroKelvin).toBeCloseTo(energy - 0.012481, 4);
  expect(change.enthalpy).toBeCloseTo(energy + 5 * kT - 0.015784, 4);
  expect(Math.abs(entropy! - (2 * atomEntropy - 30.952 * calorie))).toBeLessThan(0.1);
  const heat = (298.15 * entropy!) / 1000 / HARTREE_IN_KJ_PER_MOL;
  expect(heat).toBeCloseTo(change.enthalpy! - change.gibbsEnergy!, 9);
  expect(Math.log(10 ** logK!) * kT).toBeCloseTo(-change.gibbsEnergy!, 9);
});

test("a reaction scales with its coefficients, and changes sign when it is reversed", () => {
  const forward = react([term(-1, molecule), term(2, atom)]);
  const back = react([term(-1, atom), term(0.5, molecule)]);
  expect(back.change.gibbsEnergy).toBeCloseTo(-forward.change.gibbsEnergy! / 2, 12);
  expect(back.warnings).toEqual([]);
});

test("all species are taken to one temperature, as a run at it would give", async () => {
  const steps = "run: [optimize, frequencies: {temperature: 900, pressure: 3}]";
  const hot = await computed("Hot", hydrogen(steps));
  const mixed = react([term(-1, hot), term(1, molecule)]);
  expect(mixed.change.gibbsEnergy).toBeCloseTo(0, 9);
  expect(mixed.warnings).toEqual([expect.stringMatching(/differ.*taken to 900 K and 3 atm/)]);
  const { species } = react([term(-1, molecule), term(2, atom)], { temperature: 900, pressure: 3 });
  const { energy, thermochemistry } = hot.result;
  expect(species[0].gibbsEnergy).toBeCloseTo(energy! + thermochemistry!.gibbsEnergy, 9);
});

test("without frequencies there is only ΔE; a ghost is no atom", async () => {
  const ghosted = await computed("Atom", ATOM.replace("0 0 0", "0 0 0\\n@H 0 0 9"));
  expect(react([term(-1, atom), term(1, ghosted)]).change.gibbsEnergy).toBeCloseTo(0, 7);
  const bare = term(-1, molecule, { vibrations: undefined, thermochemistry: undefined });
  const { change, warnings } = react([bare, term(2, ghosted)]);
  expect(change).toEqual({ energy: 2 * ghosted.result.energy! - molecule.result.energy! });
  expect(warnings).toEqual(["For ΔH and ΔG, add the step frequencies to Hydrogen."]);
});

test("each fault of a reaction is named", () => {
  const warning = (changes: Partial<Result>, coefficient = -1, stale = false) =>
    react([{ ...term(coefficient, molecule, changes), stale }, term(2, atom)]).warnings.join("|");
  const { basis, molecule: atoms, vibrations } = molecule.result as Required<Result>;
  expect(warning({}, -2)).toBe("The atoms do not balance: H 4 → 2.");
  expect(warning({ molecule: { ...atoms, charge: -1 } })).toBe(
    "The charge does not balance: −1 → 0.",
  );
  expect(warning({ molecule: { ...atoms, masses: [2.014, 1.008] } })).toMatch(
    /^The isotopes do not/,
  );
  expect(warning({ method: "PBE" })).toBe("The methods differ: PBE (Hydrogen), HF (Atom).");
  expect(warning({ basis: { ...basis, name: "6-31G" } })).toMatch(/^The basis sets differ: 6-31G /);
  expect(warning({ densityFitting: { scf: "JKFIT", size: 9 } })).toMatch(/JKFIT .*exact integrals/);
  expect(warning({ field: [0, 0, 0.01] })).toMatch(/^The electric fields differ/);
  expect(warning({ correlation: { frozenOrbitals: 1, integrals: "exact" } })).toBe(
    "The frozen cores differ: they hold 1 → 0 orbitals.",
  );
  expect(warning({}, -1, true)).toMatch(/^Hydrogen is out of date/);
  expect(warning({ status: "error" })).toMatch(/^Hydrogen stopped early/);
  expect(warning({ vibrations: { ...vibrations, frequencies: [-900] } })).toMatch(/900.0i cm⁻¹/);
  expect(warning({ vibrations: { ...vibrations, stationary: false } })).toMatch(/stationary/);
  const on = (grid: string) => ({ functional: { parts: {}, exactExchange: 0, grid } });
  expect(react([term(-1, atom, on("fine")), term(1, atom, on("coarse"))]).warnings).toEqual([
    "The grids differ: fine (Atom), coarse (Atom).",
  ]);
});

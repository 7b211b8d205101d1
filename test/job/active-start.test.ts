import { expect, test } from "vitest";
import { executeJob } from "../../src/languages/execute";

const WATER = "xyz: 'O 0 0 0.1173; H 0 0.7572 -0.4692; H 0 -0.7572 -0.4692'";

async function resultOf(molecule: string, rest: string) {
  const { result } = await executeJob(`molecule: {${molecule}}\n${rest}`);
  expect(result.error).toBeUndefined();
  return result;
}
const casscf = (space: string, molecule = WATER) =>
  resultOf(molecule, `basis: 6-31G\nmethod: CASSCF\nactiveSpace: ${space}`);

test("a space by count leaves the saddle point at which the frontier orbitals end", async () => {
  const bonds = await casscf("{electrons: 4, orbitals: {a1: 2, b2: 2}}");
  for (const molecule of [WATER, `${WATER}, symmetry: false`]) {
    const { energy, warnings } = await casscf("{electrons: 4, orbitals: 4}", molecule);
    expect(energy).toBeCloseTo(bonds.energy!, 8);
    expect(warnings).toEqual([]);
  }
});

test("a space by irrep stays as it was given", async () => {
  const { energy } = await casscf("{electrons: 4, orbitals: {a1: 2, b1: 1, b2: 1}}");
  expect(energy).toBeCloseTo(-75.9998515886, 7); // Psi4, in the tests of Forte
});

test("FCI on UHF does not freeze a polarised core", async () => {
  const [restricted, unrestricted] = ["restricted", "unrestricted"].map(
    (reference) => `basis: STO-3G\nmethod: FCI\nfrozenCore: 1\nreference: ${reference}`,
  );
  const lithium = "xyz: Li 0 0 0";
  const { energy } = await resultOf(lithium, unrestricted);
  expect(energy).toBeCloseTo((await resultOf(lithium, restricted)).energy!, 6);
});

import { expect, test } from "vitest";
import { BOHR_IN_ANGSTROM } from "../../src/chem/units";
import { executeJob } from "../../src/languages/execute";

const lithiumHydride = (rest, length = 1.6) =>
  `molecule: {xyz: 'Li 0 0 0; H 0 0 ${length}'}
basis: 6-31G
activeSpace: {electrons: 2, orbitals: 2}
${rest}`;

const resultOf = async (text) => (await executeJob(text)).result;

test("NEVPT2 freezes the core, and shows the states of CASSCF but not its density", async () => {
  const result = await resultOf(
    "molecule: water\nbasis: STO-3G\nmethod: pc-nevpt2\nactiveSpace: {electrons: 4, orbitals: {a1: 2, b2: 2}}",
  );
  expect(result).toMatchObject({ status: "ok", warnings: [] });
  expect(Object.keys(result.energies).slice(-3)).toEqual(["casscf", "nevpt2", "pc-nevpt2"]);
  expect(result.energy).toBe(result.energies["pc-nevpt2"]);
  const methods = result.quantities.filter(({ what }) => what === "energy").map((q) => q.method);
  expect(methods).toEqual(["HF", "MCSCF", "SC-NEVPT2", "PC-NEVPT2"]);
  expect(result.correlation).toMatchObject({ frozenOrbitals: 1, activeSpace: { electrons: 4 } });
  expect(result.correlation.states[0].energy).toBe(result.energies.casscf);
  expect([result.dipole, result.naturalOrbitals]).toEqual([undefined, undefined]);
});

test("its gradient is the slope of separate jobs", async () => {
  const { gradient } = await resultOf(lithiumHydride("method: NEVPT2\nrun: [gradient]"));
  const up = await resultOf(lithiumHydride("method: NEVPT2", 1.602));
  const down = await resultOf(lithiumHydride("method: NEVPT2", 1.598));
  expect(gradient[1][2]).toBeCloseTo(((up.energy - down.energy) / 0.004) * BOHR_IN_ANGSTROM, 5);
});

test.each([
  ["activeSpace: {electrons: 4, ras: {orbitals: [1, 2, 1], holes: 1, particles: 1}}", "Remove ras"],
  ["activeSpace: {electrons: 2, orbitals: 2}\nstates: {count: 2, root: average}", "one state"],
])("%s is refused before the run", async (keys, mend) => {
  const result = await resultOf(`molecule: water\nbasis: STO-3G\nmethod: NEVPT2\n${keys}`);
  expect(result.error.message).toMatch(mend);
  expect(result.energies).toBeUndefined();
});

test("frequencies with degenerate orbitals are left to the partial contraction", async () => {
  const { error } = await resultOf(`molecule: {xyz: 'H 0 0 -1.3; Be 0 0 0; H 0 0 1.3'}
basis: STO-3G
method: NEVPT2
activeSpace: {electrons: 2, orbitals: 1}
run: [frequencies]`);
  expect(error.message).toMatch("PC-NEVPT2");
});

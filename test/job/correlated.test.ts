import { expect, test } from "vitest";
import { formatReport } from "../../src/job/report";
import { executeJob } from "../../src/languages/execute";
import { checkJob } from "../../src/languages/native/check";

const WATER = `molecule:
  xyz: |
    O 0 0 0.1173
    H 0 0.7572 -0.4692
    H 0 -0.7572 -0.4692
`;
const OH = "molecule: {xyz: 'O 0 0 0; H 0 0 0.97', multiplicity: 2}\nbasis: STO-3G\n";
const water = (rest, basis = "6-31G") => `${WATER}basis: ${basis}\n${rest}`;

async function resultOf(text) {
  const { result } = await executeJob(text);
  expect(result.error).toBeUndefined();
  return result;
}

const energiesIn = ({ quantities }) =>
  quantities.filter(({ what }) => what === "energy").map((q) => q.method);

test("CCSD(T) lists the energies on its way, and gives no dipole that is not its own", async () => {
  const result = await resultOf(water("method: ccsd (t)"));
  expect(result.energy).toBe(result.energies["ccsd(t)"]);
  expect(result.energy).toBeCloseTo(-76.11943066, 7); // Psi4 1.3.2
  expect(energiesIn(result)).toEqual(["HF", "MP2", "CCSD", "CCSD(T)"]);
  expect(result.correlation).toMatchObject({ frozenOrbitals: 1, integrals: "exact" });
  expect([result.dipole, result.charges]).toEqual([undefined, undefined]);
  expect(formatReport(result)).toMatch(/1 core orbitals? frozen[^]*T1 diagnostic[^]*1b2, 1b2 +→/);
});

test("the CCSD(T) dipole and gradient, from differences, agree with Psi4 1.3.2", async () => {
  const { dipole } = await resultOf(water("method: CCSD(T)\nrun: [density]"));
  expect(dipole[2]).toBeCloseTo(-0.990553, 5);
  const { gradient } = await resultOf(water("method: CCSD(T)\nfrozenCore: false\nrun: [gradient]"));
  // Psi4's is analytic.
  expect(gradient[0][2]).toBeCloseTo(-0.01145871, 6);
  expect(gradient[1][1]).toBeCloseTo(-0.0234705, 6);
});

test("a method with energies alone has the spectrum that its analytic twin has", async () => {
  // For two electrons CISD is exact, and so is CASSCF over all orbitals.
  const job =
    "molecule: {xyz: 'He 0 0 0; H 0 0 0.8', charge: 1}\nbasis: 6-31G\nrun: [frequencies]\n";
  const [numeric, analytic] = [
    await resultOf(`${job}method: CISD`),
    await resultOf(`${job}method: CASSCF\nactiveSpace: {electrons: 2, orbitals: 4}`),
  ].map(({ vibrations }) => vibrations);
  expect(Math.abs(numeric.frequencies[0] - analytic.frequencies[0])).toBeLessThan(0.5);
  expect(numeric.irIntensities[0] / analytic.irIntensities[0]).toBeCloseTo(1, 3);
});

test("a small MP2 job has its own density unasked, and the SCF's dipole only by that name", async () => {
  const { dipole, quantities, naturalOrbitals } = await resultOf(water("method: MP2"));
  const norms = quantities.filter(({ what }) => what === "dipole norm");
  expect(norms.map(({ method }) => method)).toEqual(["HF", "MP2"]);
  expect(Math.hypot(...dipole)).toBe(norms[1].value);
  expect(naturalOrbitals.occupations.reduce((a, b) => a + b)).toBeCloseTo(10, 8);
});

test("a scan takes correlated methods beside others", async () => {
  const { scan } = await resultOf(`molecule: hydrogen
basis: 6-31G
activeSpace: {electrons: 2, orbitals: 2}
run:
  - scan: {distance: [1, 2], from: 0.7, to: 3, points: 3, methods: [RHF, CASSCF, CCSD, FCI]}`);
  const [hf, casscf, ccsd, fci] = scan.curves.map(({ frames }) => frames[2].energy);
  expect(ccsd).toBeCloseTo(fci, 7);
  expect(fci).toBeLessThan(casscf);
  expect(casscf).toBeLessThan(hf - 0.1);
});

test("UCCSD takes ROHF orbitals when the reference is restricted, and RCCSD always", async () => {
  const references = [];
  for (const rest of ["CCSD", "UCCSD\nreference: restricted", "RCCSD"])
    references.push((await resultOf(`${OH}method: ${rest}`)).scf.reference);
  expect(references).toEqual(["UHF", "ROHF", "ROHF"]);
});

test.each([
  [water("method: MP2\nfrozenCore: 6"), 8, /6 orbitals cannot be frozen.*Freeze 5 or fewer/],
  [water("method: MP2\nactiveSpace: {electrons: 2, orbitals: 2}"), 8, /MP2 takes no activeSpace/],
  [water("method: CASSCF"), 7, /needs an active space/],
  [water("method: CCSDT"), 7, /CCSDT is not available/],
  [water("method: CCSD(T)\nrun: [espCharges]"), 8, /gives no density matrix/],
  [
    water("method: MP2\ndensityFitting: true\ncorrelation: {cholesky: true}"),
    9,
    /both fitted and decomposed/,
  ],
  [`${OH}method: CEPA(1)`, 3, /not defined on UHF orbitals/],
  [
    `${OH}method: RCCSD\nreference: unrestricted`,
    4,
    /Remove the reference, or write "method: CCSD"/,
  ],
  [water("method: FCI", "cc-pVTZ"), 6, /FCI needs about .* Try .*CCSD\(T\) or CASSCF/],
  ["molecule: caffeine\nbasis: cc-pVTZ\nmethod: CCSD", 2, /CCSD needs about [\d.]+ GiB.*or MP2/],
])("%j is refused at line %i before it runs", async (text, line, message) => {
  const { problems } = await checkJob(text);
  expect(problems).toMatchObject([
    { severity: "error", line, message: expect.stringMatching(message) },
  ]);
});

test("a key that no method reads gets a warning", async () => {
  const { problems } = await checkJob(water("frozenCore: true"));
  expect(problems).toMatchObject([{ severity: "warning", line: 7 }]);
});

test("a method that does not converge keeps its SCF, and no property of that", async () => {
  const { result } = await executeJob(water("method: CCSD\ncorrelation: {maxIterations: 2}"));
  expect(result.error?.message).toMatch(/did not converge/);
  expect(result.energies?.scf).toBeCloseTo(-75.983974473, 7); // PySCF 2.14
  expect([result.energy, result.dipole, result.charges]).toEqual([undefined, undefined, undefined]);
  expect(formatReport(result)).toMatch(/RHF +-75.98397447/);
});

test.each([
  ["CASSCF(4,6)", '"method: CASSCF" and "activeSpace: {electrons: 4, orbitals: 6}"'],
  ["RI-MP2", '"method: MP2" and "densityFitting: true"'],
  ["CCSD(T)(full)", '"method: CCSD(T)" and "frozenCore: false"'],
])("%s, as other programs have it, is answered with its keys", async (name, advice) => {
  const { result } = await executeJob(water(`method: ${name}`));
  expect(result.error?.message).toContain(advice);
});

test("MP2 says that it has no iterations to limit", async () => {
  const { problems } = await checkJob(water("method: MP2\ncorrelation: {maxIterations: 5}"));
  expect(problems.map(({ message }) => message)).toEqual([expect.stringMatching(/not iterate/)]);
});

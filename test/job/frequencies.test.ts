import { describe, expect, test } from "vitest";
import { HARTREE_IN_KJ_PER_MOL } from "../../src/chem/units";
import { formatReport } from "../../src/job/report";
import type { Progress, Result } from "../../src/job/result";
import { executeJob } from "../../src/languages/execute";
import { followDownhill } from "../../src/surface/vibrations/follow";
import { thermochemistry } from "../../src/surface/vibrations/thermochemistry";

const job = (xyz: string, basis: string, run: string, more = ""): string =>
  `molecule: {xyz: "${xyz}"${more}}\nbasis: ${basis}\nrun: [${run}]`;

async function solved(text: string, onProgress?: (progress: Progress) => void): Promise<Result> {
  const { result } = await executeJob(text, { onProgress });
  expect(result.error).toBeUndefined();
  return result;
}

function expectNear(found: readonly number[] | undefined, wanted: number[], tolerance: number) {
  expect(found).toHaveLength(wanted.length);
  wanted.forEach((value, k) => expect(Math.abs(found![k] - value)).toBeLessThan(tolerance));
}

const WATER = "O 0 0 0; H 0 0.754686 0.572598; H 0 -0.754686 0.572598";

// Psi4 1.3.2, RHF/6-31G* with exact integrals: its analytic Hessian and qcdb.vib at 500 K and 2 atm,
// and central differences of its analytic polarisability along each mode.
describe("water agrees with Psi4", () => {
  const options = "raman: true, temperature: 500, pressure: 2, isotopologues: [2=D, D]";
  let found: Promise<Result> | undefined;
  const water = () => (found ??= solved(job(WATER, "6-31G*", `frequencies: {${options}}`)));

  test("in its spectrum", async () => {
    const { vibrations, warnings } = await water();
    expect(warnings).toEqual([]);
    expect(vibrations).toMatchObject({ stationary: true, labels: ["a1", "a1", "b2"] });
    expectNear(vibrations?.frequencies, [1825.158, 4069.976, 4189.104], 0.2);
    expectNear(vibrations?.reducedMasses, [1.082375, 1.045448, 1.082971], 1e-5);
    expectNear(vibrations?.rotationalConstants, [28.722822, 14.684149, 9.716646], 1e-5);
    expectNear(vibrations?.ramanActivities, [5.7095, 75.5839, 38.9895], 0.03);
    expectNear(vibrations?.depolarizationRatios, [0.53023, 0.18332, 0.75], 1e-3);
    const bend = [0, 0, 0.070529, 0, 0.429282, 0.559669, 0, 0.429282, 0.559669];
    expectNear(vibrations?.modes[0].flat().map(Math.abs), bend, 1e-4);
  });

  test("in its thermochemistry", async () => {
    const { zeroPointEnergy, internalEnergy, enthalpy, gibbsEnergy } = (await water())
      .thermochemistry!;
    const energies = [zeroPointEnergy, internalEnergy, enthalpy, gibbsEnergy];
    expectNear(energies, [0.0229736, 0.0277678, 0.0293513, -0.0087206], 1e-6);
  });

  test("as HDO, term by term, where the symmetry number falls to 1", async () => {
    const [hdo, d2o] = (await water()).vibrations!.isotopologues!;
    expectNear(hdo.frequencies, [1599.707, 2999.911, 4132.404], 0.2);
    expectNear(hdo.rotationalConstants, [24.132682, 9.233898, 6.678501], 1e-5);
    expect([hdo, d2o]).toMatchObject([
      { name: "2=D", pointGroup: "Cs", thermochemistry: { symmetryNumber: 1 } },
      { name: "D", pointGroup: "C2v", thermochemistry: { symmetryNumber: 2 } },
    ]);
    const terms = Object.values(hdo.thermochemistry.terms);
    const inMillihartree = (key: "entropy" | "heatCapacity"): number[] =>
      terms.map((term) => term[key] / HARTREE_IN_KJ_PER_MOL);
    expectNear(inMillihartree("entropy"), [0, 0.05730815, 0.0227881, 0.00018514], 2e-7);
    expectNear(inMillihartree("heatCapacity"), [0, 0.00475022, 0.00475022, 0.00073116], 2e-7);
  });

  test("and the result holds what is needed to list it, print it and redo it", async () => {
    const result = await water();
    const { vibrations, thermochemistry: thermal, quantities } = result;
    expect(JSON.parse(JSON.stringify(vibrations))).toEqual(vibrations);
    const gas = { ...vibrations!, ...thermal!, multiplicity: 1 };
    expect(thermochemistry(gas, thermal!)).toEqual(thermal);
    expect(quantities.filter(({ what }) => what === "frequency")).toHaveLength(9);
    // 45 a² + 4 b² is 4/7 of the activity where a = 0.
    expect(quantities).toContainEqual({
      ...{ what: "raman intensity", method: "HF", index: 3, isotopologue: 1, omega: 0 },
      ...{ value: expect.closeTo((4 / 7) * 38.9895, 1), unit: "A4/amu" },
    });
    expect(formatReport(result)).toMatch(
      /vibrations in C2v[^]*b2 +4189\.\d\d[^]*GHz[^]*500 K and 2 atm[^]*number 2[^]*2=D in Cs/,
    );
  });
});

test("planar ammonia is a saddle point, and the way down leads lower", async () => {
  const xyz = "N 0 0 0; H 0.988 0 0; H -0.494 0.8556331 0; H -0.494 -0.8556331 0";
  const { vibrations, molecule, energy, warnings } = await solved(
    job(xyz, "6-31G*", "frequencies"),
  );
  // PySCF 2.14.
  const pyscf = [-977.586, 1732.675, 1732.675, 3840.626, 4055.043, 4055.043];
  expectNear(vibrations?.frequencies, pyscf, 0.3);
  expect(vibrations?.labels).toEqual(["a2''", "e'", "e'", "a1'", "e'", "e'"]);
  expect(warnings).toEqual([expect.stringMatching(/1 imaginary frequency \(977\.\di/)]);

  const lines = followDownhill(molecule!.coordinates, vibrations!.modes[0]).map(
    (position, i) => `${molecule!.symbols[i]} ${position.map((x) => x.toFixed(6)).join(" ")}`,
  );
  expect((await solved(job(lines.join("; "), "6-31G*", "energy"))).energy).toBeLessThan(energy!);
});

test("linear water has two imaginary bends, and a stretched bond gets a warning", async () => {
  const xyz = "H 0.6 0.6 0.6; O 0 0 0; H -0.6 -0.6 -0.6";
  const { vibrations, warnings } = await solved(job(xyz, "6-31G", "frequencies"));
  expect(vibrations?.frequencies.map(Math.sign)).toEqual([-1, -1, 1, 1]);
  expect(vibrations).toMatchObject({ stationary: false, labels: ["πu", "πu", "σg+", "σu+"] });
  expect(warnings).toEqual([
    expect.stringMatching(/not stationary.*optimize/),
    expect.stringMatching(/2 imaginary/),
  ]);
});

test.each(["H", "He", "C"])("a lone %s atom has only translation and spin", async (symbol) => {
  const result = await solved(
    job(`${symbol} 1 2 3`, "STO-3G", "gradient, frequencies: {raman: true}"),
  );
  expect(result.vibrations).toMatchObject({ frequencies: [], rotationalConstants: [] });
  expect(result.thermochemistry).toMatchObject({ zeroPointEnergy: 0, symmetryNumber: 1 });
  expect(result.thermochemistry?.heatCapacity).toBeCloseTo(1.5 * 8.31446, 4);
  expectNear(result.gradient?.[0], [0, 0, 0], 1e-9);
  expect(formatReport(result)).toMatch(/An atom has none/);
});

test("a distant ghost changes neither the modes nor the entropy", async () => {
  const bond = "H 0 0 0; H 0 0 0.7122";
  const alone = await solved(job(bond, "STO-3G", "frequencies"));
  const haunted = await solved(job(`@Ne 8 0 1; ${bond}`, "STO-3G", "frequencies"));
  expectNear(haunted.vibrations?.frequencies, alone.vibrations!.frequencies, 0.2);
  expect(haunted.vibrations?.modes[0][0]).toEqual([0, 0, 0]);
  expect(haunted.thermochemistry?.entropy).toBeCloseTo(alone.thermochemistry!.entropy, 6);
  expect(haunted.warnings).toEqual([expect.stringMatching(/Ghost/)]);
});

test("symmetry: false takes the labels away, but not the symmetry number", async () => {
  const result = await solved(job(WATER, "STO-3G", "frequencies", ", symmetry: false"));
  expect(result.vibrations?.labels).toEqual(["a", "a", "a"]);
  expect(result.thermochemistry?.symmetryNumber).toBe(2);
});

test("a second frequencies step solves nothing again", async () => {
  const iterations = async (run: string) => {
    let count = 0;
    const result = await solved(
      job(WATER, "STO-3G", run),
      ({ kind }) => (count += +(kind === "scf")),
    );
    return { count, result };
  };
  const first = "frequencies: {raman: true}";
  const once = await iterations(first);
  const twice = await iterations(`${first}, frequencies: {temperature: 20, isotopologues: 18O}`);
  expect(twice.count).toBe(once.count);
  expect(twice.result.thermochemistry?.temperature).toBe(20);
  expect(twice.result.vibrations?.isotopologues?.[0].ramanActivities).toHaveLength(3);
  expect(twice.result.warnings.at(-1)).toMatch(/does not rotate classically/);
});

test("a loose SCF threshold does not reach the Raman activities", async () => {
  const text = job(WATER, "6-31G", "frequencies: {raman: true}");
  const [loose, tight] = [await solved(`${text}\nscf: {convergence: 1e-4}`), await solved(text)];
  expectNear(loose.vibrations?.ramanActivities, tight.vibrations!.ramanActivities!, 0.1);
});

test("a later step that moves the nuclei takes the spectrum away", async () => {
  const result = await solved(job("H 0 0 0; H 0 0 0.8", "STO-3G", "frequencies, optimize"));
  expect(result.vibrations).toBeUndefined();
  expect(result.thermochemistry).toBeUndefined();
});

test.each([
  ["isotopologues: [1=D]", /atom 1 is not H.*H atoms are 2, 3/],
  ["isotopologues: [13C]", /has no C/],
  ["isotopologues: [99O]", /known isotope.*as in 13C/],
  ["temperature: 0", /kelvin/],
  ["pressure: -1", /atmospheres/],
])("frequencies: {%s} is refused before any SCF", async (options, message) => {
  const { result } = await executeJob(job(WATER, "STO-3G", `frequencies: {${options}}`));
  expect(result.error).toMatchObject({ message: expect.stringMatching(message), line: 3 });
  expect(result.energy).toBeUndefined();
});

import { describe, expect, test } from "vitest";
import { angle, centroid, distance, torsion } from "../../src/chem/geometry";
import type { Vector3 } from "../../src/chem/molecule";
import { formatReport } from "../../src/job/report";
import type { Progress, Result } from "../../src/job/result";
import { PathOrbitals } from "../../src/job/steps/surface/frames";
import { executeJob } from "../../src/languages/execute";

// Psi4 1.3.2: RHF with exact integrals, optimised with gau_tight. STO-3G unless named.
const PSI4 = {
  hcn321G: -92.35408415,
  hnc321G: -92.33971348,
  linearWater: -74.85248065,
  waterAt120: -74.95000647,
  /** Not optimised: 0.9 Å and 110°. */
  shortWater: -74.9430326,
  planarAmmonia: -55.4376653,
  waterDimer631G: -151.983216,
};
// Baker, J. Comput. Chem. 14, 1085 (1993), HF/STO-3G, and Baker and Chan, J. Comput. Chem. 17, 888
// (1996), HF/3-21G. Both print five decimals.
const BAKER = { water: -74.9659, acetylene: -75.85625, allene: -114.42172, hcnSaddle: -92.24604 };
// PySCF 2.14, RHF/6-31G* with six d functions.
const PYSCF_CO2 = -187.634176202;

const WATER = 'zmatrix: "O; H 1 r; H 1 r 2 a; r = 1; a = 104"';
const HYDROGEN = 'xyz: "H 0 0 0; H 0 0 0.8"';

const job = (molecule: string, run: string, basis = "STO-3G"): string =>
  `molecule: {${molecule}}\nrun: [${run}]\nbasis: ${basis}\n`;

async function solved(text: string): Promise<Result> {
  const { result } = await executeJob(text);
  expect(result.error).toBeUndefined();
  return result;
}

const expectEnergy = (found: number | undefined, wanted: number, tolerance = 2e-6) =>
  expect(Math.abs(found! - wanted)).toBeLessThan(tolerance);
const points = ({ coordinates }: { coordinates: number[][] }) =>
  coordinates as unknown as Vector3[];
const degrees = (radians: number) => (radians * 180) / Math.PI;

describe("optimize", () => {
  test("finds water, reports each frame, and keeps the frame of the input", async () => {
    const frames: Progress[] = [];
    const onProgress = (each: Progress) => each.kind === "frame" && frames.push(each);
    const start = 'xyz: "O 5 1 2; H 6 1 2; H 4.8 1.9 2"';
    const { result } = await executeJob(job(start, "optimize"), { onProgress });
    const { optimization, molecule, energy } = result;
    expectEnergy(energy, BAKER.water, 1e-5);
    expect(optimization).toMatchObject({ converged: true, steps: frames.length });
    expect(frames).toMatchObject(optimization!.frames);
    expect(optimization!.frames.at(-1)!.force).toBeLessThan(3e-4);
    expect(result.quantities).toContainEqual(
      expect.objectContaining({ what: "optimized energy", method: "HF", value: energy }),
    );
    expect(distance(centroid(points(molecule!)), [15.8 / 3, 1.3, 2])).toBeLessThan(1e-9);
    for (const [, , z] of points(molecule!)) expect(z).toBeCloseTo(2, 9);
  });

  test("takes bent CO2 to 180°", async () => {
    const result = await solved(job('zmatrix: "C; O 1 1.3; O 1 1.1 2 140"', "optimize", "6-31G*"));
    expectEnergy(result.energy, PYSCF_CO2);
  });

  test.each([
    ["acetylene", "C; C 1 1.3; H 1 1.1 2 140; H 2 1.1 1 130 3 70"],
    [
      "allene",
      "C; C 1 1.3; C 1 1.3 2 175; H 2 1.1 1 120 3 0; H 2 1.1 1 120 4 180; H 3 1.1 2 120 4 60; H 3 1.1 2 120 4 240",
    ],
  ] as const)("survives the torsions that %s loses", async (name, zmatrix) => {
    expectEnergy(
      (await solved(job(`zmatrix: "${zmatrix}"`, "optimize"))).energy,
      BAKER[name],
      1e-5,
    );
  });

  test("joins two waters that start far apart", async () => {
    const xyz = "O 0 0 0; H .96 0 0; H -.24 .93 0; O 1 1 4; H 1.96 1 4; H .76 1.5 4.8";
    const result = await solved(job(`xyz: "${xyz}"`, "optimize: {convergence: tight}", "6-31G"));
    expectEnergy(result.energy, PSI4.waterDimer631G);
  });

  test("keeps linear water linear, though it is typed with rounding errors", async () => {
    const result = await solved(
      job('xyz: "O 0 0 0; H .577 .577 .578; H -.577 -.578 -.577"', "optimize"),
    );
    expect(result.molecule!.pointGroup).toBe("Dinfh");
    expectEnergy(result.energy, PSI4.linearWater);
  });

  test("gives up a symmetry that the state lacks", async () => {
    const result = await solved(job("name: methane, charge: 1", "optimize, gradient"));
    expect(result.warnings.join()).toContain("less symmetry");
    expect(Math.max(...result.gradient!.flat().map(Math.abs))).toBeLessThan(3e-4);
  });

  test("turns a dipole along a field", async () => {
    const text = job('xyz: "F 0 0 0; H 0 0 0.95"', "optimize: {convergence: tight}");
    const { dipole } = await solved(`${text}field: [0.02, 0, 0]`);
    expect(dipole![0] / Math.hypot(...dipole!)).toBeCloseTo(1, 4);
  });

  test("leaves a ghost in its place, and a lone atom too", async () => {
    const result = await solved(job('xyz: "H 0 0 0; H 0 0 0.9; @Ne 0 2 3"', "optimize"));
    const [a, b, ghost] = points(result.molecule!);
    expect(distance(ghost, [0, 2, 3])).toBeLessThan(1e-9);
    // Szabo and Ostlund, section 3.5.2: 1.346 bohr.
    expect(distance(a, b) / 0.529177).toBeCloseTo(1.346, 2);
    const atom = await solved(job('xyz: "He 0 0 0"', "optimize"));
    expect(atom.optimization).toMatchObject({ converged: true, steps: 1 });
  });

  test("holds an angle", async () => {
    const result = await solved(job(WATER.replace("104", "120"), "optimize: {freeze: [2, 1, 3]}"));
    expectEnergy(result.energy, PSI4.waterAt120);
  });

  test("holds an angle that is all but straight", async () => {
    const text = job(
      `${WATER.replace("104", "179.97")}, symmetry: false`,
      "optimize: {freeze: [2, 1, 3]}",
    );
    expectEnergy((await solved(text)).energy, PSI4.linearWater);
  });

  test("holds a torsion and one bond, and not that bond's twin", async () => {
    const peroxide = 'zmatrix: "O; O 1 1.4; H 1 1.1 2 101; H 2 1.1 1 101 3 60"';
    const result = await solved(job(peroxide, "optimize: {freeze: [[3, 1, 2, 4], [1, 3]]}"));
    const [a, b, c, d] = points(result.molecule!);
    expect(degrees(torsion(c, a, b, d))).toBeCloseTo(60, 6);
    expect(distance(a, c)).toBeCloseTo(1.1, 8);
    expect(distance(b, d)).toBeLessThan(1.01);
  });

  test("says when it does not converge, and goes on from the geometry that it prints", async () => {
    const heavy = 'zmatrix: "O; D 1 1.3; H 1 0.8 2 140"';
    const { result } = await executeJob(job(heavy, "optimize: {maxSteps: 2}, frequencies"));
    expect(result.error!.message).toContain("did not converge in 2 steps");
    expect(result).toMatchObject({ status: "error", optimization: { converged: false, steps: 2 } });
    expect(result.quantities.map(({ what }) => what)).not.toContain("optimized energy");
    expect(result.vibrations).toBeUndefined();
    const [pasted] = /^molecule:\n( .*\n)+/m.exec(formatReport(result))!;
    const next = await solved(`${pasted}basis: STO-3G\nrun: optimize`);
    expectEnergy(next.optimization!.frames[0].energy, result.energy!, 1e-7);
    expectEnergy(next.energy, BAKER.water, 1e-5);
    expect(next.molecule!.masses).toEqual(result.molecule!.masses);
  });
});

describe("transitionState and irc", () => {
  test("the path from the HCN saddle ends in HCN and HNC", async () => {
    const guess = 'zmatrix: "C; N 1 1.17; H 1 1.3 2 65"';
    const { result, pathWavefunctions } = await executeJob(
      job(guess, "transitionState, irc", "3-21G"),
    );
    expectEnergy(result.energy, BAKER.hcnSaddle, 1e-5);
    const { frames, converged } = result.irc!;
    expect(converged).toEqual([true, true]);
    const [hcn, hnc] = [frames[0], frames.at(-1)!].sort((a, b) => a.energy - b.energy);
    expectEnergy(hcn.energy, PSI4.hcn321G);
    expectEnergy(hnc.energy, PSI4.hnc321G);
    frames.slice(1).forEach((frame, n) => {
      expect(frame.position).toBeGreaterThan(frames[n].position);
      expect(frame.energy > frames[n].energy).toBe(frame.position <= 0);
    });
    const heights = pathWavefunctions!.map(
      (each) => each!.molecule.atoms[2].position[2] * 0.529177,
    );
    expect(heights).toEqual(frames.map((frame) => expect.closeTo(frame.coordinates[2][2], 5)));
  });

  test("the saddle lies between HCN and HNC, though both are linear", async () => {
    const step = 'transitionState: {product: {xyz: "C 3 0 0; N 4.16 0 0; H 5.15 0 0"}}';
    const result = await solved(job('xyz: "C 0 0 0; N 0 0 1.14; H 0 0 -1.05"', step, "3-21G"));
    expectEnergy(result.energy, BAKER.hcnSaddle, 1e-5);
  });

  test("the saddle lies between ammonia and its mirror image, whose distances are the same", async () => {
    const ammonia = (z: number) => `xyz: "N 0 0 ${z}; H .94 0 0; H -.47 .814 0; H -.47 -.814 0"`;
    const result = await solved(
      job(ammonia(0.4), `transitionState: {product: {${ammonia(-0.4)}}}`),
    );
    expectEnergy(result.energy, PSI4.planarAmmonia);
  });

  test("from planar ammonia the search climbs the mode that leaves the plane", async () => {
    const planar = 'xyz: "N 0 0 0; H 1 0 0; H -.5 .8660254 0; H -.5 -.8660254 0"';
    expectEnergy((await solved(job(planar, "transitionState"))).energy, PSI4.planarAmmonia);
  });

  test.each([
    ["irc", "starts at a saddle point"],
    ["optimize, irc", "no imaginary mode"],
    [`transitionState: {product: {${HYDROGEN}}}`, "geometry of the reactant"],
  ])("[%s] is refused for H2", async (run, words) => {
    expect((await executeJob(job(HYDROGEN, run))).result.error!.message).toContain(words);
  });

  test("a path that is cut short says so", async () => {
    const linear = 'xyz: "O 0 0 0; H 0 0 0.93; H 0 0 -0.93"';
    const { irc, warnings } = await solved(job(linear, "optimize, irc: {maxSteps: 2}"));
    expect(irc).toMatchObject({ converged: [false, false], frames: { length: 5 } });
    expect(warnings.join()).toMatch(/2 modes are imaginary.*short of a minimum/);
  });
});

describe("scan", () => {
  test("a map of variables is the map of the coordinates that they stand for", async () => {
    const second = "second: {variable: a, from: 100, to: 110, points: 2}";
    const step = `scan: {variable: r, from: 1, to: 0.9, points: 2, ${second}}`;
    const result = await solved(job(WATER, step));
    expect(result.scan!.axes).toEqual([
      { label: "r", unit: "angstrom", values: [1, 0.9] },
      { label: "a", unit: "degree", values: [100, 110] },
    ]);
    const { frames } = result.scan!.curves[0];
    expectEnergy(frames[3]!.energy, PSI4.shortWater, 1e-7);
    expect(result.molecule!.coordinates[1][2]).toBe(1);
    const byAngle = await solved(
      job(WATER, "scan: {angle: [2, 1, 3], from: 100, to: 110, points: 2}"),
    );
    byAngle.scan!.curves[0].frames.forEach((frame, n) =>
      expectEnergy(frame!.energy, frames[n]!.energy, 1e-9),
    );
  });

  test.each(["angle: [2, 1, 3]", "variable: a"])("relaxes water along %s", async (axis) => {
    const step = `scan: {${axis}, from: 180, to: 120, points: 2, relaxed: true}`;
    const result = await solved(job(WATER, step));
    const [linear, bent] = result.scan!.curves[0].frames;
    expectEnergy(linear!.energy, PSI4.linearWater);
    expectEnergy(bent!.energy, PSI4.waterAt120);
    const [o, a, b] = points(bent!);
    expect(degrees(angle(a, o, b))).toBeCloseTo(120, 6);
    expect(formatReport(result)).toMatch(/Relaxed scan\n.*\n +180\.0000 +-74\.85248/);
  });

  test("UHF parts from RHF when it is followed, and warns when it is not", async () => {
    const text = job(
      HYDROGEN,
      "scan: {distance: [1, 2], from: 0.7, to: 6, points: 4, methods: [rhf, uhf]}",
    );
    expect((await solved(text)).warnings.join()).toContain("UHF scan is on an unstable solution");
    const [rhf, uhf] = (await solved(`${text}stability: follow`)).scan!.curves;
    expect([rhf.method, uhf.method]).toEqual(["RHF", "UHF"]);
    expectEnergy(uhf.frames[0]!.energy, rhf.frames[0]!.energy, 1e-9);
    // Szabo and Ostlund, section 3.5.2: a hydrogen atom has -0.4666 hartree.
    expectEnergy(uhf.frames[3]!.energy, 2 * -0.4666, 1e-4);
    expect(rhf.frames[3]!.energy).toBeGreaterThan(-0.7);
  });

  test("a point that fails is null", async () => {
    const chain = 'xyz: "He 0 0 0; He 0 0 2; He 0 0 4"';
    const result = await solved(job(chain, "scan: {distance: [1, 2], from: 3, to: 5, points: 3}"));
    expect(result.scan!.curves[0].frames.map((frame) => frame !== null)).toEqual([
      true,
      false,
      true,
    ]);
    expect(result.warnings).toContain("The HF scan failed at 4. Two atoms collide.");
  });
});

describe("dynamics", () => {
  test("conserves the energy of hot water", async () => {
    const result = await solved(
      job(WATER, "dynamics: {temperature: 2000, steps: 80, timeStep: 0.125}"),
    );
    const { frames, drift } = result.dynamics!;
    const kinetic = frames.map((frame) => frame.kineticEnergy);
    const swing = Math.max(...kinetic) - Math.min(...kinetic);
    expect(swing).toBeGreaterThan(2e-3);
    // Verlet's error is (ω Δt)²/4 of the energy in a mode: 0.3% for 4400 cm⁻¹.
    expect(drift).toBeLessThan(3e-3 * Math.max(...kinetic));
    const totals = frames.map((frame) => frame.energy + frame.kineticEnergy);
    expect(Math.max(...totals.map((total) => Math.abs(total - totals[0])))).toBeCloseTo(drift, 12);
    expect(frames[80]).toMatchObject({ time: 10, energy: result.energy });
    expect(result.warnings).toEqual([]);
  });

  test("warns of a time step that is too long", async () => {
    const result = await solved(job(HYDROGEN, "dynamics: {steps: 6, timeStep: 1.2}"));
    expect(result.warnings.join()).toContain("Shorten timeStep");
  });
});

test("the orbitals along a long path are thinned evenly", async () => {
  const { wavefunction } = await executeJob(job(HYDROGEN, "energy"));
  const orbitals = new PathOrbitals(4 * wavefunction!.alpha.coefficients.data.byteLength);
  const frames = Array.from({ length: 14 }, () => ({ coordinates: [], energy: 0 }));
  for (const frame of frames) orbitals.keep(frame, { wavefunction });
  expect(orbitals.along(frames).flatMap((each, n) => (each ? [n] : []))).toEqual([0, 4, 8, 12]);
});

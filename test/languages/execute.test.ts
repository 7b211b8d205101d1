import { expect, test } from "vitest";
import { formatReport } from "../../src/job/report";
import type { Progress } from "../../src/job/result";
import { executeJob } from "../../src/languages/execute";
import { PYSCF_WATER_STO3G, WATER, WATER_JOB } from "../water";

const resultOf = async (text: string) => (await executeJob(text)).result;

test("a job gives its energy, orbitals, properties and progress", async () => {
  const progress: Progress[] = [];
  const onProgress = (event: Progress) => progress.push(event);
  const { result, wavefunction } = await executeJob(Buffer.from(WATER_JOB, "utf16le"), {
    onProgress,
  });
  expect(Math.abs((result.energy ?? 0) - PYSCF_WATER_STO3G)).toBeLessThan(2e-8);
  expect(result).toMatchObject({
    status: "ok",
    warnings: [],
    molecule: { formula: "H2O", pointGroup: "C2v" },
    basis: { name: "STO-3G", size: 7 },
    scf: { reference: "RHF", stability: { stable: true } },
  });
  expect(result.molecule?.coordinates[1]).toEqual([0, 0.7572, -0.4692]);
  expect(result.orbitals).toEqual({
    alpha: {
      energies: wavefunction?.alpha.energies,
      occupations: [2, 2, 2, 2, 2, 0, 0],
      labels: ["1a1", "2a1", "1b2", "3a1", "1b1", "4a1", "2b2"],
    },
  });
  expect(result.quantities).toContainEqual({
    what: "energy",
    method: "HF",
    value: result.energy,
    unit: "hartree",
  });
  expect(progress.filter(({ kind }) => kind === "scf")).toMatchObject(result.scf?.iterations ?? {});
  expect(JSON.parse(JSON.stringify(result))).toEqual(result);
});

test("an open shell is unrestricted unless the job says otherwise", async () => {
  const cation = `${WATER}  charge: 1\nbasis: STO-3G\n`;
  const [free, restricted] = [await resultOf(cation), await resultOf(`${cation}method: ROHF`)];
  expect(free.scf?.reference).toBe("UHF");
  expect(free.orbitals?.beta?.occupations).toEqual([1, 1, 1, 1, 0, 0, 0]);
  expect(restricted.scf).toMatchObject({
    reference: "ROHF",
    spinSquared: expect.closeTo(0.75, 10),
  });
  expect(restricted.orbitals?.alpha.occupations).toEqual([2, 2, 2, 2, 1, 0, 0]);
  expect(free.energy).toBeLessThan(restricted.energy ?? NaN);
  expect(formatReport(free)).toMatch(
    /UHF \(unrestricted, the default[^]*Beta orbitals[^]*Mulliken spin/,
  );
});

test("the field adds −μ·F", async () => {
  const { dipole = [] } = await resultOf(WATER_JOB);
  const energyAt = async (z: number) =>
    (await resultOf(`${WATER_JOB}field: [0, 0, ${z}]`)).energy ?? NaN;
  expect(((await energyAt(-1e-4)) - (await energyAt(1e-4))) / 2e-4).toBeCloseTo(dipole[2], 5);
});

test("bad input is a result, with its place", async () => {
  expect(await resultOf(`${WATER}basis: cc-pvdx`)).toEqual({
    schemaVersion: 1,
    status: "error",
    warnings: [],
    quantities: [],
    error: { message: expect.stringContaining("cc-pVDZ"), line: 6, column: 8 },
  });
});

test("an SCF that gives up keeps the molecule and reports no energy", async () => {
  const result = await resultOf(`${WATER}basis: 6-31G\nscf: {maxIterations: 2}`);
  expect(result).toMatchObject({
    status: "error",
    molecule: { formula: "H2O" },
    basis: { size: 13 },
  });
  expect(result.error?.message).toMatch(/converge/);
  expect(result.energy).toBeUndefined();
});

test("a job that cannot fit is refused before it starts, with the estimate", async () => {
  const atoms = Array.from(
    { length: 400 },
    (_, i) => `C ${1.5 * (i % 20)} ${1.5 * Math.floor(i / 20)} 0`,
  );
  const progress: Progress[] = [];
  const { result } = await executeJob(`molecule: {xyz: ${atoms.join("; ")}}\nbasis: cc-pVQZ`, {
    onProgress: (event) => progress.push(event),
  });
  expect(result.error?.message).toMatch(
    /22000 basis functions.* [\d.]+ GiB of memory.*2 GiB.*smaller/,
  );
  expect(progress).toEqual([]);
});

test("the caller's memory overrides the job's", async () => {
  const { result } = await executeJob(`${WATER_JOB}memory: 1 KiB`, { memory: 2 ** 28 });
  expect(result.status).toBe("ok");
});

test("the report names the conventions and units, and holds no control characters", async () => {
  const report = formatReport(await resultOf(`title: "Wa\\e[2Jter\\x9b"\n${WATER}basis: 6-31G*`));
  expect(report).toMatch(/^Wa \[2Jter/);
  expect(report).not.toMatch(/[^\P{Cc}\n]/u);
  expect(report).toMatch(/RHF \(restricted, the default[^]*6-31G\*, 19 Cartesian functions \(6 d/);
  expect(report).toMatch(/Total energy +-76\.01\d{7} +hartree[^]*1b1 .* HOMO[^]*debye[^]*O1-H2/);
});

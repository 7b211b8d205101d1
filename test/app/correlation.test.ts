// The page's own logic around correlated jobs.
import { expect, test } from "vitest";
import { keysForMethod } from "../../src/app/builder/method-keys";
import { correlationViews } from "../../src/app/correlation/views";
import { methodName, originOf } from "../../src/app/wording";
import { compareNumbers } from "../../src/app/workspace/compare/numbers";
import * as shape from "../../src/app/workspace/storage/result-shape";
import { executeJob } from "../../src/languages/execute";
import { checkJob } from "../../src/languages/native/check";
import { readForm } from "../../src/worker/building/read-form";
import { QUESTIONS } from "../../src/worker/inside/questions";
import { rewriteJob } from "../../src/worker/rewrite-job";

async function choose(text: string, method: string): Promise<string> {
  const { molecule } = await checkJob(text, {});
  return rewriteJob(text, keysForMethod(method, readForm(text), molecule)) ?? "";
}

test.each([
  "hydrogen",
  "hydrogen atom",
  "water",
  "oxygen",
  "benzene",
  "water dimer\nrun: [interaction]",
  "{xyz: H 0 0 0; Br 0 0 1.4}",
  "{smiles: 'C=C[CH2]'}",
])("the form takes %s to CASSCF and back without a fault", async (molecule) => {
  const active = await choose(`molecule: ${molecule}\nbasis: 3-21G\nmethod: HF\n`, "CASSCF");
  expect((await checkJob(active, {})).problems).toEqual([]);
  const back = await choose(`${active}states: 1\n`, "MP2");
  expect((await checkJob(back, {})).problems).toEqual([]);
});

test("a scan that compares with CASSCF keeps its active space", async () => {
  const scan = "run:\n  - scan: {distance: [1, 2], from: 1, to: 2, points: 3, methods: [CASSCF]}";
  const text = `molecule: hydrogen\nactiveSpace: {orbitals: [1, 2]}\n${scan}\n`;
  expect(await choose(text, "MP2")).toContain("activeSpace");
});

const water = (keys: string) => executeJob(`molecule: water\nbasis: STO-3G\n${keys}`, {});

test("what only the SCF gave does not pass for the method's own", async () => {
  const [{ result: triples }, { result: mp2 }] = [
    await water("method: CCSD(T)"),
    await water("method: MP2"),
  ];
  expect(originOf({ kind: "density" }, triples)).toBe("RHF, not CCSD(T)");
  expect(originOf({ kind: "density" }, mp2)).toBe("MP2");
  const rows = new Map(compareNumbers([triples, mp2]).map((row) => [row.label, row.values]));
  expect(rows.get("Dipole moment")?.map(Boolean)).toEqual([false, true]);
  expect(rows.get("Dipole moment, HF")?.map(Boolean)).toEqual([true, true]);
  expect(rows.has("HOMO energy")).toBe(false);
});

test("an active space by symmetry is found among the SCF's orbitals, and can be stored", async () => {
  const { result, wavefunction } = await water(
    "method: CASSCF\nactiveSpace: {electrons: 2, orbitals: {b2: 2}}",
  );
  if (!wavefunction?.active) throw new Error("No active orbitals");
  const marked = QUESTIONS.mostActive(wavefunction).map((n) => result.orbitals?.alpha.labels[n]);
  expect(marked.sort()).toEqual(["1b2", "2b2"]);
  expect(methodName(result)).toBe("CASSCF(2,2)");
  expect(correlationViews(result)).toEqual(["configurations", "energies", "natural"]);

  expect(shape.result.safeParse(result).success).toBe(true);
  expect(shape.wavefunction.safeParse(wavefunction).success).toBe(true);
  const active = { rows: 1, columns: 1, data: new Float64Array(1) };
  expect(shape.wavefunction.safeParse({ ...wavefunction, active }).success).toBe(false);
  const excitations = { energies: [1, 2], labels: ["B1"], leading: [] };
  expect(shape.result.safeParse({ ...result, excitations }).success).toBe(false);
});

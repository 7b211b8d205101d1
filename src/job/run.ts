import { functionKind } from "../chem/basis/build";
import { nuclearRepulsion } from "../chem/molecule";
import { threadCount, wasmBytes } from "../compute/runtime";
import type { Wavefunction } from "../methods/wavefunction";
import { failed } from "./failure";
import type { Job } from "./job";
import { moleculeResult, symmetryOf } from "./molecule-result";
import { SCHEMA_VERSION, type Progress, type Result } from "./result";
import type { State } from "./steps/step";
import { surroundingsResults } from "./surroundings-results";

export interface Outcome {
  result: Result;
  wavefunction?: Wavefunction;
  pathWavefunctions?: State["pathWavefunctions"];
}

function opening(job: Job, state: State, warnings: readonly string[]): Result {
  const { title, molecule, basis, auxiliary, method, grid, scf } = job;
  return {
    schemaVersion: SCHEMA_VERSION,
    status: "ok",
    warnings: [...warnings],
    ...(title !== undefined && { title }),
    method: method.name,
    molecule: moleculeResult(molecule, state.symmetry),
    basis: { name: basis.name, size: basis.size, functions: functionKind(basis) },
    ...(method.recipe && { functional: { ...structuredClone(method.recipe), grid } }),
    ...(auxiliary && { densityFitting: { scf: auxiliary.name, size: auxiliary.size } }),
    ...(scf.field && { field: [...scf.field] }),
    ...surroundingsResults(scf),
    quantities: [{ what: "nuclear repulsion", value: nuclearRepulsion(molecule), unit: "hartree" }],
  };
}

/** Runs the steps in order. If one fails, the result keeps what the others gave. */
export async function runJob(
  job: Job,
  warnings: readonly string[],
  report: (progress: Progress) => void,
): Promise<Outcome> {
  const start = performance.now();
  const state: State = { molecule: job.molecule, symmetry: symmetryOf(job) };
  let result = opening(job, state, warnings);
  try {
    for (const [n, { step, options }] of job.steps.entries()) {
      const next = job.steps.at(n + 1)?.step.keyword;
      await step.run({ job, state, result, report, next }, options);
    }
  } catch (error) {
    result = failed(error, result);
  }
  const seconds = (performance.now() - start) / 1000;
  result.resources = { seconds, threads: threadCount(), wasmBytes: wasmBytes() };
  return { result, wavefunction: state.wavefunction, pathWavefunctions: state.pathWavefunctions };
}

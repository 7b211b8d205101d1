import { expect } from "vitest";
import { executeJob } from "../../src/languages/execute";
import type { Matrix } from "../../src/math/matrix";

export const xyz = (atoms: string, more = "") => `{xyz: "${atoms}"${more}}`;

/** With no symmetry, so that another program cannot stop at a saddle point. */
export const FORMALDEHYDE = xyz(
  "C 0.02 0 -0.53; O 0 0.03 0.68; H 0.1 0.93 -1.12; H -0.03 -0.96 -1.08",
);

/** What the page has of a job that has run. */
export async function solved(molecule: string, basis: string, rest = "") {
  const job = { text: `molecule: ${molecule}\nbasis: ${basis}\n${rest}`, files: {} };
  const { result, wavefunction, pathWavefunctions } = await executeJob(job.text);
  expect(result.error).toBeUndefined();
  return { job, result, wavefunction: wavefunction!, pathWavefunctions };
}

export function expectAll(
  values: ArrayLike<number>,
  references: ArrayLike<number>,
  digits: number,
) {
  expect(values.length).toBe(references.length);
  Array.from(references).forEach((x, i) => expect(values[i], `at ${i}`).toBeCloseTo(x, digits));
}

export const rowOf = ({ data, columns }: Matrix, i: number) =>
  data.slice(i * columns, (i + 1) * columns);

export const sum = (values: readonly number[]) => values.reduce((a, b) => a + b, 0);

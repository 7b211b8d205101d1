import { expect, test } from "vitest";
import { BLANK_JOURNAL, record } from "../../src/app/store/journal";
import { overlapMatrix } from "../../src/integrals/one-electron";
import { executeJob } from "../../src/languages/execute";
import { multiply, transposeTimes } from "../../src/math/algebra";
import { diagonal, scaleColumns, subtract } from "../../src/math/matrix";
import { largestElement } from "../../src/math/vector";
import { spinDensity } from "../../src/methods/wavefunction";
import { steadyOrbitals } from "../../src/worker/steady-orbitals";

const scanOf = (molecule: string, more = "") =>
  `molecule: ${molecule}\nbasis: STO-3G\nrun: [scan: {distance: [1, 2], from: 0.9, to: 1.1, points: 5${more}}]`;

test("the log of a scan has one SCF and a line for each point", async () => {
  let journal = BLANK_JOURNAL;
  await executeJob(scanOf("hydrogen fluoride", ", methods: [RHF, UHF]"), {
    onProgress: (progress) => (journal = record(journal, progress)),
  });
  expect(journal.solutions).toBeGreaterThanOrEqual(10);
  expect(journal.log.filter((line) => /^ +1 .*DIIS/.test(line))).toHaveLength(1);
  expect(journal.iterations.filter(({ iteration }) => iteration === 1)).toHaveLength(1);
  const curves = journal.live?.curves.map(({ method, frames }) => [method, frames.length]);
  expect(curves).toEqual([
    ["RHF", 5],
    ["UHF", 5],
  ]);
});

test("orbitals keep their sign and their turn along a path, and the density is as it was", async () => {
  const { pathWavefunctions = [] } = await executeJob(scanOf("hydrogen fluoride"));
  const flipped = pathWavefunctions.flatMap((each, n) => {
    if (!each) return [];
    const signs = each.alpha.energies.map((_, i) => (-1) ** (n * i));
    const alpha = { ...each.alpha, coefficients: scaleColumns(each.alpha.coefficients, signs) };
    return [{ ...each, alpha }];
  });
  const steady = steadyOrbitals(flipped).filter((each) => each !== undefined);
  expect(steady).toHaveLength(5);
  steady.slice(1).forEach(({ basis, alpha }, n) => {
    const projected = multiply(overlapMatrix(basis), alpha.coefficients);
    const overlaps = diagonal(transposeTimes(steady[n].alpha.coefficients, projected));
    expect(Math.min(...overlaps)).toBeGreaterThan(0.9);
    const change = subtract(spinDensity(alpha), spinDensity(flipped[n + 1].alpha));
    expect(largestElement(change.data)).toBeLessThan(1e-12);
  });
});

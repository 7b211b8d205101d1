import fc from "fast-check";
import { expect, test } from "vitest";
import { groupLevels, layOut, ROW_HEIGHT } from "../../src/app/panels/level-layout";
import type { OrbitalsResult } from "../../src/job/result";

const methaneLike: OrbitalsResult = {
  energies: [-11, -0.9, -0.5, -0.5, -0.5 + 1e-9, 0.2, 0.3, 0.3, 0.3],
  labels: ["1a1", "2a1", "1t2", "1t2", "1t2", "3a1", "2t2", "2t2", "2t2"],
  occupations: [2, 2, 2, 2, 2, 0, 0, 0, 0],
};

test("degenerate orbitals share a level, unless a half-filled shell splits them", () => {
  expect(groupLevels(methaneLike).map((level) => level.orbitals)).toEqual([
    [0],
    [1],
    [2, 3, 4],
    [5],
    [6, 7, 8],
  ]);
  const split = { energies: [-0.5, 0.1], labels: ["1π", "1π"], occupations: [1, 0] };
  expect(groupLevels(split).map((level) => level.empty)).toEqual([false, true]);
});

test("a far core level sits behind a marked break", () => {
  const { levels, breaks, height } = layOut([methaneLike], Infinity);
  expect(breaks).toHaveLength(1);
  expect(breaks[0]).toBeLessThan(levels[1].y);
  expect(height).toBeLessThan(400);
});

test("high virtuals are left out by whole levels, and counted", () => {
  expect(layOut([methaneLike], 5).hidden).toBe(3);
  expect(layOut([methaneLike], 6).hidden).toBe(0);
  expect(layOut([methaneLike], 0).levels).toHaveLength(3);
});

test("levels keep their order across both spins, and never overlap in a column", () => {
  const spin = fc
    .array(fc.double({ min: -30, max: 5, noNaN: true }), { maxLength: 40 })
    .map((values) => ({
      energies: values.toSorted((a, b) => a - b),
      labels: values.map((_, i) => `${i + 1}a`),
      occupations: values.map(() => 1),
    }));
  fc.assert(
    fc.property(spin, spin, (alpha, beta) => {
      const { levels } = layOut([alpha, beta], Infinity);
      expect(levels).toHaveLength(alpha.energies.length + beta.energies.length);
      const faults = levels.flatMap((a, i) =>
        levels
          .slice(0, i)
          .filter(
            (b) => a.energy < b.energy || a.y - b.y < (a.column === b.column ? ROW_HEIGHT : 0),
          ),
      );
      expect(faults).toEqual([]);
    }),
    { seed: 1 },
  );
});

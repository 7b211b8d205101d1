import { expect, test } from "vitest";
import type { Contraction } from "../../../src/chem/basis/basis";
import { SHELL_LETTERS } from "../../../src/chem/basis/basis-set";
import {
  BASIS_NAMES,
  findBasisName,
  isFittingSet,
  loadBasisSet,
} from "../../../src/chem/basis/catalog";
import { describeBasis } from "../../../src/chem/basis/describe";
import { packSet, unpackSet } from "../../../src/chem/basis/packed";
import { findElement } from "../../../src/chem/elements";

const sets = await Promise.all(BASIS_NAMES.map(loadBasisSet));

const entries = sets.flatMap(({ name, elements }) =>
  [...elements].map(([z, element]) => ({ name, z, ...element })),
);

/** The set and element of each entry that fails. */
const failing = (holds: (entry: (typeof entries)[number]) => boolean): string[] =>
  entries.filter((entry) => !holds(entry)).map(({ name, z }) => `${name} ${z}`);

/** Of two contractions of one l, on normalised primitives. */
function overlap(a: Contraction, b: Contraction): number {
  let sum = 0;
  a.exponents.forEach((x, i) =>
    b.exponents.forEach((y, j) => {
      sum +=
        a.coefficients[i] * b.coefficients[j] * ((2 * Math.sqrt(x * y)) / (x + y)) ** (a.l + 1.5);
    }),
  );
  return sum;
}

test.each([
  ["sto3g", "STO-3G"],
  ["6-31g(d)", "6-31G*"],
  ["6-31G(d, p)", "6-31G**"],
  ["6–311++G(D,P)", "6-311++G**"],
  ["CC-PVTZ", "cc-pVTZ"],
  ["def2svp", "def2-SVP"],
  ["def2-sv(p)", "def2-SV(P)"],
  ["aug-cc-pv(t+d)z", "aug-cc-pV(T+d)Z"],
  ["cc-pVDZ-RIFIT", "cc-pVDZ-RI"],
])("%s is %s", (typed, proper) => expect(findBasisName(typed)).toBe(proper));

test("no two names are taken for one", () => {
  expect(BASIS_NAMES.map(findBasisName)).toEqual(BASIS_NAMES);
});

test("a misspelt name gets the nearest one", async () => {
  await expect(loadBasisSet("cc-pvdx")).rejects.toThrow("Did you mean cc-pVDZ?");
  await expect(loadBasisSet("constructor")).rejects.toThrow(/Unknown basis set.*Try STO-3G/);
});

test("every contraction is finite, with positive exponents and a norm", () => {
  const sound = (c: Contraction) =>
    c.l < SHELL_LETTERS.length &&
    c.exponents.length === c.coefficients.length &&
    c.exponents.every((x) => x > 0 && x < 1e10) &&
    c.coefficients.every((x) => Number.isFinite(x) && x !== 0) &&
    overlap(c, c) > 0;
  expect(
    failing(({ contractions }) => contractions.length > 0 && contractions.every(sound)),
  ).toEqual([]);
});

test("no element has a shell twice", () => {
  const distinct = (shells: readonly Contraction[]) =>
    new Set(shells.map((shell) => JSON.stringify(shell))).size === shells.length;
  expect(failing(({ contractions }) => distinct(contractions))).toEqual([]);
});

test("an orbital set has functions for the 1s core, or else a core potential", () => {
  const holds = failing(({ name, z, contractions, corePotential }) => {
    const tightest = Math.max(...contractions.flatMap((c) => (c.l === 0 ? c.exponents : [])));
    return isFittingSet(name) || corePotential !== undefined || tightest > 0.5 * z * z;
  });
  expect(holds).toEqual([]);
});

// Psi4 and NWChem both list an unnormalised shell for He and for Ar.
test("the STO-nG and Pople contractions up to Cl are normalised", () => {
  const normalised = (c: Contraction) => Math.abs(overlap(c, c) - 1) < 2e-3;
  const holds = failing(
    ({ name, z, contractions }) =>
      !/^(STO|[346]-)/.test(name) || z === 2 || z >= 18 || contractions.every(normalised),
  );
  expect(holds).toEqual([]);
});

test.each([
  ["STO-3G", "Cl", "3s2p"],
  ["STO-6G", "O", "2s1p"],
  ["4-31G", "N", "3s2p"],
  ["6-31+G*", "C", "4s3p1d"],
  ["6-311++G(3df,3pd)", "H", "4s3p1d"],
  ["cc-pVDZ", "O", "3s2p1d"],
  ["cc-pV6Z", "Ne", "7s6p5d4f3g2h1i"],
  ["cc-pCV5Z", "Ar", "11s10p8d6f4g2h"],
  ["cc-pV(T+d)Z", "S", "5s4p3d1f"],
  ["aug-cc-pVTZ", "H", "4s3p2d"],
  ["d-aug-cc-pVDZ", "He", "4s3p"],
  ["def2-TZVP", "C", "5s3p2d1f"],
  ["def2-SVP", "I", "4s4p2d"],
])("%s gives %s the contraction [%s]", async (name, symbol, expected) => {
  const z = findElement(symbol)?.atomicNumber ?? 0;
  const shells = (await loadBasisSet(name)).elements.get(z)?.contractions ?? [];
  const counts = [...SHELL_LETTERS].map((letter, l) => [
    shells.filter((c) => c.l === l).length,
    letter,
  ]);
  expect(
    counts
      .filter(([count]) => count)
      .flat()
      .join(""),
  ).toBe(expected);
});

test("core potentials are kept", async () => {
  const iodine = (await loadBasisSet("def2-SVP")).elements.get(53)?.corePotential;
  expect(iodine?.electrons).toBe(28);
  expect(iodine?.semilocal).toHaveLength(3);
});

test("packing loses nothing", async () => {
  const set = await loadBasisSet("LANL2DZ");
  expect(unpackSet(set.name, packSet(set))).toEqual(set);
});

test("a set is described from its name", () => {
  expect(describeBasis("aug-cc-pVTZ")).toMatch(/triple-zeta.*diffuse/);
  expect(describeBasis("6-31G*")).toMatch(/Pople.*polarisation on all atoms but H/);
});

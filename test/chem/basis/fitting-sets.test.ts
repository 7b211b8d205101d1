import { expect, test } from "vitest";
import { buildBasis, functionKind } from "../../../src/chem/basis/build";
import { BASIS_NAMES, findBasisName } from "../../../src/chem/basis/catalog";
import { buildFittingBasis, defaultFittingSet } from "../../../src/chem/basis/fitting-sets";
import { readXyz } from "../../../src/formats/xyz";

async function fittingFor(symbols, orbitals, choice = true) {
  const lines = symbols.split(" ").map((symbol, i) => `${symbol} 0 0 ${2 * i}`);
  const molecule = readXyz(lines.join("\n"), "angstrom");
  return buildFittingBasis(molecule, await buildBasis(molecule, orbitals), choice);
}

// The basis families of Psi4 1.3.2.
test.each([
  ["STO-3G", "O H", "def2-SVP-JKFIT"],
  ["6-31G(d)", "O H", "cc-pVDZ-JKFIT"],
  ["6-31+G*", "O H", "aug-cc-pVDZ-JKFIT (O), cc-pVDZ-JKFIT (H)"],
  ["6-311++G**", "O H", "aug-cc-pVTZ-JKFIT"],
  ["aug-cc-pV(T+d)Z", "S H", "aug-cc-pVTZ-JKFIT"],
  ["cc-pVDZ", "Li H", "def2-QZVPP-JKFIT (Li), cc-pVDZ-JKFIT (H)"],
  ["def2-TZVPPD", "I H", "def2-TZVPP-JKFIT"],
  ["LANL2DZ", "I H", "def2-QZVPP-JKFIT"],
])("%s for %s is fitted with %s, in spherical functions", async (orbitals, symbols, name) => {
  const auxiliary = await fittingFor(symbols, orbitals);
  expect(auxiliary).toMatchObject({ name, corePotentials: [] });
  expect(functionKind(auxiliary)).toBe("spherical");
});

test("each element follows its own orbital set", async () => {
  const choice = { default: "6-31G", elements: new Map([[8, "cc-pVTZ"]]) };
  expect((await fittingFor("O H", choice)).name).toBe("cc-pVTZ-JKFIT (O), cc-pVDZ-JKFIT (H)");
});

test("every default is a built-in set", () => {
  const defaults = [...BASIS_NAMES, "mine.gbs"].map((name) => defaultFittingSet(name, 8));
  expect(defaults.filter((name) => findBasisName(name) !== name)).toEqual([]);
});

test("a set that lacks an element, or the functions for its core, is refused", async () => {
  await expect(fittingFor("Li H", "STO-3G", "cc-pvdz-jkfit")).rejects.toThrow(
    /no functions for Li/,
  );
  await expect(fittingFor("I H", "3-21G")).rejects.toThrow(/cannot fit the core of I/);
  expect((await fittingFor("@I H", "3-21G")).name).toBe("def2-SVP-JKFIT");
});

import { expect, test } from "vitest";
import { atomAt } from "../../../src/chem/atom";
import { libraryMolecule } from "../../../src/chem/library/library";
import { characterTable } from "../../../src/chem/symmetry/character-table";
import { findSymmetry } from "../../../src/chem/symmetry/symmetry";
import { scrambled } from "../placing";
import { GROUPS, moleculeWith } from "./groups";

const tableOf = (name: string) =>
  characterTable(findSymmetry({ atoms: scrambled(libraryMolecule(name).atoms, 7) }));
const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

test.each(GROUPS)(
  "%s obeys the orthogonality theorem, and every function and mode has its row",
  (_, order, generators) => {
    const atoms = moleculeWith(generators);
    const { columns, rows } = characterTable(findSymmetry({ atoms }));
    expect(sum(columns.map(({ count }) => count))).toBe(order);
    expect(new Set(columns.map(({ symbol }) => symbol)).size).toBe(columns.length);
    // A pair of complex irreps has twice the norm, and stands for two classes.
    const norms = rows.map((a) => {
      const products = rows.map(
        (b) =>
          sum(columns.map(({ count }, k) => count * +a.characters[k] * +b.characters[k])) / order,
      );
      products.forEach((product, n) => rows[n] !== a && expect(product).toBeCloseTo(0, 8));
      return sum(products);
    });
    expect(sum(norms)).toBeCloseTo(columns.length, 6);
    const counts = (["translations", "rotations", "quadratics"] as const).map(
      (kind) => rows.flatMap((row) => row[kind]).length,
    );
    expect(counts).toEqual([3, 3, 6]);
    expect(sum(rows.map((row) => row.vibrations * row.dimension))).toBe(3 * atoms.length - 6);
  },
);

test.each([
  ["water", "E C2 σv(xz) σv′(yz)", "2A1 B2"],
  ["ammonia", "E 2C3 3σv", "2A1 2E"],
  ["ethylene", "E C2(z) C2(y) C2(x) i σ(xy) σ(xz) σ(yz)", "3Ag B2g 2B3g Au 2B1u 2B2u B3u"],
  ["boron trifluoride", "E 2C3 3C2 2S3 σh 3σv", "A1' 2E' A2''"],
  ["ethane", "E 2C3 3C2 i 2S6 3σd", "3A1g 3Eg A1u 2A2u 3Eu"],
  ["methane", "E 8C3 3C2 6S4 6σd", "A1 E 2T2"],
  ["sulfur hexafluoride", "E 6C4 8C3 3C2 6C2′ i 8S6 6S4 3σh 6σd", "A1g Eg T2g 2T1u T2u"],
  [
    "benzene",
    "E 2C6 2C3 C2 3C2′ 3C2″ i 2S6 2S3 σh 3σv 3σd",
    "2A1g A2g 2B2g E1g 4E2g A2u 2B1u 2B2u 3E1u 2E2u",
  ],
  ["carbon dioxide", "E 2C∞(φ) ∞σv i 2S∞(φ) ∞C2′", "Σg+ Σu+ Πu"],
  ["hydrogen cyanide", "E 2C∞(φ) ∞σv", "2Σ+ Π"],
])("the classes and vibrations of %s", (name, classes, vibrations) => {
  const { columns, rows } = tableOf(name);
  const times = (n: number) => (n === 1 ? "" : n === Infinity ? "∞" : n);
  expect(columns.map(({ count, symbol }) => times(count) + symbol).join(" ")).toBe(classes);
  expect(
    rows.flatMap((row) => (row.vibrations ? times(row.vibrations) + row.symbol : [])).join(" "),
  ).toBe(vibrations);
});

test("methane's T2 is active in both spectra, and its elements lie where they should", () => {
  const { rows, columns } = tableOf("methane");
  expect(rows.at(-1)).toMatchObject({
    translations: ["x", "y", "z"],
    quadratics: ["xy", "xz", "yz"],
  });
  expect(columns.map(({ elements, unmoved }) => [elements.length, unmoved])).toEqual([
    [0, 5],
    [4, 2],
    [3, 1],
    [3, 1],
    [6, 3],
  ]);
});

test("a line and an atom have characters that depend on the angle", () => {
  const line = tableOf("carbon dioxide").rows;
  const characters = (symbol: string) =>
    line
      .find((row) => row.symbol === symbol)!
      .characters.map((x) => (typeof x === "string" ? x : Math.round(x) + 0));
  expect(characters("Πu")).toEqual([2, "2cosφ", 0, -2, "2cosφ", 0]);
  expect(characters("Πg")).toEqual([2, "2cosφ", 0, 2, "−2cosφ", 0]);
  expect(characters("Δg")).toEqual([2, "2cos2φ", 0, 2, "2cos2φ", 0]);
  const atom = characterTable(findSymmetry({ atoms: [atomAt(10, [0, 0, 0])] })).rows;
  // The traces of the 3 × 3 matrices themselves.
  expect(atom.find((row) => row.translations.length > 0)).toMatchObject({
    symbol: "Pu",
    characters: [3, "1+2cosφ", -3, "−1+2cosφ", 1],
  });
});

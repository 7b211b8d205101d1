import { expect, test } from "vitest";
import { complete, hover } from "../../../src/languages/native/assist";

/** The arguments for the place that ‸ marks. */
function marked(text: string): [string, number, number] {
  const before = text.split("‸")[0].split("\n");
  return [text.replace("‸", ""), before.length, before[before.length - 1].length + 1];
}

const offered = (text: string) => complete(...marked(text)).items.map((item) => item.insertText);

test.each([
  ["‸", "molecule: "],
  ["molecule:\n  charge: 0\nba‸", "basis: "],
  ["ba‸s: STO-3G", "basis"],
  ["molecule:\n  xyz: |\n    H 0 0 0\n  ‸", "multiplicity: "],
  ["MOLECULE:\n\tunits: ‸", "bohr"],
  ["molecule: ben‸", "benzene"],
  ["molecule: {name: water, ch‸}", "charge: "],
  ["molecule: {charge: 1, name: ‸", "water"],
  ["basis: 6-31+‸", "6-31+G*"],
  ["basis:\n  O: ‸", "cc-pVTZ"],
  ["basis: {O: {file: a.nw}, H: ‸}", '"6-311G(2d,p)"'],
  ["method: ‸", "ROHF"],
  ["cartesian: ‸", "true"],
  ["scf: {‸}", "maxIterations: "],
  ["run:\n- energy\n- ‸", "energy"],
  ["run: [energy, e‸]", "energy"],
])("%j offers %j", (text, insertion) => expect(offered(text)).toContain(insertion));

test.each([
  "molecule:\n  xyz: |\n    H‸",
  "title: ‸",
  "method: HF # ‸",
  "nonsense: ‸",
  "field: [‸]",
])("%j offers nothing", (text) => expect(offered(text)).toEqual([]));

test("nothing is offered that would be refused, and each offer has help", () => {
  expect(offered("method: ‸")).not.toContain("DMC");
  const items = ["‸", "basis: ‸", "molecule: ‸"].flatMap((text) => complete(...marked(text)).items);
  expect(items.filter(({ help }) => help === "")).toEqual([]);
});

test("a completion replaces the whole word, punctuation included", () => {
  expect(complete(...marked("basis: 6-3‸1G(d,p) # small"))).toMatchObject({
    startColumn: 8,
    endColumn: 18,
  });
  expect(complete(...marked("basis: ‸"))).toMatchObject({ startColumn: 8, endColumn: 8 });
});

test.each([
  ["STABIL‸ITY: follow", "stability", /saddle point.*Default: check/s],
  ["stability: fol‸low", "follow", /lower solution/],
  ["basis: 6-31g(‸d)", "6-31G*", /Pople/],
  ["molecule: ‸Water", "water", /H2O/],
  ["run:\n  - ener‸gy", "energy", /orbitals/],
])("hovering in %j explains %s", (text, title, help) => {
  expect(hover(...marked(text))).toMatchObject({ title, help: expect.stringMatching(help) });
});

test("hovering over an atom or an unknown word explains nothing", () => {
  expect(hover(...marked("molecule:\n  xyz: |\n    ‸H 0 0 0"))).toBeUndefined();
  expect(hover(...marked("basis: non‸sense"))).toBeUndefined();
});

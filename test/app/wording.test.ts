import { expect, test } from "vitest";
import { describeOrbital, fileStem, fixed, splitSymbol } from "../../src/app/wording";
import type { Result } from "../../src/job/result";

test("numbers have a true minus sign and no negative zero", () => {
  expect([fixed(-1.26, 1), fixed(-1e-9, 3), fixed(0.5, 2, true), fixed(0, 0, true)]).toEqual([
    "−1.3",
    "0.000",
    "+0.50",
    "0",
  ]);
});

test.each([
  ["1b1", "1b|1|"],
  ["12e1g", "12e|1g|"],
  ["1πu", "1π|u|"],
  ["2a''", "2a||″"],
  ["1e1'", "1e|1|′"],
  ["2p", "2p||"],
  ["Dinfh", "D|∞h|"],
  ["C2v", "C|2v|"],
])("the subscript of %s", (symbol, parts) => {
  expect(splitSymbol(symbol).join("|")).toBe(parts);
});

function names(alpha: number[], beta?: number[]): string[] {
  const spin = (occupations: number[]) => ({ occupations, energies: occupations, labels: [] });
  const orbitals = { alpha: spin(alpha), beta: beta && spin(beta) };
  const result: Result = { schemaVersion: 1, status: "ok", warnings: [], quantities: [], orbitals };
  return alpha.map(
    (_, index) =>
      describeOrbital(result, { kind: "orbital", spin: beta ? "beta" : "alpha", index }).name,
  );
}

test("orbitals are named from the frontier", () => {
  expect(names([2, 2, 0, 0])).toEqual(["HOMO−1", "HOMO", "LUMO", "LUMO+1"]);
  expect(names([2, 1, 0])).toEqual(["HOMO−1", "SOMO", "LUMO"]);
  expect(names([1, 0], [0, 0])).toEqual(["β LUMO", "β LUMO+1"]);
});

test("a title becomes a safe file name", () => {
  expect([fileStem("../Löwdin <b>"), fileStem("?"), fileStem(undefined)]).toEqual([
    "löwdin-b",
    "tabinitio",
    "tabinitio",
  ]);
});

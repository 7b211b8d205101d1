import { expect, test } from "vitest";
import { didYouMean, suggest } from "../../src/chem/suggest";

test.each([
  ["cc-pvdx", "cc-pVDZ"],
  ["BASSI", "basis"],
  ["methd", "method"],
  ["temperature", undefined],
  ["", undefined],
])("%s suggests %s", (word, expected) => {
  expect(suggest(word, ["cc-pVTZ", "cc-pVDZ", "basis", "method"])).toBe(expected);
});

test("the sentence is empty when nothing is close", () => {
  expect(didYouMean("rnu", ["run"])).toBe(" Did you mean run?");
  expect(didYouMean("walk", ["run"])).toBe("");
});

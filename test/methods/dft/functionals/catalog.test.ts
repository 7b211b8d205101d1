import { expect, test } from "vitest";
import { InputError } from "../../../../src/chem/input-error";
import {
  findFunctional,
  FUNCTIONALS,
  recipeOfMix,
} from "../../../../src/methods/dft/functionals/catalog";

test.each([
  ["ωB97X", "wB97X"],
  ["WB97X", "wB97X"],
  ["r²SCAN", "r2SCAN"],
  ["m062x", "M06-2X"],
  ["CAM–B3LYP", "CAM-B3LYP"],
  ["BH&HLYP", "BHandHLYP"],
  ["lda", "SVWN5"],
  ["SVWN (RPA)", "SVWN-RPA"],
  ["SVWN", "SVWN-RPA"],
  ["M06", undefined],
  ["wB97X-D", undefined],
  ["constructor", undefined],
])("%s is %s", (typed, name) => expect(findFunctional(typed)?.name).toBe(name));

test("a mix can rebuild every functional", () => {
  for (const { recipe } of Object.values(FUNCTIONALS)) {
    const { parts, exactExchange, longRangeExchange = 0, omega = 0 } = recipe;
    const mix = { ...parts, hf: exactExchange, "LR-HF": longRangeExchange, ω: omega };
    expect(recipeOfMix(mix)).toEqual(recipe);
  }
});

test.each([
  [{ B89: 1 }, /B89 is not a part of a functional\. Did you mean B88\?/],
  [{ PBE0: 1 }, /whole functional, made of PBEx, PBEc and HF/],
  [{ nonsense: 1 }, /The parts are HF, /],
  [{ B88: 0.5, becke: 0.5 }, /B88 twice/],
  [{ LYP: NaN }, /takes a number/],
  [{ "SR-B88": 1 }, /needs a positive range parameter/],
  [{ "LR-HF": 1, omega: -1 }, /needs a positive range parameter/],
  [{ B88: 1, omega: 0.3 }, /omega acts only on/],
  [{ B88: 0 }, /empty/],
])("the mix %j is refused", (weights, message) => {
  expect(() => recipeOfMix(weights)).toThrow(message);
  expect(() => recipeOfMix(weights)).toThrow(InputError);
});

import { expect, test } from "vitest";
import { potentialRange } from "../../src/app/viewer/palette";

const range = (...values: number[]) => potentialRange(Float64Array.from(values));

test("white is zero around a neutral molecule", () => {
  expect(range(-0.06, 0.02)).toEqual([-0.06, 0.06]);
});

test("around an ion the scale spans the values", () => {
  expect(range(-0.375, -0.25)).toEqual([-0.375, -0.25]);
});

test("an even or empty surface still has a scale", () => {
  expect(range(0.002, 0.002001)).toEqual([-0.01, 0.01]);
  expect(range()).toEqual([-0.01, 0.01]);
});

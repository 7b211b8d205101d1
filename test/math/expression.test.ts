import { expect, test } from "vitest";
import { evaluateProgram } from "../../src/compute/functionals";
import { compile } from "../../src/math/expression/compile";
import { Derivatives } from "../../src/math/expression/derivatives";
import { formulaReader } from "../../src/math/expression/formula";
import { constant, Graph } from "../../src/math/expression/graph";
import { randomNumbers } from "../random";

/** The rows of a formula in x, and y if given, and of its derivatives. */
function evaluate(text: string, rows: number[][], order = 0): Float64Array[] {
  const graph = new Graph();
  const inputs = rows.map((_, row) => graph.input(row));
  const value = formulaReader(graph)(text, { x: inputs[0], y: inputs[1], p: [1, 2, 3] });
  const outputs = new Derivatives(graph).upTo(order, value, inputs);
  return evaluateProgram(compile(outputs, rows.length, constant(1)), rows);
}

/** 1001 numbers, which fills no block evenly, between two powers of ten. */
function spread(low: number, high: number): number[] {
  const random = randomNumbers(1);
  return Array.from({ length: 1001 }, () => 10 ** (low + ((high - low) * (random() + 1)) / 2));
}

const signed = (values: number[]) => values.map((x, i) => (i % 2 ? x : -x));

test.each([
  ["exp(x)", Math.exp, signed(spread(-5, 2.84))],
  ["expm1(x)", Math.expm1, signed(spread(-20, 2))],
  ["log(x)", Math.log, [...spread(-300, 300), ...spread(-0.3, 0.3)]],
  ["log1p(x)", Math.log1p, [...signed(spread(-20, 0)), ...spread(0, 30)]],
  ["atan(x)", Math.atan, signed([...spread(-30, 30), ...spread(-1, 1)])],
  ["x^(1/3)", Math.cbrt, spread(-300, 300)],
  ["x^(-1/4)", (x: number) => x ** -0.25, spread(-30, 30)],
  ["x^(7/6)", (x: number) => x * Math.sqrt(Math.cbrt(x)), spread(-30, 30)],
  ["x^(-5)", (x: number) => x ** -5, signed(spread(-30, 30))],
])("%s agrees with Math to the last few bits", (text, reference, points) => {
  const [values] = evaluate(text, [points]);
  const errors = points.map((x, i) => Math.abs(values[i] / reference(x) - 1));
  expect(Math.max(...errors)).toBeLessThan(6 * Number.EPSILON);
});

test("erfc agrees with the C library", () => {
  // glibc 2.36, through Python's math.erfc.
  const known = [
    0.4795001221869535, 0.15729920705028513, 0.0004069520174449589, 2.1519736712498916e-17,
    3.8421483271206475e-20, 5.3958656116079005e-176,
  ];
  const [values] = evaluate("erfc(x)", [[0.5, 1, 2.5, 6, 6.5, 20, 1e6]]);
  known.forEach((value, i) => expect(Math.abs(values[i] / value - 1)).toBeLessThan(2e-15));
  expect(values[6]).toBe(0);
});

test.each([
  ["2 x^2 / 4 y", 18],
  ["-x^2 + y - 1 - 1", -7],
  ["u = x + 1   # a note\n\n v = u\n  * y; u v\n - 1", 63],
  ["p(x) (y - 3.5e-1 - 2.65)", 34],
  ["sqrt((x - y)^2) + sqrt(7 - x)", 3],
  ["ifLess(x, y, 5, log(-x)) + ifLess(y, x, 1 / (x - 3), 2)", 7],
  ["max(x, y) + atLeast(x, 10)", 14],
])("reads %j", (text, value) => {
  expect(evaluate(text, [[3], [4]])[0][0]).toBeCloseTo(value, 13);
});

test.each(["x +", "z", "(x", "x^x", "x; x", "x^0.123", "toString"])("refuses %j", (text) => {
  expect(() => evaluate(text, [[1]])).toThrow();
});

test("derivatives come by order, the first index slowest", () => {
  const rows = evaluate("x^3 y^2", [[2], [5]], 3).map(([value]) => value);
  expect(rows).toEqual([200, 300, 80, 300, 120, 16, 150, 120, 24, 0]);
});

test("below a bound, derivatives are those at the bound", () => {
  expect(evaluate("atLeast(x, 2)^2", [[-1]], 2).map(([value]) => value)).toEqual([4, 4, 2]);
});

test("equal subexpressions are one node, whatever their factors", () => {
  const graph = new Graph();
  const f = formulaReader(graph, { x: graph.input(0), y: graph.input(1) });
  expect(f("2 x (3 y + 6)").node).toBe(f("(2 + y) x").node);
  expect(f("x^(4/3) / x^(1/3) - x")).toEqual(constant(0));
});

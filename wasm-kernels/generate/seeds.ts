/**
 * Writes the first stage of a Coulomb integral, for each total order: from a primitive bra and
 * the primitive kets of a batch, Q - P and R^n_000 = (2/√π) √α (-2α)^n F_n(α R²) (HJO eq. 9.9.14).
 *
 * Here 1/α = 1/p + 1/q + 1/ω², the last term only for the long-range operator erf(ω r)/r.
 * Past the end of the table, F_n(T) ∝ T^-(n + 1/2), so R^n no longer depends on α. Lowering α until
 * T is back in the table therefore gives the far field too, and the loop has no branch.
 */
import { boysLimit, CONSTANTS } from "../../src/compute/layout";
import {
  add,
  block,
  constant,
  load,
  loadSplat,
  range,
  store,
  subtract,
  sum,
  text,
  times,
} from "./simd";

const { BOYS_ROWS_PER_UNIT, BOYS_TABLE_BYTES, BOYS_TABLES, MAX_ORDER } = CONSTANTS;
const { TWIN_CENTER, TWIN_INVERSE_EXPONENT } = CONSTANTS;
const AXES = ["x", "y", "z"];

/** Adding this leaves the nearest integer in the low bits. */
const ROUNDER = 1.5 * 2 ** 52;

/** c0 + c1 d + ... + c6 d⁶ by Estrin's scheme, whose chain of dependent steps is short. */
function sextic(c: readonly string[]): string {
  const pair = (i: number): string => add(c[i], times(c[i + 1], "d"));
  const low = add(pair(0), times(pair(2), "d2"));
  return add(low, times(add(pair(4), times(c[6], "d2")), "d4"));
}

/** exp(-d / BOYS_ROWS_PER_UNIT), with its seventh term folded in as integrals/boys.ts does. */
function exponentialSeries(): string[] {
  const c = [1];
  for (let k = 1; k <= 7; k++) c.push(-c[k - 1] / (k * BOYS_ROWS_PER_UNIT));
  c[5] += (c[7] * 7) / 16;
  c[3] -= (c[7] * 7) / 128;
  c[1] += (c[7] * 7) / 4096;
  return c.map(constant);
}

/** F_order from the table, and the lower orders by recursion (HJO eq. 9.8.14). */
function boysValues(order: number): string[] {
  const table = BOYS_TABLES + order * BOYS_TABLE_BYTES;
  const columns = range(4).flatMap((k) => [
    `const first${k} = ${load("row0", table + 16 * k)};`,
    `const second${k} = ${load("row1", table + 16 * k)};`,
    `const c${2 * k} = v128.shuffle<f64>(first${k}, second${k}, 0, 2);`,
    `const c${2 * k + 1} = v128.shuffle<f64>(first${k}, second${k}, 1, 3);`,
  ]);
  const lower = range(order).map((k) => {
    const n = order - 1 - k;
    const numerator = add(times("twoT", `f${n + 1}`), "decay");
    return `const f${n} = ${n === 0 ? numerator : times(numerator, constant(1 / (2 * n + 1)))};`;
  });
  return [
    `const position = ${times("t", constant(BOYS_ROWS_PER_UNIT))};`,
    `const rounded = ${add("position", constant(ROUNDER))};`,
    "const row0 = <usize>i32x4.extract_lane(rounded, 0) << 6;",
    "const row1 = <usize>i32x4.extract_lane(rounded, 2) << 6;",
    `const d = ${subtract("position", subtract("rounded", constant(ROUNDER)))};`,
    `const d2 = ${times("d", "d")};`,
    `const d4 = ${times("d2", "d2")};`,
    ...columns,
    `const f${order} = ${sextic(range(7).map((k) => `c${k}`))};`,
    `const decay = ${times("c7", sextic(exponentialSeries()))};`,
    `const twoT = ${add("t", "t")};`,
    ...lower,
  ];
}

function seedKernel(order: number): string {
  const inverseSum = add("inverseP", load("ket", TWIN_INVERSE_EXPONENT));
  const farField = times("r2", constant(1 / boysLimit(order)));
  return block(
    `function seeds${order}(batch: Batch, bra: usize): void`,
    `const inverseP = ${add(loadSplat("bra", TWIN_INVERSE_EXPONENT), "f64x2.splat(batch.attenuation)")};`,
    AXES.map((axis, k) => `const p${axis} = ${loadSplat("bra", TWIN_CENTER + 16 * k)};`),
    "const end = batch.itemsEnd;",
    "let seed = batch.seeds;",
    block(
      `for (let at = batch.items; at < end; at += ITEM_BYTES, seed += ${16 * (4 + order)})`,
      "const ket = changetype<Item>(at).primitive;",
      AXES.map((axis, k) => [
        `const ${axis} = ${subtract(load("ket", TWIN_CENTER + 16 * k), `p${axis}`)};`,
        order > 0 ? store("seed", 16 * k, axis) : "",
      ]),
      `const r2 = ${sum(AXES.map((axis) => times(axis, axis)))};`,
      `const alpha = f64x2.div(${constant(1)}, f64x2.pmax(${inverseSum}, ${farField}));`,
      `const t = ${times("alpha", "r2")};`,
      boysValues(order),
      `const ratio = ${times("alpha", constant(-2))};`,
      "let scale = f64x2.sqrt(alpha);",
      range(order + 1).map((n) => [
        n > 0 ? `scale = ${times("scale", "ratio")};` : "",
        store("seed", 48 + 16 * n, times("scale", `f${n}`)),
      ]),
    ),
  );
}

export function seedsSource(): string {
  const orders = range(MAX_ORDER + 1);
  return text([
    'import { Batch, Item, ITEM_BYTES } from "../integrals/batch";',
    orders.map(seedKernel),
    block(
      "export function writeSeeds(order: i32, batch: Batch, bra: usize): void",
      block(
        "switch (order)",
        orders.map((order) => `case ${order}: seeds${order}(batch, bra); return;`),
      ),
    ),
  ]);
}

/**
 * Writes the second stage, unrolled for the common classes: R_tuv from the seeds, and
 * half[tuv][cd] += (-1)^(t+u+v) Σ E^cd_τνφ R_(t+τ)(u+ν)(v+φ) for each primitive ket.
 * expandFourRows and hermiteCoulomb in integrals/ do the same for any class.
 */
import {
  cubeOffset,
  expansionPattern,
  hermiteIndices,
  UNROLLED_PAIRS,
  type HermiteIndex,
} from "../../src/compute/expansion-pattern";
import { CONSTANTS } from "../../src/compute/layout";
import { SHELL_KINDS } from "../../src/integrals/shell-kinds";
import {
  add,
  block,
  constant,
  load,
  range,
  store,
  subtract,
  sum,
  text,
  times,
  type Lines,
} from "./simd";

/** R_tuv is unrolled up to this order. */
const CUBE_ORDER = 8;
/** With at most so many products, R stays in locals and the bra's indices are unrolled too. */
const FUSED_PRODUCTS = 500;
const FUSED_ORDER = 6;

interface KetClass {
  readonly name: string;
  readonly order: number;
  readonly rows: readonly (readonly HermiteIndex[])[];
  readonly nonzeros: number;
}

function describe(pair: string): KetClass {
  const [a, b] = pair.split(" ").map((name) => SHELL_KINDS[name]);
  const indices = hermiteIndices(a.l + b.l);
  const rows = expansionPattern(a, b).map((row) => row.map((position) => indices[position]));
  return { name: pair.replace(" ", "_"), order: a.l + b.l, rows, nonzeros: rows.flat().length };
}

const nameOf = (index: HermiteIndex, n = 0): string => `r${n}_${index.join("_")}`;

/** Declares R^0_tuv up to `order`, and only those R^n that they need (HJO eqs. 9.9.18-20). */
function recursion(order: number): string[] {
  const declared = new Map<string, string>();
  function need(index: HermiteIndex, n: number): string {
    const name = nameOf(index, n);
    if (!declared.has(name)) declared.set(name, `const ${name} = ${formula(index, n)};`);
    return name;
  }
  function formula(index: HermiteIndex, n: number): string {
    // Lowering the smallest index most often leaves one term.
    const power = Math.min(...index.filter(Boolean));
    if (power === Infinity) return load("seed", 48 + 16 * n);
    const axis = index.indexOf(power);
    const lower = (by: number): string =>
      need(index.with(axis, power - by) as unknown as HermiteIndex, n + 1);
    const first = times("xyz"[axis], lower(1));
    if (power === 1) return first;
    return add(first, power === 2 ? lower(2) : times(constant(power - 1), lower(2)));
  }
  for (const index of hermiteIndices(order)) need(index, 0);
  const distance = [..."xyz"].map((axis, k) => `const ${axis} = ${load("seed", 16 * k)};`);
  return [...(order > 0 ? distance : []), ...declared.values()];
}

function cubeKernel(order: number): string {
  return block(
    `function cube${order}(seed: usize, cube: usize): void`,
    recursion(order),
    hermiteIndices(order).map((index) => store("cube", cubeOffset(index), nameOf(index))),
  );
}

/** Adds to one row of `half`, given the names of R for the ket's indices. */
function expandRow(
  ket: KetClass,
  r: (index: HermiteIndex) => string,
  e: (position: number) => string,
  combine: typeof add,
): string[] {
  let position = 0;
  return ket.rows.map((row, column) => {
    const products = sum(row.map((index) => times(e(position++), r(index))));
    return store("out", 16 * column, combine(load("out", 16 * column), products));
  });
}

/** Runs `setUp` for each item, then `body` for each of its contractions. */
function overItems(ket: KetClass, seedBytes: string, setUp: Lines, body: Lines): Lines {
  return [
    "const end = batch.itemsEnd;",
    "const half = batch.half;",
    "const rowBytes = batch.rowBytes;",
    "let seed = batch.seeds;",
    block(
      `for (let at = batch.items; at < end; at += ITEM_BYTES, seed += ${seedBytes})`,
      "let e = changetype<Item>(at).primitive;",
      "let corner = half + changetype<Item>(at).column;",
      "let left = contractions;",
      setUp,
      block("do", "let out = corner;", body, [
        `e += ${16 * ket.nonzeros};`,
        `corner += ${16 * ket.rows.length};`,
      ]) + " while (--left);",
    ),
  ];
}

/** A few coefficients stay in registers; many are read where they are used. */
function coefficients(ket: KetClass): { declare: string[]; e: (position: number) => string } {
  const read = (position: number): string => load("e", CONSTANTS.TWIN_EXPANSION + 16 * position);
  if (ket.nonzeros > 8) return { declare: [], e: read };
  return {
    declare: range(ket.nonzeros).map((k) => `const e${k} = ${read(k)};`),
    e: (k) => `e${k}`,
  };
}

function fusedKernel(ket: KetClass, braOrder: number): string {
  const order = braOrder + ket.order;
  const { declare, e } = coefficients(ket);
  const rows = hermiteIndices(braOrder).map(([t, u, v]) => [
    expandRow(
      ket,
      ([i, j, k]) => nameOf([t + i, u + j, v + k]),
      e,
      (t + u + v) % 2 ? subtract : add,
    ),
    "out += rowBytes;",
  ]);
  return block(
    `function ${ket.name}_${braOrder}(batch: Batch, contractions: i32): void`,
    overItems(ket, `${16 * (4 + order)}`, recursion(order), [declare, rows]),
  );
}

/** For any bra: R goes through the cube, and a loop runs over the bra's indices. */
function loopingKernel(ket: KetClass): string {
  const { declare, e } = coefficients(ket);
  const used = new Map(ket.rows.flat().map((index) => [nameOf(index), cubeOffset(index)]));
  const row = block(
    "for (let h = 0; h < hermites; h++, out += rowBytes)",
    "const index = hermiteAt(h);",
    "const r = cube + index.cube;",
    "const sign = f64x2.splat(index.sign);",
    [...used].map(([name, offset]) => `const ${name} = ${times("sign", load("r", offset))};`),
    expandRow(ket, nameOf, e, add),
  );
  return block(
    `function ${ket.name}(batch: Batch, contractions: i32, bra: PairClass): void`,
    `const order = bra.order + ${ket.order};`,
    "const hermites = bra.hermites;",
    "const cube = batch.cube;",
    overItems(ket, "16 * (4 + order)", "fillCube(order, seed, cube);", [declare, row]),
  );
}

/** A bra's order is never below its ket's. */
const fusedOrders = (ket: KetClass): number[] =>
  range(FUSED_ORDER - ket.order + 1).filter(
    (order) => order >= ket.order && hermiteIndices(order).length * ket.nonzeros <= FUSED_PRODUCTS,
  );

export function ketsSource(): string {
  const kets = UNROLLED_PAIRS.map(describe);
  const cubes = range(CUBE_ORDER + 1).slice(4);
  const choose = (ket: KetClass, index: number): string =>
    block(
      `case ${index}:`,
      fusedOrders(ket).map(
        (order) => `if (bra.order == ${order}) ${ket.name}_${order}(batch, contractions); else`,
      ),
      `${ket.name}(batch, contractions, bra);`,
      "return true;",
    );
  return text([
    'import { Batch, Item, ITEM_BYTES } from "../integrals/batch";',
    'import { hermiteAt, hermiteCoulomb } from "../integrals/hermite";',
    'import { PairClass } from "./layout";',
    cubes.map(cubeKernel),
    block(
      "export function fillCube(order: i32, seed: usize, cube: usize): void",
      cubes.map((order) => `if (order == ${order}) cube${order}(seed, cube); else`),
      "hermiteCoulomb(order, seed, cube);",
    ),
    kets.map((ket) => [
      fusedOrders(ket).map((order) => fusedKernel(ket, order)),
      loopingKernel(ket),
    ]),
    block(
      "export function expandUnrolledKets(batch: Batch, bra: PairClass, ket: PairClass): bool",
      "const contractions = ket.contractionsA * ket.contractionsB;",
      block("switch (ket.unrolled)", kets.map(choose)),
      "return false;",
    ),
  ]);
}

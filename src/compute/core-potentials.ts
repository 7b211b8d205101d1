/** The kernels of one core potential, which lies at the origin. */
import {
  allocate,
  allocateZeros,
  doublesAt,
  putDoubles,
  putIntegers,
  putRecord,
  putRecords,
  scope,
} from "./heap";
import type { RecordValues } from "./layout";
import type { Operand } from "./linear-algebra";
import { parallel } from "./parallel";
import { runtime } from "./runtime";

type Vector3 = readonly [number, number, number];

/** A monomial times Σ_p c_p a_p^lift exp(-a_p r²). Differentiating a Gaussian raises the lift. */
export interface LiftedMonomial {
  readonly coefficient: number;
  readonly powers: Vector3;
  readonly lift: number;
}

/** The functions of a shell, or derivatives of them. */
export interface PolynomialShell {
  readonly center: Vector3;
  readonly exponents: readonly number[];
  readonly coefficients: readonly number[];
  readonly functions: readonly (readonly LiftedMonomial[])[];
  /** The highest degree and the highest lift of any monomial. */
  readonly degree: number;
  readonly lift: number;
}

export const countFunctions = (shells: readonly PolynomialShell[]): number =>
  shells.reduce((sum, shell) => sum + shell.functions.length, 0);

export const highest = (shells: readonly PolynomialShell[], what: "degree" | "lift"): number =>
  shells.reduce((most, shell) => Math.max(most, shell[what]), 0);

function putShells(shells: readonly PolynomialShell[]): number {
  let end = 0;
  const records = shells.map(({ center: [x, y, z], functions, degree, lift, ...radial }) => {
    let start = 0;
    end += functions.length;
    return {
      ...{ x, y, z, degree, lift },
      primitives: radial.exponents.length,
      exponents: putDoubles(radial.exponents),
      coefficients: putDoubles(radial.coefficients),
      offset: end - functions.length,
      size: functions.length,
      starts: putIntegers([0, ...functions.map(({ length }) => (start += length))]),
      monomials: putRecords(
        "LiftedMonomial",
        functions.flat().map(({ powers: [i, j, k], ...rest }) => ({ i, j, k, ...rest })),
      ),
    };
  });
  return putRecords("PolynomialShell", records);
}

/** Γ(n/2) */
const halfGamma = (n: number): number =>
  n === 1 ? Math.sqrt(Math.PI) : n === 2 ? 1 : (n / 2 - 1) * halfGamma(n - 2);

/** ⟨bra| U |ket⟩, without the products of primitives that are below `threshold`. */
export function integrateLocal(
  bras: readonly PolynomialShell[],
  kets: readonly PolynomialShell[],
  terms: readonly Omit<RecordValues<"RadialTerm">, "gamma">[],
  threshold: number,
): Operand {
  const [rows, columns] = [countFunctions(bras), countFunctions(kets)];
  return scope(() => {
    const values = allocateZeros(rows * columns);
    const job = putRecord("LocalPotential", {
      bras: putShells(bras),
      kets: putShells(kets),
      ketCount: kets.length,
      terms: putRecords(
        "RadialTerm",
        terms.map((term) => ({ ...term, gamma: halfGamma(term.power + 1) })),
      ),
      termCount: terms.length,
      threshold,
      values,
      columns,
    });
    const scratch = runtime().kernels.localScratchBytes(highest([...bras, ...kets], "degree"));
    parallel("integrateLocalRow", job, bras.length, scratch);
    return { rows, columns, data: doublesAt(values, rows * columns).slice() };
  });
}

export interface AngularTables {
  /** How many values l and λ take. */
  readonly channels: number;
  readonly orders: number;
  /** [monomial][lm][λ] for the direction of a centre; the same array for the same centre. */
  towards(center: Vector3): Float64Array;
}

/** ∫ Y_lm χ dΩ as [function χ][lm][radius], for an even number of radii. */
export function projectShells(
  shells: readonly PolynomialShell[],
  angular: AngularTables,
  radii: readonly number[],
): Operand {
  const { channels, orders } = angular;
  const [rows, columns] = [countFunctions(shells), channels ** 2 * radii.length];
  return scope(() => {
    const tables = shells.map(({ center }) => angular.towards(center));
    const addresses = new Map([...new Set(tables)].map((table) => [table, putDoubles(table)]));
    const values = allocate(8 * rows * columns);
    const job = putRecord("Projection", {
      shells: putShells(shells),
      tables: putIntegers(tables.map((table) => addresses.get(table)!)),
      channels,
      orders,
      radii: putDoubles(radii),
      points: radii.length,
      values,
    });
    const [degree, lift] = [highest(shells, "degree"), highest(shells, "lift")];
    const scratch = runtime().kernels.projectionScratchBytes(job, degree, lift);
    parallel("projectShell", job, shells.length, scratch);
    return { rows, columns, data: doublesAt(values, rows * columns).slice() };
  });
}

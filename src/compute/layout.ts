/**
 * What TypeScript and the kernels agree on. The build writes these constants and records as
 * AssemblyScript, so each is declared once.
 */
import * as corePotentials from "./contracts/core-potentials";
import * as fitting from "./contracts/fitting";
import * as functionals from "./contracts/functionals";
import * as quadrature from "./contracts/quadrature";
import * as tensors from "./contracts/tensors";
import * as transform from "./contracts/transform";
import * as triples from "./contracts/triples";
import * as determinants from "./contracts/determinants";
import * as grids from "./contracts/grids";
import * as integrals from "./contracts/integrals";
import * as linearAlgebra from "./contracts/linear-algebra";

const MAX_L = 6;
const MAX_ORDER = 4 * MAX_L + 4;
const KIB = 1024;

export const CONSTANTS = {
  /** i functions. */
  MAX_L,
  /** The highest Hermite order: that of two pairs, each differentiated twice. */
  MAX_ORDER,
  /** R_tuv lies at 16 ((t CUBE + u) CUBE + v), so adding indices is adding offsets. */
  CUBE: MAX_ORDER + 1,

  // Fixed places in memory. The module's own constants lie below the first.
  CONTROL: 64 * KIB,
  HERMITE_TABLE: 65 * KIB,
  BOYS_TABLES: 256 * KIB,
  BOYS_TABLE_BYTES: 64 * KIB,
  HEAP: (256 + 64 * (MAX_ORDER + 1)) * KIB,

  /** Rows of a Boys table for each unit of its argument. */
  BOYS_ROWS_PER_UNIT: 8,
  /** A batch of kets closes at this many function pairs or primitive pairs. */
  BATCH_COLUMNS: 64,
  BATCH_PRIMITIVES: 128,
  /** The matrix multiply packs this much of the inner dimension at a time. */
  PANEL_DEPTH: 256,
  /** The eigensolver updates this many rows of the eigenvector matrix in one task. */
  STRIP: 8,

  // A primitive twin is a row of f64x2: 1/p, P, the Schwarz bound, then the coefficients E.
  TWIN_INVERSE_EXPONENT: 0,
  TWIN_CENTER: 16,
  TWIN_BOUND: 64,
  TWIN_EXPANSION: 80,
} as const;

/** From this argument on, F_n(T) for n ≤ order equals its asymptotic form to 1e-15. */
export const boysLimit = (order: number): number => 36 + 3 * order;

/** A field is a number, an address (`usize`), or the address of another record. */
export const RECORDS = {
  ...linearAlgebra.records,
  ...integrals.records,
  ...tensors.records,
  ...transform.records,
  ...triples.records,
  ...determinants.records,
  ...grids.records,
  ...quadrature.records,
  ...functionals.records,
  ...fitting.records,
  ...corePotentials.records,
} as const;

export type RecordName = keyof typeof RECORDS;
export type RecordValues<Name extends RecordName> = Record<keyof (typeof RECORDS)[Name], number>;

export interface FieldPlace {
  readonly name: string;
  readonly type: string;
  readonly offset: number;
}

/** Fields in declared order at their natural alignment, as AssemblyScript places them. */
export function placeFields(record: RecordName): { fields: FieldPlace[]; bytes: number } {
  let end = 0;
  const fields = Object.entries(RECORDS[record]).map(([name, type]) => {
    const size = type === "f64" ? 8 : 4;
    const offset = Math.ceil(end / size) * size;
    end = offset + size;
    return { name, type, offset };
  });
  return { fields, bytes: Math.ceil(end / 8) * 8 };
}

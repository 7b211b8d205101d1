/** The records and kernels of wasm-kernels/functionals. */

/** In the order of the enum in wasm-kernels/functionals/run.ts, which says what each does. */
export const OPERATIONS = [
  "input",
  "output",
  "one",
  "scaled",
  "sum",
  "product",
  "sumWithProduct",
  "productWithSum",
  "atLeast",
  "ifPositive",
  "reciprocal",
  "sqrt",
  "cbrt",
  "exp",
  "expm1",
  "log",
  "log1p",
  "atan",
  "erfc",
] as const;

export type Operation = (typeof OPERATIONS)[number];

/** Straight-line code that turns rows of inputs into rows of outputs, point by point. */
export interface Program {
  readonly inputs: number;
  readonly outputs: number;
  readonly registers: number;
  /** Five numbers an instruction: the operation, its target and three operands. */
  readonly code: Int32Array;
  /** One for each instruction. */
  readonly constants: Float64Array;
}

export const records = {
  RowProgram: {
    length: "i32",
    code: "usize",
    constants: "usize",
    /** Points that go through the program together. */
    strip: "i32",
  },
} as const;

export interface Kernels {
  runProgram(
    program: number,
    count: number,
    inputs: number,
    outputs: number,
    scratch: number,
  ): void;
}

export const tasks = [] as const;

import type { Program } from "./contracts/functionals";
import { allocate, doublesAt, putDoubles, putIntegers, putRecord, scope } from "./heap";
import { runtime } from "./runtime";

/** Enough points to repay decoding an instruction, and few enough for registers to stay cached. */
const STRIP = 64;
const BLOCK = 256;

export interface PlacedProgram {
  /** For `runProgram`. */
  readonly address: number;
  /** What one thread needs to run it on `count` points. */
  scratchBytes(count: number): number;
}

/** The program stays in memory until the enclosing scope ends. */
export function putProgram({ code, constants, registers }: Program): PlacedProgram {
  return {
    address: putRecord("RowProgram", {
      length: constants.length,
      code: putIntegers(code),
      constants: putDoubles(constants),
      strip: STRIP,
    }),
    scratchBytes: (count) => 8 * registers * Math.min(count, STRIP),
  };
}

/** The output rows for input rows of any one length, on the calling thread. */
export function evaluateProgram(
  program: Program,
  rows: readonly ArrayLike<number>[],
): Float64Array[] {
  if (rows.length !== program.inputs || rows.some((row) => row.length !== rows[0].length)) {
    throw new Error(`The program takes ${program.inputs} rows of equal length.`);
  }
  const points = rows[0].length;
  const results = Array.from({ length: program.outputs }, () => new Float64Array(points));
  scope(() => {
    const { address, scratchBytes } = putProgram(program);
    const inputs = allocate(8 * BLOCK * program.inputs);
    const outputs = allocate(8 * BLOCK * program.outputs);
    const scratch = allocate(scratchBytes(BLOCK));
    for (let start = 0; start < points; start += BLOCK) {
      const used = Math.min(BLOCK, points - start);
      const count = 4 * Math.ceil(used / 4);
      const block = doublesAt(inputs, count * program.inputs).fill(0);
      rows.forEach((row, r) => {
        for (let p = 0; p < used; p++) block[r * count + p] = row[start + p];
      });
      runtime().kernels.runProgram(address, count, inputs, outputs, scratch);
      results.forEach((row, r) => row.set(doublesAt(outputs + 8 * r * count, used), start));
    }
  });
  return results;
}

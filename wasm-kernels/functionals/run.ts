// Interprets a program from src/math/expression/compile.ts. A register holds a strip of points,
// and each instruction loops over it. The target may be one of the operands.
import { RowProgram } from "../generated/layout";
import { addProduct, doubleAt } from "../memory";
import {
  arctangent,
  cubeRoot,
  errorComplement,
  expLess,
  logarithm,
  logOnePlus,
} from "./elementary";

/** As OPERATIONS in src/compute/contracts/functionals.ts. Operands a, b, c; the constant k. */
enum Operation {
  Input, // input row a
  Output, // to an output row: k a where b > 0, else 0
  One,
  Scaled, // k a
  Sum, // a + k b
  Product, // a b
  SumWithProduct, // a + k b c
  ProductWithSum, // a b + k c
  AtLeast, // max(a, b)
  IfPositive, // b where a > 0, else c
  Reciprocal,
  Sqrt,
  Cbrt,
  Exp,
  Expm1,
  Log,
  Log1p,
  Atan,
  Erfc,
}

function functionOf(operation: i32, x: v128): v128 {
  switch (operation) {
    case Operation.Cbrt:
      return cubeRoot(x);
    case Operation.Exp:
      return expLess(x, 0);
    case Operation.Expm1:
      return expLess(x, 1);
    case Operation.Log:
      return logarithm(x);
    case Operation.Log1p:
      return logOnePlus(x);
    case Operation.Atan:
      return arctangent(x);
    default:
      return errorComplement(x);
  }
}

function productAt(a: usize, b: usize): v128 {
  return f64x2.mul(v128.load(a), v128.load(b));
}

/** One strip of `bytes` a register. Rows of inputs and outputs lie `rowBytes` apart. */
function runStrip(
  program: RowProgram,
  bytes: usize,
  rowBytes: usize,
  inputs: usize,
  outputs: usize,
  registers: usize,
): void {
  const zero = f64x2.splat(0);
  const one = f64x2.splat(1);
  let code = program.code;
  for (let n = 0; n < program.length; n++, code += 20) {
    const operation = load<i32>(code);
    const to = registers + bytes * load<u32>(code, 4);
    const a = registers + bytes * load<u32>(code, 8);
    const b = registers + bytes * load<u32>(code, 12);
    const c = registers + bytes * load<u32>(code, 16);
    const k = f64x2.splat(doubleAt(program.constants, n));
    let i: usize = 0;
    switch (operation) {
      case Operation.Input: {
        const row = inputs + rowBytes * load<u32>(code, 8);
        for (; i < bytes; i += 16) v128.store(to + i, v128.load(row + i));
        break;
      }
      case Operation.Output: {
        const row = outputs + rowBytes * load<u32>(code, 4);
        for (; i < bytes; i += 16) {
          const kept = f64x2.gt(v128.load(b + i), zero);
          v128.store(row + i, v128.and(f64x2.mul(k, v128.load(a + i)), kept));
        }
        break;
      }
      case Operation.One:
        for (; i < bytes; i += 16) v128.store(to + i, one);
        break;
      case Operation.Scaled:
        for (; i < bytes; i += 16) v128.store(to + i, f64x2.mul(k, v128.load(a + i)));
        break;
      // The four commonest take four points a turn.
      case Operation.Sum:
        for (; i < bytes; i += 32) {
          v128.store(to + i, addProduct(v128.load(a + i), k, v128.load(b + i)));
          v128.store(to + i, addProduct(v128.load(a + i, 16), k, v128.load(b + i, 16)), 16);
        }
        break;
      case Operation.Product:
        for (; i < bytes; i += 32) {
          v128.store(to + i, productAt(a + i, b + i));
          v128.store(to + i, f64x2.mul(v128.load(a + i, 16), v128.load(b + i, 16)), 16);
        }
        break;
      case Operation.SumWithProduct:
        for (; i < bytes; i += 32) {
          v128.store(to + i, addProduct(v128.load(a + i), k, productAt(b + i, c + i)));
          const next = f64x2.mul(v128.load(b + i, 16), v128.load(c + i, 16));
          v128.store(to + i, addProduct(v128.load(a + i, 16), k, next), 16);
        }
        break;
      case Operation.ProductWithSum:
        for (; i < bytes; i += 32) {
          v128.store(to + i, addProduct(productAt(a + i, b + i), k, v128.load(c + i)));
          const next = f64x2.mul(v128.load(a + i, 16), v128.load(b + i, 16));
          v128.store(to + i, addProduct(next, k, v128.load(c + i, 16)), 16);
        }
        break;
      case Operation.AtLeast:
        for (; i < bytes; i += 16) {
          v128.store(to + i, f64x2.pmax(v128.load(a + i), v128.load(b + i)));
        }
        break;
      case Operation.IfPositive:
        for (; i < bytes; i += 16) {
          const positive = f64x2.gt(v128.load(a + i), zero);
          v128.store(to + i, v128.bitselect(v128.load(b + i), v128.load(c + i), positive));
        }
        break;
      case Operation.Reciprocal:
        for (; i < bytes; i += 16) v128.store(to + i, f64x2.div(one, v128.load(a + i)));
        break;
      case Operation.Sqrt:
        for (; i < bytes; i += 16) v128.store(to + i, f64x2.sqrt(v128.load(a + i)));
        break;
      default:
        for (; i < bytes; i += 16) v128.store(to + i, functionOf(operation, v128.load(a + i)));
    }
  }
}

/**
 * Runs the program on `count` points, a multiple of 4. `inputs` (read) and `outputs` (written) are
 * consecutive rows of `count` f64. `scratch` has the size that `putProgram` gives. None overlap.
 */
export function runProgram(
  program: usize,
  count: i32,
  inputs: usize,
  outputs: usize,
  scratch: usize,
): void {
  const record = changetype<RowProgram>(program);
  const rowBytes: usize = 8 * count;
  const stripBytes: usize = 8 * record.strip;
  for (let at: usize = 0; at < rowBytes; at += stripBytes) {
    runStrip(record, min(stripBytes, rowBytes - at), rowBytes, inputs + at, outputs + at, scratch);
  }
}

/** From an expression graph to a program of instructions over rows of points. */
import { OPERATIONS, type Operation, type Program } from "../../compute/contracts/functionals";
import type { Expression, Node } from "./graph";

/** An instruction before it has registers. */
interface Step {
  readonly operation: Operation;
  readonly operands: readonly Step[];
  readonly constant: number;
  /** The input or output row. */
  readonly row?: number;
}

const step = (operation: Operation, operands: Step[], constant = 0): Step => ({
  operation,
  operands,
  constant,
});

function memoized<Key, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value === undefined) known.set(key, (value = make(key)));
    return value;
  };
}

/** All powers of a base come from one reciprocal, one cube root, square roots and products. */
function powersOf(base: Step): (twelfths: number) => Step {
  const power: (twelfths: number) => Step = memoized((n: number) => {
    if (n === 12) return base;
    if (n === -12) return step("reciprocal", [base]);
    if (n === 4) return step("cbrt", [base]);
    if (n === 8) return step("product", [power(4), power(4)]);
    if (n > 0 && n < 12) return step("sqrt", [power(2 * n)]);
    const first = n % 12 === 0 ? 12 * Math.trunc(n / 24) : 12 * Math.floor(n / 12);
    return step("product", [power(first), power(n - first)]);
  });
  return power;
}

function lowering(): (node: Node) => Step {
  const powers = memoized(powersOf);
  const lower: (node: Node) => Step = memoized(({ kind, operands, constant }: Node) => {
    if (kind === "input") return { ...step(kind, []), row: constant };
    if (kind === "power") return powers(lower(operands[0]))(Math.round(12 * constant));
    return step(kind, operands.map(lower), constant);
  });
  return lower;
}

/** Each step after its operands, and how often each is read. */
function schedule(results: readonly Step[]): { steps: Step[]; reads: Map<Step, number> } {
  const steps: Step[] = [];
  const reads = new Map<Step, number>();
  function visit(next: Step): void {
    const before = reads.get(next) ?? 0;
    reads.set(next, before + 1);
    if (before > 0) return;
    next.operands.forEach(visit);
    steps.push(next);
  }
  results.forEach(visit);
  return { steps, reads };
}

/** A product that only one sum reads is done within that sum, and is never stored. */
function fuseProducts(results: readonly Step[]): Step[] {
  const { reads } = schedule(results);
  const fuses = (term: Step) => term.operation === "product" && reads.get(term) === 1;
  const fuse: (old: Step) => Step = memoized((old: Step) => {
    const [a, b] = old.operands;
    if (old.operation !== "sum" || !(fuses(a) || fuses(b))) {
      return { ...old, operands: old.operands.map(fuse) };
    }
    return fuses(b)
      ? step("sumWithProduct", [a, ...b.operands].map(fuse), old.constant)
      : step("productWithSum", [...a.operands, b].map(fuse), old.constant);
  });
  return results.map(fuse);
}

/** Every output is zero at the points where `where` is not positive. */
export function compile(
  outputs: readonly Expression[],
  inputs: number,
  where: Expression,
): Program {
  const lower = lowering();
  const test = step("scaled", [lower(where.node)], where.scale);
  const results = outputs.map(({ node, scale }, row) => ({
    ...step("output", [lower(node), test], scale),
    row,
  }));
  const { steps, reads } = schedule(fuseProducts(results));

  const code = new Int32Array(5 * steps.length);
  const places = new Map<Step, number>();
  const free: number[] = [];
  let registers = 0;
  steps.forEach((next, i) => {
    const sources = next.operands.map((operand) => places.get(operand)!);
    next.operands.forEach((operand, k) => {
      reads.set(operand, reads.get(operand)! - 1);
      if (reads.get(operand) === 0) free.push(sources[k]);
    });
    // The register freed last is the likeliest to be in the cache.
    const target = next.operation === "output" ? next.row! : (free.pop() ?? registers++);
    places.set(next, target);
    if (next.operation === "input") sources.push(next.row!);
    code.set([OPERATIONS.indexOf(next.operation), target, ...sources], 5 * i);
  });
  const constants = Float64Array.from(steps, ({ constant }) => constant);
  return { inputs, outputs: outputs.length, registers, code, constants };
}

/** While `linearize` runs, each operation notes here how its result depends on its operands. */

export interface Entry<T> {
  readonly result: T;
  readonly operands: readonly T[];
  /** The change of the result, given those of the operands that change. */
  forward(changeOf: (operand: T) => T | undefined): T;
  /** ∂L/∂operand, given ∂L/∂result. */
  backward(weight: T, operand: T): T;
}

export const tape: { entries?: unknown[] } = {};

export function record<T>(entry: Entry<T>): T {
  tape.entries?.push(entry);
  return entry.result;
}

/** Runs `work` with another tape, or with none. */
export function withTape<R, T>(entries: Entry<T>[] | undefined, work: () => R): R {
  const before = tape.entries;
  tape.entries = entries;
  try {
    return work();
  } finally {
    tape.entries = before;
  }
}

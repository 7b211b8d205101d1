import type { Quantity, Result } from "./result";

/** Solving one geometry again moves a number by less than this. */
const SAME = 1e-6;

const label = (quantity: Quantity): string => JSON.stringify({ ...quantity, value: 0 });

/** Steps at one geometry find the same numbers again; each is listed once. */
export function addQuantities({ quantities }: Result, found: readonly Quantity[]): void {
  const known = new Map(quantities.map((quantity) => [label(quantity), quantity.value]));
  const isRepeat = (one: Quantity): boolean =>
    Math.abs((known.get(label(one)) ?? NaN) - one.value) < SAME;
  quantities.push(...found.filter((one) => !isRepeat(one)));
}

// The small parts of the shapes of stored data.
import * as z from "zod/mini";

/** Stops at the first bad item, where `z.array` would describe millions of them. */
export const listOf = <T>(item: z.ZodMiniType<T>, least = 0) =>
  z.custom<readonly T[]>(
    (list) =>
      Array.isArray(list) &&
      list.length >= least &&
      list.every((each) => item.safeParse(each).success),
  );

export const [number, string, boolean] = [z.number(), z.string(), z.boolean()];
export const whole = (least: number, most: number) => z.int().check(z.gte(least), z.lte(most));
export const positive = number.check(z.positive());
export const numbers = z.custom<readonly number[]>(
  (list) => Array.isArray(list) && list.every(Number.isFinite),
);
export const vector = numbers.check(z.length(3));
export const vectors = listOf(vector, 1);
export const charge = whole(-1000, 1000);
export const multiplicity = whole(1, 1000);
export const sameLength = (...lists: (readonly unknown[] | undefined)[]): boolean =>
  lists.every((list) => !list || list.length === lists[0]?.length);

/** The cheapest order in which to multiply several tensors, two at a time. */
import { product, without, type Indexed } from "./layout";

/** The indices of the product of two tensors. */
export const merged = (a: string, b: string): string => without(a, b) + without(b, a);

interface Order {
  /** Multiplications, with each number that is written counted as several. */
  readonly cost: number;
  readonly first: readonly [number, number];
}

const COST_OF_WRITING = 8;

function cheapest(indices: readonly string[], sizeOf: (letters: string) => number): Order {
  let best: Order = { cost: indices.length < 2 ? 0 : Infinity, first: [0, 1] };
  indices.forEach((a, i) =>
    indices.slice(0, i).forEach((b, j) => {
      const rest = [...indices.filter((_, n) => n !== i && n !== j), merged(a, b)];
      const own = sizeOf(a + without(b, a)) + COST_OF_WRITING * sizeOf(merged(a, b));
      const cost = own + cheapest(rest, sizeOf).cost;
      if (cost < best.cost) best = { cost, first: [j, i] };
    }),
  );
  return best;
}

/** The two to multiply first, then the others. */
export function nextPair<T extends Indexed>(factors: readonly T[]): [T, T, ...T[]] {
  const letters = factors.map(({ indices }) => indices);
  const sizes = factors.flatMap(({ layout }) => layout.spaces.map(({ size }) => size));
  const all = letters.join("");
  const sizeOf = (some: string) => product([...some].map((letter) => sizes[all.indexOf(letter)]));
  const [i, j] = factors.length > 2 ? cheapest(letters, sizeOf).first : [0, 1];
  return [factors[i], factors[j], ...factors.filter((_, n) => n !== i && n !== j)];
}

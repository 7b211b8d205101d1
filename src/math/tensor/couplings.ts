/**
 * Which blocks of two tensors meet in their product. They fall into independent matrix products,
 * one for each spin and symmetry of the summed indices (Stanton, Gauss, Watts and Bartlett,
 * J. Chem. Phys. 94, 4334 (1991)).
 */
import { keyOf, layoutOf, nameOf, pick, shared, without } from "./layout";
import type { Indexed, Layout } from "./layout";
import type { Range, Side } from "./matrices";
import { memo } from "./memo";

/** C[rows, columns] += A[rows, depth] B[depth, columns] */
export interface Sides<T = Side> {
  readonly rows: T;
  readonly columns: T;
  readonly depth: T;
}

type Ranges = Map<string, Range>;

/** For each value of the summed indices' segments, the ranges that go with it in A and in B. */
function meetings(a: Indexed, b: Indexed, indices: Sides<string>): Sides<Ranges>[] {
  const found = new Map<string, Sides<Ranges>>();
  for (const [tensor, free] of [[a, "rows"] as const, [b, "columns"] as const]) {
    for (const block of tensor.layout.blocks.values()) {
      const entry = (letters: string): [string, Range] => {
        const at = pick(block.at, tensor.indices, letters);
        const sizes = pick(block.sizes, tensor.indices, letters);
        return [keyOf(at), { at, sizes, starts: at.map(() => 0) }];
      };
      const [key, depth] = entry(indices.depth);
      const fresh = { rows: new Map(), columns: new Map(), depth: new Map([[key, depth]]) };
      const meeting: Sides<Ranges> = found.get(key) ?? fresh;
      meeting[free].set(...entry(indices[free]));
      found.set(key, meeting);
    }
  }
  return [...found.values()].filter(({ rows, columns }) => rows.size > 0 && columns.size > 0);
}

const overlap = (a: Ranges, b: Ranges): boolean => [...a.keys()].some((key) => b.has(key));

/** No two of them share an element of C. */
export function couplings(a: Indexed, b: Indexed, indices: Sides<string>): Sides[] {
  let groups: Sides<Ranges>[] = [];
  for (const joined of meetings(a, b, indices)) {
    const touches = ({ rows, columns }: Sides<Ranges>) =>
      overlap(rows, joined.rows) && overlap(columns, joined.columns);
    for (let other; (other = groups.find(touches));) {
      const taken = other;
      groups = groups.filter((group) => group !== taken);
      for (const side of ["rows", "columns", "depth"] as const)
        taken[side].forEach((range, key) => joined[side].set(key, range));
    }
    groups.push(joined);
  }
  return groups.map((group) => {
    const side = (name: keyof Sides) => ({
      indices: indices[name],
      ranges: [...group[name].values()],
    });
    return { rows: side("rows"), columns: side("columns"), depth: side("depth") };
  });
}

const layouts = memo<Layout>();

export const productLayout = (a: Indexed, b: Indexed, output: string): Layout =>
  layouts(`${nameOf(a)} ${nameOf(b)} ${output}`, () => {
    const depth = shared(a.indices, b.indices);
    const [rows, columns] = [without(a.indices, depth), without(b.indices, depth)];
    const addresses = meetings(a, b, { rows, columns, depth }).flatMap((meeting) =>
      [...meeting.rows.values()].flatMap((row) =>
        [...meeting.columns.values()].map(({ at }) =>
          pick([...row.at, ...at], rows + columns, output),
        ),
      ),
    );
    const spaces = [...a.layout.spaces, ...b.layout.spaces];
    return layoutOf(pick(spaces, a.indices + b.indices, output), addresses);
  });

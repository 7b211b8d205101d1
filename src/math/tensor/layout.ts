/** Which blocks a tensor has, and where they lie. A block that is absent is zero. */
import { memo } from "./memo";
import type { Rule, Segment, Space } from "./space";

/** The number of a segment in each space. */
export type Address = readonly number[];

/** Row-major. */
export interface Block {
  readonly at: Address;
  readonly offset: number;
  readonly length: number;
  readonly sizes: readonly number[];
  readonly strides: readonly number[];
}

export interface Layout {
  /** For the keys of plans. */
  readonly id: number;
  readonly spaces: readonly Space[];
  /** By `keyOf` their address, in the order in which they lie. */
  readonly blocks: ReadonlyMap<string, Block>;
  readonly length: number;
}

export const keyOf = (at: Address): string => String.fromCharCode(...at);

export const product = (sizes: readonly number[]): number => sizes.reduce((a, b) => a * b, 1);

export const stridesOf = (sizes: readonly number[]): number[] =>
  sizes.map((_, axis) => product(sizes.slice(axis + 1)));

const layouts = memo<Layout>();
let count = 0;

export function layoutOf(spaces: readonly Space[], addresses: readonly Address[]): Layout {
  const given = new Map(addresses.map((at) => [keyOf(at), at]));
  const keys = [...given.keys()].sort();
  return layouts(`${spaces.map(({ key }) => key).join()} ${keys.length} ${keys.join("")}`, () => {
    const blocks = new Map<string, Block>();
    let offset = 0;
    for (const key of keys) {
      const at = given.get(key) ?? [];
      const sizes = at.map((segment, axis) => spaces[axis].segments[segment].size);
      const length = product(sizes);
      blocks.set(key, { at, offset, length, sizes, strides: stridesOf(sizes) });
      offset += length;
    }
    return { id: count++, spaces, blocks, length: offset };
  });
}

export const addressesOf = ({ blocks }: Layout): Address[] => [...blocks.values()].map((b) => b.at);

export function allowedLayout(spaces: readonly Space[], rule: Rule): Layout {
  const allowed: Address[] = [];
  const at: number[] = [];
  const segments: Segment[] = [];
  const visit = (axis: number): void => {
    if (axis === spaces.length) {
      if (rule(segments)) allowed.push([...at]);
      return;
    }
    for (at[axis] = 0; at[axis] < spaces[axis].segments.length; at[axis]++) {
      segments[axis] = spaces[axis].segments[at[axis]];
      visit(axis + 1);
    }
  };
  visit(0);
  return layoutOf(spaces, allowed);
}

const unions = memo<Layout>();

/** Every block that any of them has. */
export const union = (parts: readonly Layout[]): Layout =>
  unions(parts.map(({ id }) => id).join(), () =>
    layoutOf(parts[0].spaces, parts.flatMap(addressesOf)),
  );

/** A layout with a letter for each index. */
export interface Indexed {
  readonly layout: Layout;
  readonly indices: string;
}

export const nameOf = ({ layout, indices }: Indexed): string => `${layout.id}:${indices}`;

/** Of values that go with `indices`, those of the letters `wanted`. */
export const pick = <T>(values: readonly T[], indices: string, wanted: string): T[] =>
  [...wanted].map((letter) => values[indices.indexOf(letter)]);

/** The letters of `indices` that `other` has too, or lacks. */
export const shared = (indices: string, other: string): string =>
  [...indices].filter((letter) => other.includes(letter)).join("");

export const without = (indices: string, other: string): string =>
  [...indices].filter((letter) => !other.includes(letter)).join("");

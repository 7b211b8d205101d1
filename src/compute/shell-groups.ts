import { putDoubles, putRecords } from "./heap";
import type { RecordValues } from "./layout";

/** One function of a shell: a polynomial, and which radial function of the contraction it takes. */
export interface Component {
  readonly terms: readonly { coefficient: number; powers: readonly [number, number, number] }[];
  readonly radial: number;
}

export interface ShellKind {
  /** s, p, sp, d, f, ...; Cartesian shells carry their size: d6, f10. */
  readonly name: string;
  /** The highest angular momentum. */
  readonly l: number;
  readonly components: readonly Component[];
}

/** Neighbouring shells that share a centre and exponents, and so share most of their work. */
export interface ShellGroup {
  readonly kind: ShellKind;
  readonly center: readonly [number, number, number];
  readonly exponents: readonly number[];
  /** [contraction][radial][primitive], with all normalisation included. */
  readonly coefficients: readonly (readonly (readonly number[])[])[];
  /** Index of the first function. */
  readonly offset: number;
  readonly atom: number;
}

/** The function 1. Paired with it, a group stands alone; paired with itself, it is a point. */
export const UNIT_GROUP: ShellGroup = {
  kind: {
    name: "s",
    l: 0,
    components: [{ radial: 0, terms: [{ coefficient: 1, powers: [0, 0, 0] }] }],
  },
  center: [0, 0, 0],
  exponents: [0],
  coefficients: [[[1]]],
  offset: 0,
  atom: 0,
};

export const groupSize = (group: ShellGroup): number =>
  group.kind.components.length * group.coefficients.length;

export const functionCount = (groups: readonly ShellGroup[]): number =>
  groups.reduce((sum, group) => sum + groupSize(group), 0);

function putComponents({ components }: ShellKind): number {
  const records = components.map(({ terms, radial }) => ({
    radial,
    termCount: terms.length,
    terms: putRecords(
      "Term",
      terms.map(({ coefficient, powers: [i, j, k] }) => ({ coefficient, i, j, k })),
    ),
  }));
  return putRecords("Component", records);
}

export function putGroups(groups: readonly ShellGroup[]): number {
  const kinds = new Map(groups.map(({ kind }) => [kind.name, kind]));
  const components = new Map([...kinds].map(([name, kind]) => [name, putComponents(kind)]));
  const describe = (group: ShellGroup): RecordValues<"Group"> => ({
    x: group.center[0],
    y: group.center[1],
    z: group.center[2],
    l: group.kind.l,
    size: group.kind.components.length,
    components: components.get(group.kind.name)!,
    contractions: group.coefficients.length,
    radials: group.coefficients[0].length,
    primitives: group.exponents.length,
    exponents: putDoubles(group.exponents),
    coefficients: putDoubles(group.coefficients.flat(2)),
    offset: group.offset,
    atom: group.atom,
  });
  return putRecords("Group", groups.map(describe));
}

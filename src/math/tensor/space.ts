/** What an index runs over: orbitals, say, in runs of one spin and one symmetry. */

export interface Run {
  readonly size: number;
  /** 2 m_s: 1 for α, -1 for β, and 0 for spatial orbitals. */
  readonly spin?: number;
  /** Of D2h or a subgroup, numbered so that the direct product is the exclusive or. */
  readonly irrep?: number;
}

export interface Segment extends Required<Run> {
  /** The index of its first member in the space. */
  readonly start: number;
}

export interface Space {
  readonly name: string;
  readonly size: number;
  /** None is empty. */
  readonly segments: readonly Segment[];
  /** Equal for spaces that can be summed over together. */
  readonly key: string;
}

export function space(name: string, runs: number | readonly Run[]): Space {
  let size = 0;
  const segments = (typeof runs === "number" ? [{ size: runs }] : runs)
    .filter((run) => run.size > 0)
    .map((run: Run) => ({
      size: run.size,
      spin: run.spin ?? 0,
      irrep: run.irrep ?? 0,
      start: (size += run.size) - run.size,
    }));
  const key = `${name}(${segments.map((s) => `${s.size}:${s.spin}:${s.irrep}`).join()})`;
  return { name, size, segments, key };
}

/** The α members, then the β members. */
export const spinSpace = (name: string, alpha: Space, beta: Space): Space =>
  space(name, [
    ...alpha.segments.map((segment) => ({ ...segment, spin: 1 })),
    ...beta.segments.map((segment) => ({ ...segment, spin: -1 })),
  ]);

/** Whether the block of these segments, one for each index, can be other than zero. */
export type Rule = (segments: readonly Segment[]) => boolean;

/**
 * The selection rule of an operator of this irrep that changes 2 M_S by `spin`, from the first half
 * of the indices (the smaller, if they are odd in number) to the second, as in t_ijab and ⟨pq|rs⟩.
 */
export const conserving =
  ({ irrep = 0, spin = 0 } = {}): Rule =>
  (segments) => {
    const half = segments.length >> 1;
    const product = segments.reduce((all, segment) => all ^ segment.irrep, 0);
    const change = segments.reduce((all, s, axis) => all + (axis < half ? -s.spin : s.spin), 0);
    return product === irrep && change === spin;
  };

export const everyBlock: Rule = () => true;

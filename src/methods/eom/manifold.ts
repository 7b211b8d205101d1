/**
 * The kinds of state that EOM-CCSD reaches. All are eigenvectors of the Jacobian of CCSD. An electron
 * leaves for, or comes from, a "continuum" orbital that has no energy and no integrals (Stanton and
 * Gauss, J. Chem. Phys. 111, 8785 (1999)), so the equations of CCSD serve for ions too.
 */
import { joinColumns, zeros } from "../../math/matrix";
import { embedded, P, space, spinSpace, sum, term, tidy } from "../../math/tensor/index";
import type { Rule, Space, Tensor, Window } from "../../math/tensor/index";
import type { Amplitudes } from "../cc/equations";
import { problemOf, type Index, type Problem } from "../cc/problem";

export interface Manifold {
  readonly problem: Problem;
  /** Of the ground state. */
  readonly t: Amplitudes;
  /** The blocks that its states may have, where not all. */
  readonly admits?: Rule;
  /** Its states change their sign when α and β are exchanged. */
  readonly oddInSpin?: boolean;
}

/** The number of the continuum orbital among those of the result. */
export const CONTINUUM = -1;

/** Triplets with M_S = 0, which are written in spin orbitals. */
export function tripletsOf(closed: Manifold): Manifold {
  const problem = problemOf(closed.problem.reference, false);
  const [alpha, beta] = problem.spins.map(({ windows }) => windows);
  const t = tidy(() => {
    const singles = [alpha, beta].map(({ o, v }) => term(1, "ia", embedded(closed.t.t1, [o, v])));
    const doubles = (factor: number, p: typeof alpha, q: typeof alpha) =>
      term(factor, "ijab", embedded(closed.t.t2, [p.o, q.o, p.v, q.v]));
    const parts = [doubles(1, alpha, beta), ...[alpha, beta].map((p) => doubles(1 / 2, p, p))];
    return { t1: sum("ia", ...singles), t2: sum("ijab", P("ij,ab", ...parts)) };
  });
  return { problem, t, oddInSpin: true };
}

/** The continuum orbital stands before those of α, or after those of β, so that they stay in one run. */
const beside = <T>(spin: number, others: readonly T[], one: T): T[] =>
  spin === 0 ? [one, ...others] : [...others, one];

function extended(index: Index, parts: readonly Space[], spin: number): [Index, Window[]] {
  const { name } = index.space;
  const longer = space(name, beside<{ size: number }>(spin, parts[spin].segments, { size: 1 }));
  const spaces = parts.with(spin, longer);
  const whole = spaces.length === 1 ? longer : spinSpace(name, spaces[0], spaces[1]);
  const { coefficients, energies, numbers } = index;
  return [
    {
      space: whole,
      coefficients: joinColumns(beside(spin, [coefficients], zeros(coefficients.rows, 1))),
      energies: Float64Array.from(beside(spin, [...energies], 0)),
      numbers: beside(spin, numbers, CONTINUUM),
    },
    spaces.map((part, n) => ({ whole, part, start: n * spaces[0].size })),
  ];
}

/** States with an electron of this spin fewer, if the continuum is "v", or more, if it is "o". */
export function ionsOf({ problem, t }: Manifold, kind: "o" | "v", spin: number): Manifold {
  const side = kind === "o" ? "occupied" : "virtual";
  const parts = problem.spins.map(({ windows }) => windows[kind].part);
  const [index, windows] = extended(problem[side], parts, spin);
  const inside = { whole: index.space, part: problem[side].space, start: spin === 0 ? 1 : 0 };
  const moved = <Name extends string>(blocks: Readonly<Record<Name, Tensor>>) => {
    const entries = Object.entries<Tensor>(blocks).map(([name, x]) => {
      const windows = x.spaces.map((own) => (own.name === kind ? inside : undefined));
      return [name, windows.some(Boolean) ? embedded(x, windows) : x];
    });
    return Object.fromEntries(entries) as Record<Name, Tensor>;
  };
  const continuum = index.space.segments.at(spin === 0 ? 0 : -1);
  return {
    problem: {
      ...problem,
      [side]: index,
      spins: problem.spins.map((own, n) => ({
        ...own,
        windows: { ...own.windows, [kind]: windows[n] },
      })),
      f: moved(problem.f),
      g: moved(problem.g),
    },
    t: moved(t),
    admits(segments) {
      const half = segments.length / 2;
      const own = kind === "o" ? segments.slice(0, half) : segments.slice(half);
      return own.filter(({ start }) => start === continuum?.start).length === 1;
    },
  };
}

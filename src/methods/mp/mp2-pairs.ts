/** First-order amplitudes, for each pair of spins. They have the order of (ia|jb). */
import { heapBytesLeft } from "../../compute/heap";
import { rangeOf } from "../../integrals/transform/orbitals";
import { multiply, transposeTimes } from "../../math/algebra";
import { contract, divide, tensorOf, type Tensor, type Windows } from "../../math/tensor/index";
import type { Levels, Reference } from "../correlation/reference";

export interface Scaling {
  readonly opposite: number;
  readonly same: number;
  readonly singles: number;
}

export interface Channel {
  /** i, a, j and b. */
  readonly orbitals: readonly [Levels, Levels, Levels, Levels];
  readonly spins: readonly [number, number];
  /** Both electrons have the same orbitals. */
  readonly alike: boolean;
  /** It stands for all pairs of a closed shell. */
  readonly closed: boolean;
}

/** Those that have any amplitudes; αβ is there as βα too. */
export function channelsOf({ kind, alpha, beta }: Reference): Channel[] {
  const both = kind === "RHF" ? [alpha] : [alpha, beta];
  return both
    .flatMap((first, s) =>
      both.map((second, t): Channel => ({
        orbitals: [first.occupied, first.virtual, second.occupied, second.virtual],
        spins: [s, t],
        alike: s === t,
        closed: kind === "RHF",
      })),
    )
    .filter(({ orbitals }) => orbitals.every(({ space }) => space.size > 0));
}

/** A batch of integrals takes at most this part of the memory that is left, and so many bytes. */
const BATCH_SHARE = 1 / 16;
const BATCH_BYTES = 16 * 2 ** 20;

/** How many i are taken together. */
export function batchSize({ orbitals: [, a, j, b] }: Channel, memory: number): number {
  const bytes = Math.min(BATCH_BYTES, BATCH_SHARE * heapBytesLeft(memory));
  return bytes / (8 * a.space.size * j.space.size * b.space.size);
}

const signed = (levels: Levels, axis: number, windows: Windows = []): Float64Array =>
  levels.energies.slice(...rangeOf(levels, windows[axis])).map((e) => (axis % 2 ? -e : e));

/** t_iajb = (ia|jb) / (ε_i + ε_j - ε_a - ε_b) */
export const doubles = ({ orbitals }: Channel, g: Tensor, windows: Windows): Tensor =>
  divide(
    g,
    orbitals.map((levels, axis) => signed(levels, axis, windows)),
  );

export const exchanged = (t: Tensor): Tensor => contract("ibja->iajb", t);

/** f_ia and t_ia = f_ia / (ε_i - ε_a) for each spin of ROHF; else Brillouin's theorem leaves none. */
export const singles = ({ kind, alpha, beta }: Reference) =>
  (kind === "ROHF" ? [alpha, beta] : []).map(({ occupied, virtual, fock }) => {
    const block = transposeTimes(occupied.coefficients, multiply(fock, virtual.coefficients));
    const f = tensorOf([occupied.space, virtual.space], block.data);
    return { occupied, virtual, f, t: divide(f, [signed(occupied, 0), signed(virtual, 1)]) };
  });

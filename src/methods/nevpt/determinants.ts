/** States over determinants, and what is left of them when electrons are taken out. */
import { zeros, type Matrix } from "../../math/matrix";
import { spinsOf } from "../ci/counting";
import { configurationOf, determinantOf, type CiVector } from "../ci/space";

/** The electrons of each spin, α and β; or a set of orbitals for each, as bits. */
export type BySpin = readonly [number, number];

/** One row for each α string and one column for each β string. The α creators stand first. */
export interface Expansion extends Matrix {
  readonly electrons: BySpin;
}

/** `sign` times the state without the electrons in these orbitals, the lowest α one taken first. */
export interface Removal {
  readonly state: Expansion;
  readonly orbitals: BySpin;
  readonly sign: number;
}

/** The determinants with one α string and some β strings, by their places in `Strings.of`. */
export interface Strip {
  readonly electrons: BySpin;
  readonly alpha: number;
  readonly betas: Int32Array;
}

function countBits(bits: number): number {
  let count = 0;
  for (let left = bits; left > 0; left &= left - 1) count++;
  return count;
}

/** The ways in which electrons of one spin fill the orbitals, as bits. */
export class Strings {
  private readonly lists: number[][];
  private readonly places: Int32Array;
  private readonly known = new Map<number, Int32Array>();

  constructor(readonly irreps: readonly number[]) {
    this.lists = Array.from({ length: irreps.length + 1 }, () => []);
    this.places = new Int32Array(2 ** irreps.length).map(
      (_, bits) => this.lists[countBits(bits)].push(bits) - 1,
    );
  }

  of(electrons: number): readonly number[] {
    return this.lists[electrons] ?? [];
  }

  irrepOf(bits: number): number {
    return this.irreps.reduce((all, irrep, p) => ((bits >> p) & 1 ? all ^ irrep : all), 0);
  }

  blank(electrons: BySpin): Expansion {
    return { ...zeros(this.of(electrons[0]).length, this.of(electrons[1]).length), electrons };
  }

  /** The component M_S = S of a spin-adapted state. */
  expand({ space, vector }: CiVector): Expansion {
    const state = this.blank(spinsOf(space.electrons, space.multiplicity));
    for (const run of space.runs) {
      const { rows, columns, data } = run.coupling;
      for (let index = 0; index < run.configurations; index++) {
        const first = run.start + index * rows;
        const configuration = configurationOf(space, run, index);
        run.patterns.forEach((pattern, d) => {
          let value = 0;
          for (let f = 0; f < rows; f++) value += vector[first + f] * data[f * columns + d];
          const { orbitals, sign } = removalOf(state, determinantOf(configuration, pattern));
          state.data[this.places[orbitals[0]] * state.columns + this.places[orbitals[1]]] =
            sign * value;
        });
      }
    }
    return state;
  }

  /** For each string, ±(1 + its place) once `added` is put before it; 0 if the two overlap. */
  private completions(electrons: number, added: number): Int32Array {
    const key = 32 * added + electrons;
    const complete = (bits: number): number => {
      if (bits & added) return 0;
      let swaps = 0;
      for (let left = added; left > 0; left &= left - 1)
        swaps += countBits(bits & ((left & -left) - 1));
      return (swaps & 1 ? -1 : 1) * (1 + this.places[bits | added]);
    };
    if (!this.known.has(key)) this.known.set(key, Int32Array.from(this.of(electrons), complete));
    return this.known.get(key)!;
  }

  /** Where a strip lies in the state before the removal: its row, its columns and its sign. */
  private locate({ state, orbitals, sign }: Removal, { electrons, alpha }: Strip) {
    const row = this.completions(electrons[0], orbitals[0])[alpha];
    const passes = countBits(orbitals[1]) * electrons[0];
    return {
      before: (Math.abs(row) - 1) * state.columns - 1,
      columns: this.completions(electrons[1], orbitals[1]),
      factor: sign * Math.sign(row) * (passes & 1 ? -1 : 1),
    };
  }

  /** One row for each removal, over the determinants of the strip. */
  gather(removals: readonly Removal[], strip: Strip): Matrix {
    const { betas } = strip;
    const result = zeros(removals.length, betas.length);
    removals.forEach((removal, k) => {
      const { before, columns, factor } = this.locate(removal, strip);
      const [from, to] = [removal.state.data, result.data];
      for (let b = 0, at = k * betas.length; factor !== 0 && b < betas.length; b++, at++) {
        const column = columns[betas[b]];
        if (column > 0) to[at] = factor * from[before + column];
        else if (column < 0) to[at] = -factor * from[before - column];
      }
    });
    return result;
  }

  /** The adjoint of `gather`: puts the electrons back into each row, and adds it to its state. */
  scatter(removals: readonly Removal[], strip: Strip, { data: from }: Matrix): void {
    const { betas } = strip;
    removals.forEach((removal, k) => {
      const { before, columns, factor } = this.locate(removal, strip);
      const to = removal.state.data;
      for (let b = 0, at = k * betas.length; factor !== 0 && b < betas.length; b++, at++) {
        const column = columns[betas[b]];
        if (column > 0) to[before + column] += factor * from[at];
        else if (column < 0) to[before - column] -= factor * from[at];
      }
    });
  }
}

/** Takes the spin orbitals (2 p for α, 2 p + 1 for β) out in turn. The sign is 0 if one repeats. */
export function removalOf(state: Expansion, spinOrbitals: readonly number[]): Removal {
  let [alpha, beta, sign] = [0, 0, 1];
  for (const next of spinOrbitals) {
    const p = next >> 1;
    const later = next & 1 ? beta >> p : alpha >> p;
    if (later & 1) sign = 0;
    if ((countBits(later) + (next & 1 ? 0 : countBits(beta))) & 1) sign = -sign;
    if (next & 1) beta |= 1 << p;
    else alpha |= 1 << p;
  }
  return { state, orbitals: [alpha, beta], sign };
}

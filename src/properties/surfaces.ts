import type { Wavefunction } from "../methods/wavefunction";
import { electrostaticPotential, gridAround, sampleField, type Field, type Grid } from "./fields";
import { isosurface, type Mesh } from "./isosurface";

/** What a surface shows. The potential is mapped on a surface of the density. */
export type Subject = Field | { readonly kind: "potential" };

export interface Surface {
  readonly subject: Subject;
  /** Atomic units. */
  readonly isovalue: number;
  readonly positive: Mesh;
  readonly negative: Mesh;
  /** At the vertices of `positive`, in hartree per unit charge. */
  readonly potential?: Float64Array;
}

const USUAL_ISOVALUE = { orbital: 0.05, density: 0.05, spinDensity: 0.005, potential: 0.002 };
/** Tried in turn for an orbital that is spread too thin for the usual value. */
const LOWER_ISOVALUES = [0.03, 0.02, 0.01, 0.005, 0.002];
const LEAST_ENCLOSED = 0.5;

/** The potential is costly at each vertex, and its surface is featureless. */
const POINTS_PER_ATOM = { orbital: 7000, density: 15_000, spinDensity: 15_000, potential: 2500 };
const ATOM_RANGE = [10, 60];

interface Samples {
  readonly grid: Grid;
  readonly values: Float32Array;
}

/** Makes the surfaces of one wavefunction, and keeps the last samples for a moving isovalue. */
export class SurfaceMaker {
  private last?: Samples & { key: string };

  constructor(private readonly wavefunction: Wavefunction) {}

  /** Without an isovalue, picks one that shows the subject well. */
  make(subject: Subject, isovalue = this.tellingIsovalue(subject)): Surface {
    const { grid, values } = this.sample(subject, isovalue);
    const positive = isosurface(grid, values, isovalue);
    const negative = isosurface(grid, values, -isovalue);
    const surface = { subject, isovalue, positive, negative };
    if (subject.kind !== "potential") return surface;
    return { ...surface, potential: electrostaticPotential(this.wavefunction, positive.positions) };
  }

  private tellingIsovalue(subject: Subject): number {
    const usual = USUAL_ISOVALUE[subject.kind];
    if (subject.kind !== "orbital") return usual;
    const enclosesEnough = (isovalue: number) =>
      enclosedProbability(this.sample(subject, isovalue), isovalue) >= LEAST_ENCLOSED;
    return [usual, ...LOWER_ISOVALUES].find(enclosesEnough) ?? Math.min(...LOWER_ISOVALUES);
  }

  /** One box serves an octave of isovalues: large for a diffuse surface, fine for a tight one. */
  private sample(subject: Subject, isovalue: number): Samples {
    const floor = 2 ** Math.floor(Math.log2(isovalue));
    const key = JSON.stringify([subject, floor]);
    if (this.last?.key === key) return this.last;

    const { wavefunction } = this;
    const field: Field = subject.kind === "potential" ? { kind: "density" } : subject;
    const [fewest, most] = ATOM_RANGE;
    const atoms = Math.min(Math.max(wavefunction.molecule.atoms.length, fewest), most);
    const grid = gridAround(wavefunction, field, floor, atoms * POINTS_PER_ATOM[subject.kind]);
    this.last = { key, grid, values: sampleField(wavefunction, field, grid) };
    return this.last;
  }
}

function enclosedProbability({ grid, values }: Samples, isovalue: number): number {
  let sum = 0;
  for (const value of values) if (Math.abs(value) > isovalue) sum += value * value;
  return sum * grid.spacing ** 3;
}

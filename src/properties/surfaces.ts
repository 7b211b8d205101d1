import type { Wavefunction } from "../methods/wavefunction";
import {
  electrostaticPotential,
  gridAround,
  partsOf,
  sampleField,
  type Field,
  type Grid,
} from "./fields";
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
  /** The first vertex of each mesh that belongs to the partner of a combination. */
  readonly partnerFrom?: { readonly positive: number; readonly negative: number };
}

const USUAL_ISOVALUE = {
  orbital: 0.05,
  combination: 0.05,
  density: 0.05,
  spinDensity: 0.005,
  potential: 0.002,
};
/** Tried in turn for an orbital that is spread too thin for the usual value. */
const LOWER_ISOVALUES = [0.03, 0.02, 0.01, 0.005, 0.002];
const LEAST_ENCLOSED = 0.5;

/** Densities have fine detail at the nuclei; the potential is costly at each vertex. */
const POINTS_PER_ATOM = {
  orbital: 7000,
  combination: 7000,
  density: 15_000,
  spinDensity: 15_000,
  potential: 6000,
};
const ATOM_RANGE = [10, 60];

/** A surface with fewer triangles shows its facets. */
const FEWEST_TRIANGLES = 6500;
const MOST_FINER_POINTS = 500_000;

const fieldOf = (subject: Subject): Field =>
  subject.kind === "potential" ? { kind: "density" } : subject;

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
    const [first, partner] = partsOf(fieldOf(subject));
    if (partner) return joined(subject, this.make(first, isovalue), this.make(partner, isovalue));
    const samples = this.sample(subject, isovalue);
    let lobes = lobesOf(samples, isovalue);
    const grid = finerGrid(samples.grid, lobes);
    if (grid) {
      const values = sampleField(this.wavefunction, fieldOf(subject), grid);
      lobes = lobesOf({ grid, values }, isovalue);
    }
    const [positive, negative] = lobes;
    const surface = { subject, isovalue, positive, negative };
    if (subject.kind !== "potential") return surface;
    return { ...surface, potential: electrostaticPotential(this.wavefunction, positive.positions) };
  }

  private tellingIsovalue(subject: Subject): number {
    const usual = USUAL_ISOVALUE[subject.kind];
    if (subject.kind !== "orbital" && subject.kind !== "combination") return usual;
    const parts = partsOf(subject);
    if (parts.length > 1) return Math.min(...parts.map((part) => this.tellingIsovalue(part)));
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
    const field = fieldOf(subject);
    const [fewest, most] = ATOM_RANGE;
    const atoms = Math.min(Math.max(wavefunction.molecule.atoms.length, fewest), most);
    const grid = gridAround(wavefunction, field, floor, atoms * POINTS_PER_ATOM[subject.kind]);
    this.last = { key, grid, values: sampleField(wavefunction, field, grid) };
    return this.last;
  }
}

function joinMeshes(a: Mesh, b: Mesh): Mesh {
  const shifted = b.indices.map((vertex) => vertex + a.positions.length / 3);
  return {
    positions: Float32Array.from([...a.positions, ...b.positions]),
    normals: Float32Array.from([...a.normals, ...b.normals]),
    indices: Uint32Array.from([...a.indices, ...shifted]),
  };
}

const joined = (
  subject: Subject,
  { isovalue, positive, negative }: Surface,
  partner: Surface,
): Surface => ({
  subject,
  isovalue,
  positive: joinMeshes(positive, partner.positive),
  negative: joinMeshes(negative, partner.negative),
  partnerFrom: { positive: positive.positions.length / 3, negative: negative.positions.length / 3 },
});

const lobesOf = ({ grid, values }: Samples, isovalue: number): Mesh[] =>
  [isovalue, -isovalue].map((level) => isosurface(grid, values, level));

/** For lobes that take up little of their grid: one close around them, which gives plenty of triangles. */
function finerGrid({ spacing: coarse }: Grid, lobes: Mesh[]): Grid | undefined {
  const triangles = lobes.reduce((sum, { indices }) => sum + indices.length / 3, 0);
  if (triangles === 0 || triangles >= FEWEST_TRIANGLES) return undefined;
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (const { positions } of lobes) {
    positions.forEach((x, i) => {
      low[i % 3] = Math.min(low[i % 3], x - 1.5 * coarse);
      high[i % 3] = Math.max(high[i % 3], x + 1.5 * coarse);
    });
  }
  const [a, b, c] = high.map((x, axis) => x - low[axis]);
  const wanted = coarse * Math.sqrt(triangles / (2 * FEWEST_TRIANGLES));
  const spacing = Math.max(wanted, Math.cbrt((a * b * c) / MOST_FINER_POINTS));
  const count = (side: number) => Math.ceil(side / spacing) + 1;
  return spacing < coarse
    ? { origin: [low[0], low[1], low[2]], spacing, shape: [count(a), count(b), count(c)] }
    : undefined;
}

function enclosedProbability({ grid, values }: Samples, isovalue: number): number {
  let sum = 0;
  for (const value of values) if (Math.abs(value) > isovalue) sum += value * value;
  return sum * grid.spacing ** 3;
}

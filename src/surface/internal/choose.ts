// Which redundant coordinates describe a geometry, and how stiff each is likely to be.
// The force constants follow Lindh, Bernhardsson, Karlström and Malmqvist, Chem. Phys. Lett. 241,
// 423 (1995), with sums of covalent radii as the reference distances. Those of torsions,
// out-of-plane bends and contacts are our own.
import { bondStretch } from "../../chem/bonds";
import { elementByNumber } from "../../chem/elements";
import { distance } from "../../chem/geometry";
import type { Atom, Molecule } from "../../chem/molecule";
import { DEGREE_IN_RADIANS } from "../../chem/units";
import { positionsOf, realAtoms } from "../positions";
import { angleAt, bend, cartesians, inverseStretch, linearBends, twist } from "./primitives";
import type { Primitive } from "./primitives";

export interface Term {
  readonly primitive: Primitive;
  /** The model's force constant. */
  readonly stiffness: number;
  /** Its share in the length of a step: 1 for a bond. */
  readonly weight: number;
}

const STRETCH = 0.45;
const BEND = 0.15;
const LINEAR_BEND = 0.05;
/** Of all the torsions about one single bond together. */
const TORSION = 0.02;
const OUT_OF_PLANE = 0.01;
/** Of two atoms whose van der Waals spheres touch. */
const CONTACT = 0.001;
/** Lindh's α in bohr⁻², by how many of the two atoms lie beyond helium. */
const DECAY = [1, 0.3949, 0.28];

/** Times the sum of the covalent radii. */
const LONGEST_BOND = 1.3;
const STRAIGHT = 165 * DEGREE_IN_RADIANS;

/** Lindh's ρ: near 1 for a single bond, and more for a multiple one. */
function bondStrength(a: Atom, b: Atom): number {
  const r = distance(a.position, b.position);
  const decay = DECAY[[a, b].filter((atom) => atom.atomicNumber > 2).length];
  return Math.min(4, Math.exp(decay * ((r / bondStretch(a, b)) ** 2 - r ** 2)));
}

const pairsOf = (items: readonly number[]): [number, number][] =>
  items.flatMap((j, n) => items.slice(0, n).map((i): [number, number] => [i, j]));

/** The neighbours of each atom: by its bonds, and by the shortest links that join the fragments. */
function connect(molecule: Molecule): number[][] {
  const { atoms } = molecule;
  const neighbours = atoms.map((): number[] => []);
  let fragment = atoms.map((_, i) => i);
  const pairs = pairsOf(realAtoms(molecule))
    .map(([i, j]) => ({ i, j, length: bondStretch(atoms[i], atoms[j]) }))
    .sort((a, b) => a.length - b.length);
  for (const { i, j, length } of pairs) {
    const [kept, joined] = [fragment[i], fragment[j]];
    if (length > LONGEST_BOND && kept === joined) continue;
    neighbours[i].push(j);
    neighbours[j].push(i);
    fragment = fragment.map((each) => (each === joined ? kept : each));
  }
  return neighbours;
}

class Skeleton {
  private readonly x: Float64Array;
  private readonly neighbours: number[][];

  constructor(private readonly molecule: Molecule) {
    this.x = positionsOf(molecule);
    this.neighbours = connect(molecule);
  }

  /** A link between fragments resists bending more than its length suggests. */
  private strength(i: number, j: number): number {
    return Math.max(0.1, bondStrength(this.molecule.atoms[i], this.molecule.atoms[j]));
  }

  private isBent(i: number, j: number, k: number): boolean {
    return Math.sin(angleAt(this.x, i, j, k)) > Math.sin(STRAIGHT);
  }

  /** Atoms that are not bonded have one too, if they are near enough to feel each other. */
  stretches(i: number, j: number): Term[] {
    const [a, b] = [this.molecule.atoms[i], this.molecule.atoms[j]];
    const r = distance(a.position, b.position);
    const primitive = inverseStretch(i, j, r);
    const bonding = STRETCH * bondStrength(a, b);
    if (this.neighbours[i].includes(j)) {
      return [{ primitive, stiffness: Math.max(bonding, 2 * CONTACT), weight: 1 }];
    }
    const touching = [a, b].reduce(
      (s, atom) => s + elementByNumber(atom.atomicNumber).vdwRadius,
      0,
    );
    const shareAtom = this.neighbours[i].some((k) => this.neighbours[j].includes(k));
    const stiffness = bonding + (shareAtom ? 0 : CONTACT * Math.exp(Math.min(1, touching - r)));
    if (stiffness < CONTACT / 10) return [];
    return [{ primitive, stiffness, weight: Math.min(1, (3 * stiffness) / STRETCH) }];
  }

  bends(j: number): Term[] {
    return pairsOf(this.neighbours[j]).flatMap(([i, k]) => {
      const strength = this.strength(i, j) * this.strength(j, k);
      if (this.isBent(i, j, k)) {
        return [{ primitive: bend(i, j, k), stiffness: BEND * strength, weight: 1 }];
      }
      if (angleAt(this.x, i, j, k) < Math.PI / 2) return [];
      const stiffness = LINEAR_BEND * strength;
      return linearBends(i, j, k).map((primitive) => ({ primitive, stiffness, weight: 1 }));
    });
  }

  /** Goes on from `inner` through `end` while the atoms lie in line, as in allene. */
  private endOfLine(inner: number, end: number): { end: number; arms: number[] } {
    for (const seen = new Set([inner]); !seen.has(end);) {
      seen.add(end);
      const others = this.neighbours[end].filter((atom) => !seen.has(atom));
      const arms = others.filter((atom) => this.isBent(inner, end, atom));
      if (arms.length > 0 || others.length === 0) return { end, arms };
      [inner, end] = [end, others[0]];
    }
    return { end, arms: [] };
  }

  torsions(j: number, k: number): Term[] {
    if (!this.neighbours[j].includes(k)) return [];
    const [near, far] = [this.endOfLine(k, j), this.endOfLine(j, k)];
    const primitives = near.arms
      .flatMap((i) => far.arms.map((l) => twist(i, near.end, far.end, l)))
      .filter(({ atoms }) => new Set(atoms).size === 4)
      .filter(({ atoms: [a, b, c, d] }) => this.isBent(a, b, c) && this.isBent(b, c, d));
    // A short bond has π character, and resists twisting far more than a single one.
    const strength = Math.min(this.strength(j, k), this.strength(near.end, far.end));
    const total = TORSION * Math.min(8, Math.max(0.1, strength ** (strength > 1 ? 3.5 : 1)));
    const share = 1 / primitives.length;
    return primitives.map((primitive) => ({ primitive, stiffness: total * share, weight: share }));
  }

  /** The angles at a flat atom do not change as it starts to leave the plane of its neighbours. */
  outOfPlane(j: number): Term[] {
    const around = this.neighbours[j];
    if (around.length !== 3) return [];
    const strength = around.reduce((product, i) => product * this.strength(i, j), 1);
    return around.flatMap((i, n) => {
      const [k, l] = [around[(n + 1) % 3], around[(n + 2) % 3]];
      if (!this.isBent(i, j, k) || !this.isBent(l, j, k)) return [];
      const primitive = twist(i, j, k, l);
      const flatness = Math.cos(primitive.measure(this.x).value) ** 2;
      return [{ primitive, stiffness: OUT_OF_PLANE * strength * flatness, weight: flatness / 3 }];
    });
  }
}

/** Cartesian coordinates of little weight catch whatever motion the others miss. */
export function chooseTerms(molecule: Molecule): Term[] {
  const skeleton = new Skeleton(molecule);
  const atoms = realAtoms(molecule);
  return [
    ...pairsOf(atoms).flatMap(([i, j]) => [
      ...skeleton.stretches(i, j),
      ...skeleton.torsions(i, j),
    ]),
    ...atoms.flatMap((j) => [...skeleton.bends(j), ...skeleton.outOfPlane(j)]),
    ...atoms.flatMap(cartesians).map((primitive) => ({ primitive, stiffness: 1e-5, weight: 1e-3 })),
  ];
}

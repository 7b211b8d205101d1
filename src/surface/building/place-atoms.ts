// Puts new atoms where a chemist would draw them.
import { species, type Species } from "../../chem/atom";
import { elementByNumber } from "../../chem/elements";
import * as v from "../../chem/geometry";
import { findLewis, type Lewis, lonePairs } from "../../chem/lewis";
import type { Atom, Molecule, Vector3 } from "../../chem/molecule";
import { setCoordinates } from "../paths/set-coordinates";
import { widestGap } from "./directions";

const TETRAHEDRAL = Math.acos(-1 / 3);

const radius = ({ atomicNumber }: Species): number => elementByNumber(atomicNumber).covalentRadius;

/** A molecule that grows, atom by atom. */
class Growth {
  readonly atoms: Atom[];
  readonly lewis: Lewis;
  private readonly neighbours: number[][];

  constructor(molecule: Molecule) {
    this.atoms = [...molecule.atoms];
    this.lewis = findLewis(molecule, true);
    this.neighbours = this.lewis.neighbours.map((around) => [...around]);
  }

  private way(from: number, to: number): Vector3 {
    return v.normalize(v.subtract(this.atoms[to].position, this.atoms[from].position));
  }

  /** Across the only bond of `host`, away from the next bond along: anti, and so staggered. */
  private antiSide(host: number): Vector3 {
    const [next] = this.neighbours[host];
    const axis = this.way(host, next);
    const arms = this.neighbours[next].map((k) => v.across(this.way(k, next), axis));
    return v.normalize(arms.find((arm) => v.norm(arm) > 0.1) ?? v.perpendicular(axis));
  }

  /** The free corners of the line, triangle or tetrahedron about `host`. */
  private corners(host: number): Vector3[] {
    const { neighbours, open } = this.lewis;
    const domains = neighbours[host].length + open[host] + lonePairs(this.atoms, this.lewis, host);
    const taken = this.neighbours[host].map((i) => this.way(host, i));
    const tilted = (from: Vector3, to: Vector3, by: number) =>
      v.add(v.scale(from, Math.cos(by)), v.scale(to, Math.sin(by)));
    if (taken.length === 1 && domains > 2) {
      const bend = domains === 3 ? (2 * Math.PI) / 3 : TETRAHEDRAL;
      return [tilted(taken[0], this.antiSide(host), bend)];
    }
    const normal = taken.length === 2 ? v.cross(taken[0], taken[1]) : v.ORIGIN;
    if (domains < 4 || v.norm(normal) < 0.2) return [widestGap(taken)];
    const back = v.normalize(v.scale(v.add(taken[0], taken[1]), -1));
    return [1, -1].map((side) => tilted(back, v.normalize(normal), (side * TETRAHEDRAL) / 2));
  }

  bond(host: number, kind: Species): void {
    const { position } = this.atoms[host];
    const room = (place: Vector3) =>
      Math.min(
        ...this.atoms.map((a, i) => (i === host ? Infinity : v.distance(a.position, place))),
      );
    const place = this.corners(host)
      .map((way) => v.add(position, v.scale(way, radius(this.atoms[host]) + radius(kind))))
      .reduce((best, each) => (room(each) > room(best) + 1e-6 ? each : best));
    this.neighbours[host].push(this.atoms.length);
    this.neighbours.push([host]);
    this.atoms.push({ ...kind, position: place });
  }
}

/** Bonded to `host`; without one, beyond the van der Waals reach of the molecule along z. */
export function addAtom(molecule: Molecule, kind: Species, host?: number): Atom[] {
  if (host !== undefined) {
    const growth = new Growth(molecule);
    growth.bond(host, kind);
    return growth.atoms;
  }
  const reach = ({ atomicNumber }: Species) => elementByNumber(atomicNumber).vdwRadius;
  const top = Math.max(...molecule.atoms.map((atom) => atom.position[2] + reach(atom)));
  const [x, y] = v.centroid(molecule.atoms.map((atom) => atom.position));
  return [...molecule.atoms, { ...kind, position: [x, y, top + reach(kind)] }];
}

/** Fills the open valences of `hosts`. The lengths of their bonds tell which are multiple. */
export function addHydrogens(molecule: Molecule, hosts: readonly number[]): Atom[] {
  const growth = new Growth(molecule);
  for (const host of hosts) {
    for (let n = 0; n < growth.lewis.open[host]; n++) growth.bond(host, species(1));
  }
  return growth.atoms;
}

/** Its bonds grow or shrink with its radius, but for those in a ring. The smaller side moves. */
export function changeAtom(molecule: Molecule, index: number, kind: Species): Molecule {
  const { bonds, neighbours } = findLewis(molecule);
  const old = molecule.atoms[index];
  const growth = radius(kind) - radius(old);
  const atoms = molecule.atoms.with(index, { ...kind, position: old.position });
  if (growth === 0) return { ...molecule, atoms };

  const side = (from: number, without: number) => {
    const found = new Set([from]);
    for (const i of found) {
      for (const j of neighbours[i]) if (i !== from || j !== without) found.add(j);
    }
    return found;
  };
  const settings = neighbours[index].flatMap((other) => {
    const [far, near] = [side(other, index), side(index, other)];
    const value = v.distance(old.position, atoms[other].position) + growth;
    if (far.has(index)) return [];
    return { atoms: far.size < near.size ? [index, other] : [other, index], value };
  });
  return setCoordinates({ ...molecule, atoms }, settings, bonds);
}

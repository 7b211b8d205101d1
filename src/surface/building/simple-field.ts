// A force field with no parameters of its own, for any element: covalent radii and VSEPR.
import { bondStretch } from "../../chem/bonds";
import { elementByNumber } from "../../chem/elements";
import * as v from "../../chem/geometry";
import { type Lewis, lonePairs, valenceElectrons } from "../../chem/lewis";
import type { Atom, Molecule } from "../../chem/molecule";
import { closePairs } from "../../chem/neighbours";
import { DEGREE_IN_RADIANS } from "../../chem/units";
import { bend, linearBends, stretch, twist } from "../internal/primitives";
import { positionsOf } from "../positions";
import { pairsAmong, spreadOut } from "./directions";
import { nudged, relaxSprings, type Spring } from "./springs";

export const STIFFNESS = { bond: 1, angle: 0.3, torsion: 0.01, contact: 0.03 };

/** Over the sum of the covalent radii. A bond within the range of its kind is left alone. */
const LENGTHS = {
  single: { least: 0.88, usual: 1, most: 1.12 },
  conjugated: { least: 0.8, usual: 0.96, most: 1.05 },
  double: { least: 0.8, usual: 0.88, most: 0.97 },
  triple: { least: 0.74, usual: 0.8, most: 0.86 },
};
/** Of the sum of the van der Waals radii: a hydrogen bond is about this short. */
const CLOSEST_CONTACT = 0.7;
const STRAIGHT = 172 * DEGREE_IN_RADIANS;

export function angleSprings(i: number, j: number, k: number, rest: number): Spring[] {
  const stiffness = STIFFNESS.angle;
  return rest > STRAIGHT
    ? linearBends(i, j, k).map((primitive) => ({ primitive, rest: 0, stiffness }))
    : [{ primitive: bend(i, j, k), rest, stiffness }];
}

/** The torsions about the bond from j to k that have a meaning at `x`. */
export const twistsAbout = ({ neighbours }: Lewis, [j, k]: readonly number[], x: Float64Array) =>
  neighbours[j]
    .flatMap((i) => neighbours[k].map((l) => twist(i, j, k, l)))
    .filter((primitive) => new Set(primitive.atoms).size === 4 && !primitive.singular?.(x));

const isMetal = (atom: Atom): boolean => valenceElectrons(atom) === undefined;

function bondSprings(atoms: readonly Atom[], { bonds, orders, piBonds }: Lewis): Spring[] {
  return bonds.map(([i, j], b) => {
    const [one, other] = [atoms[i], atoms[j]];
    const loose = piBonds[i] + piBonds[j] > 0 || isMetal(one) || isMetal(other);
    const kinds = [loose ? LENGTHS.conjugated : LENGTHS.single, LENGTHS.double, LENGTHS.triple];
    const { least, usual, most } = kinds[orders[b] - 1];
    const now = bondStretch(one, other);
    const factor = now >= least && now <= most ? 1 : usual / now;
    const rest = factor * v.distance(one.position, other.position);
    return { primitive: stretch(i, j), rest, stiffness: STIFFNESS.bond };
  });
}

/** VSEPR holds neither for a transition metal nor for a π ligand of one, which keep their angles. */
const keepsAngles = (atoms: readonly Atom[], { neighbours, piBonds }: Lewis, j: number): boolean =>
  isMetal(atoms[j]) || (piBonds[j] > 0 && neighbours[j].some((i) => isMetal(atoms[i])));

function shapeSprings(atoms: readonly Atom[], lewis: Lewis, j: number): Spring[] {
  const around = lewis.neighbours[j];
  if (around.length < 2) return [];
  const now = around.map((i) => v.normalize(v.subtract(atoms[i].position, atoms[j].position)));
  // A radical electron bends an atom with two bonds, as in methylene.
  const pairs = lonePairs(atoms, lewis, j) || Number(around.length === 2 && lewis.open[j] > 0);
  const ways = keepsAngles(atoms, lewis, j) ? now : spreadOut(now, pairs);
  const angles = pairsAmong([...around.keys()])
    .filter(([a, b]) => !lewis.neighbours[around[a]].includes(around[b]))
    .flatMap(([a, b]) =>
      angleSprings(around[a], j, around[b], v.angle(ways[a], v.ORIGIN, ways[b])),
    );
  if (around.length !== 3 || pairs > 0 || ways === now) return angles;
  // Three angles of 120° hardly resist a step out of their plane.
  const primitive = twist(around[0], around[1], j, around[2]);
  return [...angles, { primitive, rest: Math.PI, stiffness: 10 * STIFFNESS.torsion }];
}

/** Flat about a bond between flat atoms, and staggered between tetrahedral ones. */
function torsionSprings(atoms: readonly Atom[], lewis: Lewis, x: Float64Array): Spring[] {
  const domains = (i: number) => lewis.neighbours[i].length + lonePairs(atoms, lewis, i);
  return lewis.bonds.flatMap((bond) => {
    const flat = bond.every((i) => domains(i) === 3);
    if (!flat && !bond.every((i) => domains(i) === 4)) return [];
    const [period, offset] = flat ? [Math.PI, 0] : [(2 * Math.PI) / 3, Math.PI / 3];
    return twistsAbout(lewis, bond, x)
      .slice(0, 1)
      .map((primitive) => {
        const turns = Math.round((primitive.measure(x).value - offset) / period);
        const stiffness = STIFFNESS.torsion * (flat ? 10 : 1);
        return { primitive, rest: offset + turns * period, stiffness };
      });
  });
}

function contactSprings(atoms: readonly Atom[], { neighbours }: Lewis): Spring[] {
  const radius = (i: number) => elementByNumber(atoms[i].atomicNumber).vdwRadius;
  const reach = 2 * Math.max(...[...atoms.keys()].map(radius));
  const positions = atoms.map((atom) => atom.position);
  return [...closePairs(positions, reach)]
    .filter(([i, j]) => !atoms[i].ghost && !atoms[j].ghost)
    .filter(([i, j]) => !neighbours[i].some((k) => k === j || neighbours[k].includes(j)))
    .map(([i, j]) => ({
      primitive: stretch(i, j),
      rest: CLOSEST_CONTACT * (radius(i) + radius(j)),
      stiffness: STIFFNESS.contact,
      oneSided: true,
    }));
}

export function relaxSimply(molecule: Molecule, lewis: Lewis): Molecule {
  const { atoms } = molecule;
  const start = nudged(molecule);
  const shapeFrom = (j: number) => (keepsAngles(atoms, lewis, j) ? atoms : start.atoms);
  return relaxSprings(start, [
    ...bondSprings(atoms, lewis),
    ...atoms.flatMap((_, j) => shapeSprings(shapeFrom(j), lewis, j)),
    ...torsionSprings(atoms, lewis, positionsOf(start)),
    ...contactSprings(atoms, lewis),
  ]);
}

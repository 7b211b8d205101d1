// Sets a distance, an angle or a torsion. A ring cannot turn rigidly, so it bends as a whole.
import { angle, distance } from "../../chem/geometry";
import { findLewis, type Lewis } from "../../chem/lewis";
import type { Molecule } from "../../chem/molecule";
import { freeze } from "../internal/freedom";
import { change, primitiveOf, stretch } from "../internal/primitives";
import { setCoordinates, type Setting } from "../paths/set-coordinates";
import { positionsOf } from "../positions";
import { pairsAmong } from "./directions";
import { angleSprings, STIFFNESS, twistsAbout } from "./simple-field";
import { nudged, relaxSprings, type Spring } from "./springs";

/** The ring is led to the new value in stages, so that it does not fold over. */
const STAGES = 6;
const LEADING_STIFFNESS = 300;

/** Springs that are at rest in the present geometry. */
function holdingSprings(molecule: Molecule, lewis: Lewis): Spring[] {
  const x = positionsOf(molecule);
  const at = (i: number) => molecule.atoms[i].position;
  const held = (stiffness: number) => (primitive: Spring["primitive"]) => ({
    primitive,
    rest: primitive.measure(x).value,
    stiffness,
  });
  return [
    ...lewis.bonds.map(([i, j]) => stretch(i, j)).map(held(STIFFNESS.bond)),
    ...lewis.neighbours.flatMap((around, j) =>
      pairsAmong(around).flatMap(([i, k]) => angleSprings(i, j, k, angle(at(i), at(j), at(k)))),
    ),
    ...lewis.bonds.flatMap((bond) => twistsAbout(lewis, bond, x)).map(held(STIFFNESS.torsion / 10)),
  ];
}

/** Whether a move changed another bond or, if it was for a torsion, an angle. */
function strains(before: Molecule, after: Molecule, { atoms }: Setting, lewis: Lewis): boolean {
  const others = lewis.bonds.filter(
    (bond) => atoms.length > 2 || !bond.every((i) => atoms.includes(i)),
  );
  const spans = atoms.length === 4 ? lewis.neighbours.flatMap(pairsAmong) : [];
  const length = (molecule: Molecule, [i, j]: readonly number[]) =>
    distance(molecule.atoms[i].position, molecule.atoms[j].position);
  return [...others, ...spans].some(
    (pair) => Math.abs(length(after, pair) - length(before, pair)) > 1e-6,
  );
}

/** Where it can, the side of the last atom moves as a rigid body. Otherwise `bent` is true. */
export function setMeasure(molecule: Molecule, setting: Setting) {
  // Throws for a torsion of atoms in line.
  freeze(molecule, setting.atoms);
  const lewis = findLewis(molecule);
  const rigid = setCoordinates(molecule, [setting], lewis.bonds);
  if (!strains(molecule, rigid, setting, lewis)) return { molecule: rigid, bent: false };

  const primitive = primitiveOf(setting.atoms);
  const springs = holdingSprings(molecule, lewis);
  const way = change(primitive, setting.value, primitive.measure(positionsOf(molecule)).value);
  let bent = nudged(molecule);
  for (let left = STAGES - 1; left >= 0; left--) {
    const rest = setting.value - (way * left) / STAGES;
    bent = relaxSprings(bent, [...springs, { primitive, rest, stiffness: LEADING_STIFFNESS }]);
  }
  return { molecule: setCoordinates(bent, [setting], lewis.bonds), bent: true };
}

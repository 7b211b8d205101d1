import { angle, distance, torsion } from "../../chem/geometry";
import type { Molecule } from "../../chem/molecule";
import { BOHR_IN_ANGSTROM, DEGREE_IN_RADIANS } from "../../chem/units";
import { fixed } from "../wording";

export interface Measurement {
  readonly kind: "Distance" | "Angle" | "Torsion";
  readonly value: string;
}

const degrees = (radians: number) => `${fixed(radians / DEGREE_IN_RADIANS, 1)}°`;
const straight = (radians: number) => Math.sin(radians) < 1e-4;

/** What two, three or four atoms span. */
export function measure({ atoms }: Molecule, picked: readonly number[]): Measurement | undefined {
  const [a, b, c, d] = picked.map((atom) => atoms[atom].position);
  if (!b) return undefined;
  if (!c) return { kind: "Distance", value: `${fixed(distance(a, b) * BOHR_IN_ANGSTROM, 3)} Å` };
  if (!d) return { kind: "Angle", value: degrees(angle(a, b, c)) };
  const defined = !straight(angle(a, b, c)) && !straight(angle(b, c, d));
  return { kind: "Torsion", value: defined ? degrees(torsion(a, b, c, d)) : "undefined" };
}

// Energies on a line or a grid of geometries.
import type { Molecule } from "../../chem/molecule";
import { closePairs } from "../../chem/neighbours";
import { toBohr } from "../../chem/units";
import { freeze } from "../internal/freedom";
import { messageOf } from "../positions";
import { minimize } from "../search/minimize";
import type { SearchOptions } from "../search/search";
import type { Point, Surface } from "../surface";

export interface ScanPlan {
  /** The values of each of one or two coordinates. */
  readonly axes: readonly (readonly number[])[];
  /** The geometry that has these values: made from a relaxed neighbour, if one is given. */
  readonly geometry: (values: readonly number[], from?: Molecule) => Molecule;
  /** For a relaxed scan: the search, and the atoms of each coordinate that it leaves alone. */
  readonly relax?: Pick<SearchOptions, "thresholds" | "maxSteps" | "turns"> & {
    readonly held: readonly (readonly number[])[];
  };
}

interface Solved {
  readonly point: Point;
  readonly force?: number;
}

export type ScanPoint = { readonly values: readonly number[] } & (Solved | { failure: string });

const COLLISION = toBohr(0.1, "angstrom");

function solve(surface: Surface, plan: ScanPlan, values: number[], near?: Point): Solved {
  const molecule = plan.geometry(values, plan.relax && near?.molecule);
  const nuclei = molecule.atoms.filter((atom) => !atom.ghost).map((atom) => atom.position);
  if ([...closePairs(nuclei, COLLISION)].length > 0) throw new Error("Two atoms collide.");
  if (!plan.relax) return { point: surface.at(molecule, { order: 0, near }) };
  const frozen = plan.relax.held.flatMap((atoms) => freeze(molecule, atoms));
  const outcome = minimize(surface, molecule, { ...plan.relax, frozen, near });
  if (outcome.converged) return { point: outcome.point, force: outcome.force };
  throw new Error(outcome.failure ?? `It did not relax in ${outcome.steps} steps.`);
}

/** With the last axis fastest. Each point starts from the nearest before it that was solved. */
export function* scan(surface: Surface, plan: ScanPlan): Generator<ScanPoint, void> {
  const [first, second] = plan.axes;
  const rows = first.map((a) => (second ? second.map((b) => [a, b]) : [[a]]));
  let headOfRow: Point | undefined;
  for (const row of rows) {
    let previous: Point | undefined;
    for (const values of row) {
      try {
        const solved = solve(surface, plan, values, previous ?? headOfRow);
        if (!previous) headOfRow = solved.point;
        previous = solved.point;
        yield { values, ...solved };
      } catch (error) {
        yield { values, failure: messageOf(error) };
      }
    }
  }
}

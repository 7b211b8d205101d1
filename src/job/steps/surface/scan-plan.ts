// From the options of a scan to its geometries.
import { findBonds } from "../../../chem/bonds";
import type { Molecule } from "../../../chem/molecule";
import { BOHR_IN_ANGSTROM, DEGREE_IN_RADIANS, toBohr } from "../../../chem/units";
import type { LengthUnit } from "../../../chem/units";
import type { VariableUse } from "../../../chem/variables";
import { primitiveOf } from "../../../surface/internal/primitives";
import type { ScanPlan } from "../../../surface/paths/scan";
import { setCoordinates, type Setting } from "../../../surface/paths/set-coordinates";
import { placed, positionsOf } from "../../../surface/positions";
import { THRESHOLDS } from "../../../surface/search/convergence";
import type { ScanResult } from "../../surface-results";
import type { StepContext } from "../step";
import { turnsIn } from "./frames";
import { MAX_STEPS, toIndices } from "./options";
import { isLength, POINTS, usesOf, type AxisValues, type ScanValues } from "./scan-options";

interface Axis {
  readonly uses: VariableUse[];
  /** In lower case. */
  readonly variable?: string;
  readonly units: LengthUnit;
  /** In `units` or degrees. */
  readonly values: number[];
  readonly listing: ScanResult["axes"][number];
}

const tidy = (value: number): number => Number(value.toPrecision(12));

export function readAxis(given: AxisValues, { job }: StepContext): Axis {
  const { variable, from = 0, to = 0, points = POINTS } = given;
  const uses = usesOf(given, job);
  const units = (variable !== undefined && job.zmatrix?.units) || "angstrom";
  const values = Array.from({ length: points }, (_, n) =>
    tidy((from * (points - 1 - n) + to * n) / (points - 1)),
  );
  const names = uses[0].atoms?.map((i) => `${job.molecule.atoms[i].symbol}${i + 1}`);
  const label = variable ?? `${uses[0].kind} ${names?.join("-")}`;
  const inAngstrom = values.map((value) => tidy(toBohr(value, units) * BOHR_IN_ANGSTROM));
  const listing: Axis["listing"] = isLength(uses[0])
    ? { label, unit: "angstrom", values: inAngstrom }
    : { label, unit: "degree", values };
  return { uses, variable: variable?.toLowerCase(), units, values, listing };
}

const settingsOf = ({ uses, units }: Axis, value: number): Setting[] =>
  uses.map(({ atoms = [], sign }) => ({
    atoms,
    value: sign * (atoms.length === 2 ? toBohr(value, units) : value * DEGREE_IN_RADIANS),
  }));

export function planOf({ job, state }: StepContext, axes: Axis[], options: ScanValues): ScanPlan {
  const start = state.molecule;
  const bonds = findBonds(start.atoms);
  const frozen = (options.freeze ?? []).map(toIndices).map((atoms) => {
    return { atoms, value: primitiveOf(atoms).measure(positionsOf(start)).value };
  });

  /** A rigid scan of a variable builds the Z-matrix anew; any other moves groups of atoms. */
  function geometry(values: readonly number[], from: Molecule = start): Molecule {
    const variables = new Map<string, number>();
    const settings: Setting[] = [...frozen];
    axes.forEach((axis, n) => {
      if (axis.variable !== undefined && !options.relaxed) variables.set(axis.variable, values[n]);
      else settings.push(...settingsOf(axis, values[n]));
    });
    const built = variables.size > 0 ? job.zmatrix?.positionsWith(variables) : undefined;
    const base = built ? placed(start, Float64Array.from(built.flat())) : from;
    return setCoordinates(base, settings, bonds);
  }

  const relax = {
    thresholds: THRESHOLDS[options.convergence ?? "normal"],
    maxSteps: options.maxSteps ?? MAX_STEPS,
    turns: turnsIn(job),
    held: [...frozen, ...axes.flatMap((axis) => axis.uses)].map(({ atoms = [] }) => atoms),
  };
  return { axes: axes.map((axis) => axis.values), geometry, ...(options.relaxed && { relax }) };
}

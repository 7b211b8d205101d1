import { findBonds } from "../../../chem/bonds";
import type { Molecule } from "../../../chem/molecule";
import { BOHR_IN_ANGSTROM, DEGREE_IN_RADIANS, toBohr } from "../../../chem/units";
import type { LengthUnit } from "../../../chem/units";
import type { VariableUse } from "../../../chem/variables";
import { primitiveOf } from "../../../surface/internal/primitives";
import { scan, type ScanPlan } from "../../../surface/paths/scan";
import { setCoordinates, type Setting } from "../../../surface/paths/set-coordinates";
import { placed, positionsOf } from "../../../surface/positions";
import { THRESHOLDS } from "../../../surface/search/convergence";
import type { Frame, ScanResult } from "../../surface-results";
import { runEnergy, surfaceOf } from "../position";
import type { StepContext } from "../step";
import { frameMaker, PathOrbitals, turnsIn } from "./frames";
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

/** More failed points than this are counted, not listed. */
const FAILURES_SHOWN = 3;

const tidy = (value: number): number => Number(value.toPrecision(12));

function readAxis(given: AxisValues, { job }: StepContext): Axis {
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

function planOf({ job, state }: StepContext, axes: Axis[], options: ScanValues): ScanPlan {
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

/** Fills in one curve. */
async function trace(
  context: StepContext,
  plan: ScanPlan,
  curve: ScanResult["curves"][number],
  method?: string,
  orbitals?: PathOrbitals,
): Promise<void> {
  context.report({ kind: "stage", name: `Scan with ${curve.method}` });
  const makeFrame = frameMaker(context, "scan");
  const failures: string[] = [];
  let index = 0;
  for (const each of scan(await surfaceOf(context, method), plan)) {
    if ("failure" in each) {
      failures.push(
        `The ${curve.method} scan failed at ${each.values.join(", ")}. ${each.failure}`,
      );
    } else {
      const frame = makeFrame(each.point, each.force);
      curve.frames[index] = frame;
      orbitals?.keep(frame, each.point);
    }
    index++;
  }
  const { warnings } = context.result;
  const rest = failures.length - FAILURES_SHOWN;
  warnings.push(...failures.slice(0, FAILURES_SHOWN));
  if (rest > 0) warnings.push(`The ${curve.method} scan failed at ${rest} more of its points.`);
}

/** The job stays where it was. */
export async function runScan(context: StepContext, options: ScanValues): Promise<void> {
  const { job, state, result } = context;
  const given = options.second ? [options, options.second] : [options];
  const axes = given.map((axis) => readAxis(axis, context));
  const { relaxed = false } = options;
  if (!relaxed && axes.some((axis) => axis.variable) && state.molecule !== job.molecule) {
    result.warnings.push(
      "The scan builds the Z-matrix as typed, not the geometry of the step before.",
    );
  }
  const plan = planOf(context, axes, options);
  const count = axes.reduce((product, axis) => product * axis.values.length, 1);
  const curves: ScanResult["curves"] = [];
  result.scan = { relaxed, axes: axes.map((axis) => axis.listing), curves };
  for (const method of options.methods ?? [undefined]) {
    const curve = {
      method: method ?? job.method.name,
      frames: new Array<Frame | null>(count).fill(null),
    };
    const orbitals = curves.push(curve) === 1 ? new PathOrbitals() : undefined;
    await trace(context, plan, curve, method, orbitals);
    if (orbitals) state.pathWavefunctions = orbitals.along(curve.frames);
  }
  if (curves.every(({ frames }) => frames.every((frame) => frame === null))) {
    throw new Error("No point of the scan could be solved. The warnings say why.");
  }
  await runEnergy(context);
}

// The walk that a search for a minimum and one for a saddle point share.
import type { Molecule } from "../../chem/molecule";
import type { Matrix } from "../../math/matrix";
import { dot } from "../../math/vector";
import { Chart } from "../internal/chart";
import { chooseTerms } from "../internal/choose";
import { Freedom, type Limits } from "../internal/freedom";
import { apply, difference } from "../linear";
import { messageOf, placed, positionsOf, slopeAt, type SlopedPoint } from "../positions";
import type { Point, Surface } from "../surface";
import type { Thresholds } from "./convergence";
import type { Update } from "./hessian-update";

export interface SearchOptions extends Limits {
  readonly thresholds: Thresholds;
  /** Gradient evaluations. */
  readonly maxSteps: number;
  /** Its orbitals are the first guess. */
  readonly near?: Point;
  readonly onPoint?: (point: Point, force: number) => void;
}

export interface SearchOutcome {
  /** Where the search stood at its end. */
  readonly point: SlopedPoint;
  readonly force: number;
  readonly steps: number;
  readonly converged: boolean;
  /** Why it could not go on, if it did not just run out of steps. */
  readonly failure?: string;
  /** The forces lacked some of the symmetry that was to be kept. */
  readonly loweredSymmetry: boolean;
}

/** A point that was solved, without its orbitals. */
export interface Visit {
  readonly x: Float64Array;
  readonly energy: number;
  readonly gradient: Float64Array;
  readonly hessian?: Matrix;
}

/** How often a step is shortened because its end could not be solved. */
const RETRIES = 2;

/** g·s + ½ s·H s */
export const predictedChange = (gradient: Float64Array, hessian: Matrix, s: Float64Array): number =>
  dot(gradient, s) + dot(s, apply(hessian, s)) / 2;

/** The Hessian, updated by each move between those `visits` that the chart can describe. */
export function learn(chart: Chart, hessian: Matrix, visits: readonly Visit[], update: Update) {
  const known = visits.flatMap(({ x, gradient }) => {
    const there = chart.about(x);
    return there ? [{ s: chart.locate(x), g: chart.carry(there, there.gradient(gradient)) }] : [];
  });
  return known
    .slice(1)
    .reduce(
      (h, { s, g }, n) => update(h, difference(s, known[n].s), difference(g, known[n].g)),
      hessian,
    );
}

/**
 * Coordinates are chosen anew at every step, and the Hessian is built again from the visits, so an
 * angle that straightens or a bond that breaks costs nothing that was learnt.
 */
export class Walk {
  readonly visits: Visit[] = [];
  here: { point: SlopedPoint; visit: Visit; force: number };
  private freedom: Freedom;
  private loweredSymmetry = false;
  private failure?: string;

  constructor(
    private readonly surface: Surface,
    private readonly start: Molecule,
    private readonly options: SearchOptions,
    order: 1 | 2,
  ) {
    this.freedom = new Freedom(start, options);
    this.here = this.solve(this.freedom.restore(positionsOf(start)), options.near, order);
  }

  private solve(x: Float64Array, near: Point | undefined, order: 1 | 2): Walk["here"] {
    const point = slopeAt(this.surface, placed(this.start, x), near, order);
    const { energy, gradient, hessian } = point;
    if (this.freedom.yieldTo(gradient)) this.loweredSymmetry = true;
    const visit = { x, energy, gradient, hessian };
    const force = this.freedom.force(x, gradient);
    this.visits.push(visit);
    this.options.onPoint?.(point, force);
    return { point, visit, force };
  }

  /** As in a lone atom, or a diatomic molecule whose bond is frozen. */
  get isRigid(): boolean {
    return this.freedom.directions(this.here.visit.x).columns === 0;
  }

  chart(): Chart {
    return new Chart(chooseTerms(this.here.point.molecule), this.freedom, this.here.visit.x);
  }

  /** Gives up the symmetry if the chart without it passes the test. */
  loosenIf(test: (chart: Chart) => boolean): void {
    const kept = this.freedom;
    this.freedom = new Freedom(this.start, { ...this.options, operations: [] });
    if (this.isRigid || !test(this.chart())) this.freedom = kept;
  }

  isStationary(predicted: number): boolean {
    const { force, energy } = this.options.thresholds;
    return this.here.force < force && Math.abs(predicted) < energy;
  }

  /** Solves the end of a step, or of part of it. Undefined when the search has to stop. */
  attempt(chart: Chart, step: Float64Array, order: 1 | 2): Walk["here"] | undefined {
    if (this.visits.length >= this.options.maxSteps) return undefined;
    for (let retry = 0; ; retry++) {
      try {
        const x = chart.geometryAt(step.map((move) => move / 3 ** retry));
        if (!x.every(Number.isFinite)) throw new Error("A frozen coordinate has become undefined.");
        return this.solve(x, this.here.point, order);
      } catch (error) {
        if (retry < RETRIES) continue;
        this.failure = messageOf(error);
        return undefined;
      }
    }
  }

  outcome(converged: boolean): SearchOutcome {
    const { here, visits, failure, loweredSymmetry } = this;
    const { point, force } = here;
    return { point, force, steps: visits.length, converged, failure, loweredSymmetry };
  }
}

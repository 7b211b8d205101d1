/**
 * Brueckner doubles (Handy, Pople, Head-Gordon, Raghavachari and Trucks, Chem. Phys. Lett. 164, 185
 * (1989)): the orbitals are turned until the singles of CCSD vanish. The frozen core stays as it is.
 */
import { multiply, timesTranspose, transform } from "../../math/algebra";
import { Diis } from "../../math/diis";
import { eigh, matrixFunction } from "../../math/eigh";
import { add, combine, innerProduct, joinColumns, sliceColumns } from "../../math/matrix";
import { subtract, type Matrix } from "../../math/matrix";
import { addTo, contract, term, tidy, vectorForm } from "../../math/tensor/index";
import type { Layout, Tensor } from "../../math/tensor/index";
import { combineVectors, norm } from "../../math/vector";
import type { Levels, Reference } from "../correlation/reference";
import type { CorrelationRequest } from "../correlation/solver";
import { ccsd, solveModel, type Solution } from "./cluster";
import { dressedOrbitals } from "./dressed-orbitals";
import type { Amplitudes } from "./equations";
import { ClusterConvergenceError, CONVERGENCE } from "./iterate";
import { elementsOf, problemOf, type Problem } from "./problem";

const MAX_ROUNDS = 40;
/** Each CCSD is converged to this fraction of the singles before it. */
const SLACK = 3e-3;

/** The orbitals of a problem, which outlive its integrals. */
type Frame = Omit<Problem, "f" | "g">;

/** The eigenvectors of the Fock matrix among these orbitals, one irrep at a time. */
function semicanonical(levels: Levels, orbitals: Matrix, fock: Matrix): Levels {
  if (levels.space.size === 0) return levels;
  const parts = levels.space.segments.map(({ start, size }) => {
    const part = sliceColumns(orbitals, start, start + size);
    const { values, vectors } = eigh(transform(fock, part));
    return { values, coefficients: multiply(part, vectors) };
  });
  return {
    ...levels,
    coefficients: joinColumns(parts.map(({ coefficients }) => coefficients)),
    energies: Float64Array.from(parts.flatMap(({ values }) => values)),
  };
}

/** The determinant e^T1 |0⟩, normalised (Thouless's theorem). */
function rotated({ reference, spins, closedShell }: Frame, t1: Tensor): Reference {
  const { source } = reference;
  const orthonormal = (c: Matrix) =>
    c.columns === 0
      ? c
      : multiply(
          c,
          matrixFunction(eigh(transform(source.overlap, c)), (x) => x ** -0.5),
        );
  const turned = spins.map((spin) => {
    const dressed = dressedOrbitals(spin, t1);
    const [before, occupied] = [spin.occupied.coefficients, orthonormal(dressed.occupied)];
    const change = subtract(timesTranspose(occupied, occupied), timesTranspose(before, before));
    return { occupied, virtual: orthonormal(dressed.virtual), change };
  });
  const { coulomb, exchange } = source.coulombExchange(turned.map(({ change }) => change));
  const electrons = closedShell ? 2 : 1;
  let { energy } = reference;
  const [alpha, beta = alpha] = spins.map((spin, n) => {
    const fock = combine([1, electrons, -1], [spin.fock, add(...coulomb), exchange[n]]);
    energy += (electrons / 2) * innerProduct(turned[n].change, add(spin.fock, fock));
    const occupied = semicanonical(spin.occupied, turned[n].occupied, fock);
    const virtual = semicanonical(spin.virtual, turned[n].virtual, fock);
    return { core: spin.core, occupied, virtual, fock };
  });
  return { ...reference, alpha, beta, energy };
}

/** The overlaps of two sets of occupied orbitals, and of two sets of virtual ones. */
const overlaps = (from: Frame, to: Frame): Tensor[] =>
  (["occupied", "virtual"] as const).map((kind) =>
    elementsOf(from[kind], to.reference.source.overlap, to[kind]),
  );

/** Carries the doubles to other orbitals, in place, and drops the singles. */
function carryOver({ t1, t2 }: Amplitudes, from: Frame, to: Frame): void {
  const [o, v] = overlaps(from, to);
  const half = contract("klcd,ki,lj->ijcd", t2, o, o);
  addTo(t2.clear(), "ijab", term(1, "ijcd,ca,db", half, v, v));
  t1.clear();
}

/** Each call adds the singles to those that turn the first orbitals, and extrapolates by DIIS. */
function orbitalUpdates(first: Frame, layout: Layout): (frame: Frame, t1: Tensor) => Reference {
  const form = vectorForm([layout]);
  const diis = new Diis();
  let total: Float64Array = new Float64Array(form.length);
  return (frame, t1) =>
    tidy(() => {
      const step = form.flatten([contract("kc,ki,ca->ia", t1, ...overlaps(frame, first))]);
      total = diis.extrapolate(combineVectors([1, 1], [total, step]), step);
      return rotated(first, form.unflatten(total)[0]);
    });
}

/** The solution comes with its own problem, whose reference is the Brueckner determinant. */
export function solveBrueckner(
  first: Reference,
  request: CorrelationRequest,
  onFirst: (problem: Problem) => void,
): Solution & { problem: Problem } {
  const { convergence = CONVERGENCE, monitor } = request;
  let iteration = 0;
  const counting: CorrelationRequest["monitor"] = {
    onIteration: (step) => monitor.onIteration?.({ ...step, iteration: ++iteration }),
  };
  let reference = first;
  let last: { frame: Frame; t: Amplitudes } | undefined;
  let update: ReturnType<typeof orbitalUpdates> | undefined;
  let singles = 0.3;
  for (let round = 1; round <= MAX_ROUNDS; round++) {
    const outcome = tidy(() => {
      const problem = problemOf(reference);
      const before = last;
      if (before) tidy(() => carryOver(before.t, before.frame, problem));
      else onFirst(problem);
      const asked = Math.max(convergence, SLACK * singles);
      const inner = { ...request, convergence: asked, monitor: counting };
      const { t, energy } = solveModel(problem, ccsd, inner, { start: before?.t });
      singles = norm(t.t1.data);
      monitor.log?.(`Brueckner orbitals, round ${round}: |t1| = ${singles.toExponential(1)}`);
      if (asked === convergence && singles <= convergence / 3) return { problem, t, energy };
      reference = (update ??= orbitalUpdates(problem, t.t1.layout))(problem, t.t1);
      last = { frame: problem, t };
      return { t };
    });
    if (outcome.problem) return outcome;
  }
  throw new ClusterConvergenceError(request.method, iteration, singles, convergence);
}

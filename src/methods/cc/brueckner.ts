/**
 * Brueckner doubles (Handy, Pople, Head-Gordon, Raghavachari and Trucks, Chem. Phys. Lett. 164, 185
 * (1989)): the orbitals are turned until the singles of CCSD vanish. The frozen core stays as it is.
 */
import { multiply, timesTranspose, transform } from "../../math/algebra";
import { eigh, matrixFunction } from "../../math/eigh";
import { add, combine, innerProduct, joinColumns, sliceColumns } from "../../math/matrix";
import { subtract, type Matrix } from "../../math/matrix";
import { addTo, contract, term, tidy, type Tensor } from "../../math/tensor/index";
import { norm } from "../../math/vector";
import type { Levels, Reference } from "../correlation/reference";
import type { CorrelationRequest } from "../correlation/solver";
import { ccsd, solveModel, type Solution } from "./cluster";
import { dressedOrbitals } from "./dressed-orbitals";
import { ClusterConvergenceError, CONVERGENCE } from "./iterate";
import { elementsOf, problemOf, type Problem } from "./problem";

const MAX_ROTATIONS = 40;
/** Each CCSD is converged to this fraction of the singles before it. */
const SLACK = 3e-3;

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
function rotated({ reference, spins, closedShell }: Problem, t1: Tensor): Reference {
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

/** Carries the doubles, in place, from the orbitals of one problem to those of the next. */
function carryOver(t2: Tensor, from: Pick<Problem, "occupied" | "virtual">, to: Problem): void {
  const { overlap } = to.reference.source;
  const o = elementsOf(from.occupied, overlap, to.occupied);
  const v = elementsOf(from.virtual, overlap, to.virtual);
  const half = contract("klcd,ki,lj->ijcd", t2, o, o);
  addTo(t2.clear(), "ijab", term(1, "ijcd,ca,db", half, v, v));
}

/** The solution comes with its own problem, whose reference is the Brueckner determinant. */
export function solveBrueckner(
  first: Reference,
  request: CorrelationRequest,
  onFirst: (problem: Problem) => void,
): Solution & { problem: Problem } {
  const { convergence = CONVERGENCE, monitor } = request;
  let reference = first;
  let before: (Pick<Problem, "occupied" | "virtual"> & Pick<Solution, "t">) | undefined;
  let singles = 0.3;
  let iteration = 0;
  const counting: CorrelationRequest["monitor"] = {
    onIteration: (step) => monitor.onIteration?.({ ...step, iteration: ++iteration }),
  };
  for (let rotation = 0; rotation < MAX_ROTATIONS; rotation++) {
    const outcome = tidy(() => {
      const problem = problemOf(reference);
      const last = before;
      if (last) tidy(() => carryOver(last.t.t2, last, problem));
      else onFirst(problem);
      last?.t.t1.clear();
      const asked = Math.max(convergence, SLACK * singles);
      const inner = { ...request, convergence: asked, monitor: counting };
      const { t, energy } = solveModel(problem, ccsd, inner, { start: last?.t });
      singles = norm(t.t1.data);
      monitor.log?.(
        `Brueckner orbitals, round ${rotation + 1}: |t1| = ${singles.toExponential(1)}`,
      );
      if (asked === convergence && singles <= convergence) return { problem, t, energy };
      reference = rotated(problem, t.t1);
      before = { occupied: problem.occupied, virtual: problem.virtual, t };
      return { t };
    });
    if (outcome.problem) return outcome;
  }
  throw new ClusterConvergenceError(request.method, iteration, singles, convergence);
}

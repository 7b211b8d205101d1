/** NEVPT2: second-order perturbation theory on a CASSCF state, with Dyall's Hamiltonian. */
import { InputError } from "../../chem/input-error";
import { plainOrbitals } from "../../integrals/transform/orbitals";
import { multiply, transposeTimes } from "../../math/algebra";
import { add, innerProduct, type Matrix } from "../../math/matrix";
import { tensorOf, tidy } from "../../math/tensor/index";
import type { CiVector } from "../ci/space";
import type { Reference } from "../correlation/reference";
import { meanFields } from "../mcscf/active-hamiltonian";
import { activeMatrix, matrixOf, semicanonical, type Orbital } from "../mcscf/orbitals";
import type { MultireferenceRequest, MultireferenceResult } from "../mcscf/request";
import { chosenStates, solveStates, type Solution } from "../mcscf/solution";
import { reportOf } from "../mcscf/solve";
import { activeDensity } from "../mcscf/states";
import { forEachClass, pairEnergy, type Outer, type OuterSpaces } from "./classes";
import { partiallyContracted, stronglyContracted } from "./contraction";
import { isDegenerate, shellsOf } from "./degenerate";
import { densitiesOf } from "./densities";
import { nevptRefusal, perturbationDemand } from "./demand";

export interface NevptRequest extends MultireferenceRequest {
  /** The energy goes into second differences, among geometries of which some have less symmetry. */
  readonly forHessian?: boolean;
}

/** Tighter than for CASSCF alone, since this energy is not stationary in the orbitals. */
const CONVERGENCE = 1e-7;
/** A perturber with more weight than this is no small correction. */
const INTRUDER_WEIGHT = 0.1;

/** How many of the orbitals that the reference freezes are inactive, and not active. */
function frozenAmong({ alpha, source }: Reference, inactive: Matrix): number {
  const overlaps = transposeTimes(alpha.core.coefficients, multiply(source.overlap, inactive));
  return Math.round(innerProduct(overlaps, overlaps));
}

/** The size of an active space by character is known only now. */
function checkRoom(request: MultireferenceRequest, { space }: CiVector, outer: OuterSpaces): void {
  const { electrons, multiplicity } = space;
  const active = space.orbitals.irreps.length;
  const [inactive, virtual] = [outer.inactive.space.size, outer.virtual.space.size];
  const counts = { inactive, active, virtual, electrons, multiplicity };
  const { bytes } = perturbationDemand(request.method, counts);
  if (bytes <= request.memory) return;
  const need = `${request.method} with ${active} active orbitals needs ${(bytes / 2 ** 30).toPrecision(2)} GiB`;
  throw new InputError(`${need}, which is more than the job has. Make the active space smaller.`);
}

/** The second-order energies of the job's state, by their keys in `energies`. */
export function perturb(reference: Reference, request: NevptRequest, solution: Solution) {
  const { source } = reference;
  const { functions } = solution.orbitals;
  const { inactiveFock, oneElectron, twoElectron } = solution.hamiltonian;
  const [root] = chosenStates(solution.states, request);
  const { electrons } = root.space;
  // Active orbitals without electrons are virtual ones, and all that is left is MP2.
  const emptied = electrons === 0 ? solution.orbitals.active.flat() : [];
  const orbitals = semicanonical(
    { ...solution.orbitals, virtual: [...emptied, ...solution.orbitals.virtual] },
    add(inactiveFock, ...meanFields(source, [activeDensity(solution.orbitals, root)])),
  );
  // A step that breaks a symmetry splits levels slightly. Both of its ends must be treated alike.
  const displaced = request.guess !== undefined && request.guess.group !== reference.group.name;
  const outer = (name: string, list: readonly Orbital[], sign: number): Outer => ({
    ...plainOrbitals(name, matrixOf(list, functions)),
    levels: list.map(({ value }) => sign * value),
    shells: displaced ? list.map((_, p) => [p]) : shellsOf(list),
  });
  const frozen = frozenAmong(reference, matrixOf(orbitals.inactive, functions));
  const spaces = {
    source,
    inactive: outer("inactive", orbitals.inactive.slice(frozen), -1),
    virtual: outer("virtual", orbitals.virtual, 1),
  };

  const partial = request.method === "PC-NEVPT2";
  if (request.forHessian && !partial && isDegenerate(spaces.virtual.levels)) {
    const cause =
      "Strongly contracted NEVPT2 has no second derivatives where orbitals are degenerate";
    throw new InputError(`${cause}. Write "method: PC-NEVPT2".`);
  }

  const pairs = pairEnergy(spaces, request.memory);
  const contractions = [
    { key: "nevpt2", addClass: stronglyContracted },
    ...(partial ? [{ key: "pc-nevpt2", addClass: partiallyContracted }] : []),
  ].map((one) => ({ ...one, energy: pairs, largestWeight: 0 }));
  const log = (name: string, parts: readonly number[]) =>
    request.monitor.log?.(`Class ${name}: ${parts.map((e) => e.toFixed(9)).join(", ")} hartree`);
  log("ijrs (0)", [pairs]);

  if (electrons > 0 && spaces.inactive.space.size + spaces.virtual.space.size > 0) {
    tidy(() => {
      checkRoom(request, root, spaces);
      const active = plainOrbitals("active", activeMatrix(orbitals));
      const a = active.space;
      const [h, g] = [tensorOf([a, a], oneElectron.data), tensorOf([a, a, a, a], twoElectron)];
      const state = { h, g, ...densitiesOf(root, g) };
      forEachClass({ ...spaces, active, electrons, state, inactiveFock }, (name, perturbers) => {
        const parts = contractions.map((total) => {
          const before = total.energy;
          total.addClass(perturbers, total);
          return total.energy - before;
        });
        log(name, parts);
      });
    });
  }

  const warnings: string[] = [];
  const core = reference.alpha.core.coefficients.columns;
  if (frozen < core) {
    const cause = "Core orbitals in the active space are correlated";
    warnings.push(`${cause}, so NEVPT2 freezes ${frozen} of the ${core}.`);
  }
  if (contractions.some(({ largestWeight }) => largestWeight > INTRUDER_WEIGHT)) {
    const cause = "A state outside the active space lies close to this one";
    warnings.push(`${cause}, so NEVPT2 is unreliable. Make the active space larger.`);
  }
  return { corrections: contractions.map(({ key, energy }) => ({ key, energy })), warnings };
}

/** NEVPT2, or PC-NEVPT2 with NEVPT2 on the way. The states and active orbitals are CASSCF's. */
export function solveNevpt(reference: Reference, request: NevptRequest): MultireferenceResult {
  const refusal = nevptRefusal(request.method, request.settings);
  if (refusal) throw new RangeError(refusal);
  if (request.wanted !== "energy") throw new Error(`${request.method} gives only its energy.`);
  const convergence = request.convergence ?? CONVERGENCE;
  const solution = solveStates(reference, { ...request, convergence });
  const casscf = reportOf(reference, request, solution, "CASSCF");
  request.monitor.onStage?.("Second-order perturbation");
  const { corrections, warnings } = perturb(reference, request, solution);
  const totals = corrections.map(({ key, energy }) => [key, casscf.energy + energy] as const);
  const { states, active, guess } = casscf;
  return {
    energy: totals.at(-1)![1],
    energies: { ...casscf.energies, ...Object.fromEntries(totals) },
    warnings: [...casscf.warnings, ...warnings],
    ...{ states, active, guess },
  };
}

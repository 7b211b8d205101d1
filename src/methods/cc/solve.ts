/** The single-reference methods beyond MP2, by name. */
import { mix, tidy } from "../../math/tensor/index";
import { relax } from "../correlation/gradient";
import type { Reference } from "../correlation/reference";
import type { Correlation, CorrelationRequest, Solver } from "../correlation/solver";
import { firstOrder, fourthOrder, secondOrderEnergy, thirdOrder } from "../mp/series";
import { solveBrueckner } from "./brueckner";
import { solveCc2 } from "./cc2";
import { ccd, ccsd, hamiltonianOf, qcisd, solveModel, type Model, type Solution } from "./cluster";
import { cepa, cepa0, cisd, davidsonCorrection } from "./coupled-pairs";
import { tapeBytes, workingBytes } from "./demand";
import { unrelaxedDensities } from "./densities";
import { describe } from "./diagnostics";
import type { Amplitudes } from "./equations";
import { CONVERGENCE } from "./iterate";
import { jacobianOf } from "./jacobian";
import { solveLambda } from "./lambda";
import { clusterMethod, type Family } from "./methods";
import { problemOf, type Problem } from "./problem";
import { spinProjector } from "./spin-restriction";
import { triplesEnergy } from "./triples";

/** Notes a total energy. */
type Note = (name: string, energy: number) => void;

const MODELS = {
  CISD: cisd,
  "CEPA(0)": cepa0,
  "CEPA(1)": cepa(1),
  "CEPA(2)": cepa(2),
  "CEPA(3)": cepa(3),
  QCISD: qcisd,
  CCD: ccd,
  CCSD: ccsd,
  RCCSD: ccsd,
} satisfies Partial<Record<Family, Model>>;

/** On ROHF orbitals these keep (T1 + T2)|0⟩ a spin eigenfunction, as Molpro does. */
const SPIN_RESTRICTED: readonly Family[] = ["RCCSD", "CISD", "CEPA(0)"];
const WITHOUT_SINGLES: readonly Family[] = ["MP3", "MP4(SDQ)", "CCD", "BCCD"];

function perturbationSeries(
  problem: Problem,
  family: Family,
  request: CorrelationRequest,
  note: Note,
): Solution {
  const t = firstOrder(problem);
  const energy = tidy(() => {
    const h = hamiltonianOf(problem, request.memory);
    const third = thirdOrder(problem, h, t);
    const mp3 = secondOrderEnergy(problem) + third.energy;
    note("MP3", problem.reference.energy + mp3);
    return family === "MP3" ? mp3 : mp3 + fourthOrder(problem, h, t, third.second);
  });
  return { t, energy };
}

/** Densities, gradients and excitation energies err in first order with the amplitudes. */
export const FIRST_ORDER_CONVERGENCE = 3e-7;

/** The amplitudes, and the multipliers if more than the energy is wanted. */
export interface GroundState extends Solution {
  readonly problem: Problem;
  readonly z?: Amplitudes;
}

/** Both sets of equations share one ladder. */
function withMultipliers(problem: Problem, request: CorrelationRequest): GroundState {
  const [oovv, ooov] = [problem.g.oovv, problem.g.ooov].map(({ layout }) => 8 * layout.length);
  const asked = { ...request, convergence: request.convergence ?? FIRST_ORDER_CONVERGENCE };
  const solved = tidy(() => {
    const spare = workingBytes(oovv, ooov) + tapeBytes(problem.closedShell, oovv, ooov);
    const h = hamiltonianOf(problem, request.memory, spare);
    const { t, energy } = solveModel(problem, ccsd, asked, { h });
    return { t, energy, z: solveLambda(problem, t, jacobianOf(problem, h, t), asked) };
  });
  return { problem, ...solved };
}

function solveFamily(
  reference: Reference,
  family: Family,
  request: CorrelationRequest,
  note: Note,
): GroundState {
  const begin = (problem: Problem) => {
    const mp2 = reference.energy + secondOrderEnergy(problem);
    if (Number.isFinite(mp2)) note("MP2", mp2);
    request.monitor.onStage?.(family);
  };
  request.monitor.onStage?.("Transforming the integrals");
  if (family === "BCCD") return solveBrueckner(reference, request, begin);
  const problem = problemOf(reference);
  begin(problem);
  if (request.wanted !== "energy") return withMultipliers(problem, request);
  if (family === "CC2") return { problem, ...solveCc2(problem, request) };
  if (family === "MP3" || family === "MP4(SDQ)")
    return { problem, ...perturbationSeries(problem, family, request, note) };
  const restricted = reference.kind === "ROHF" && SPIN_RESTRICTED.includes(family);
  const project = restricted ? spinProjector(problem) : undefined;
  // Davidson's correction errs in first order with the amplitudes.
  const asked =
    family === "CISD"
      ? { ...request, convergence: request.convergence ?? CONVERGENCE / 10 }
      : request;
  return { problem, ...solveModel(problem, MODELS[family], asked, { project }) };
}

/** The singles that enter V. QCISD(T) counts them twice, for a term that QCISD itself lacks. */
const forTriples = (family: Family, { t1, t2 }: Amplitudes): Amplitudes => ({
  t1: family === "QCISD" ? mix([2, t1]) : t1,
  t2,
});

/** What `solveCluster` answers, and the state on which other states can be built. */
export function solveGroundState(
  reference: Reference,
  request: CorrelationRequest,
): { correlation: Correlation; ground: GroundState } {
  const { method } = request;
  if (request.wanted !== "energy" && method !== "CCSD")
    throw new RangeError(`${method} has no analytic derivatives.`);
  const { family, triples, references } = clusterMethod(method);
  if (!references.includes(reference.kind))
    throw new RangeError(`${method} needs ${references.join(" or ")} orbitals.`);
  const energies: Record<string, number> = {};
  const note: Note = (name, energy) => (energies[name.toLowerCase()] = energy);

  const ground = solveFamily(reference, family, request, note);
  const { problem, z, ...solution } = ground;
  let energy = problem.reference.energy + solution.energy;
  note(family, energy);
  if (family === "CISD") note("CISD+Q", energy + davidsonCorrection(problem, solution));
  if (triples)
    note(method, (energy += triplesEnergy(problem, forTriples(family, solution.t), request)));
  if (!Number.isFinite(energy)) {
    throw new Error(
      `${method} divides by zero here, since an occupied and a virtual orbital have the same ` +
        "energy. Use CCSD, CASSCF or FCI.",
    );
  }
  const described = describe(problem, solution.t, !WITHOUT_SINGLES.includes(family));
  const relaxed =
    z && tidy(() => relax(reference, unrelaxedDensities(problem, solution.t, z), request));
  return { correlation: { energy, energies, ...described, ...relaxed }, ground };
}

export const solveCluster: Solver = (reference, request) =>
  solveGroundState(reference, request).correlation;

import { moveBasis } from "../../../chem/basis/move";
import { moleculeOf } from "../../../chem/fragments";
import { sapt0 } from "../../../methods/sapt/sapt0";
import type { Point } from "../../../surface/surface";
import type { Job } from "../../job";
import { HARTREE_FOCK } from "../../methods";
import { addQuantities } from "../../quantities";
import type { StepContext } from "../step";
import { plainSurface } from "../surfaces";
import { describeFragments } from "./describe";
import { fragmentJob } from "./parts";

function solutionOf({ scf }: Point) {
  if (!scf) throw new Error("The surface gave no orbitals");
  return scf;
}

export async function runSapt(context: StepContext): Promise<void> {
  const { job, state, result, report } = context;
  if (!state.point) return;
  report({ kind: "stage", name: "Fragments" });
  const jobs = job.fragments.map((fragment) => fragmentJob(job, HARTREE_FOCK, fragment, true));
  const solve = async (own: Job, n: number) => {
    const surface = await plainSurface({ ...context, job: own, report: () => {} }, HARTREE_FOCK);
    const molecule = moleculeOf(state.molecule, job.fragments[n], true);
    return surface.at(molecule, { order: 0, precise: true });
  };
  const points = await Promise.all(jobs.map(solve));
  describeFragments(context, points);

  report({ kind: "stage", name: "SAPT0" });
  const { auxiliary, cholesky } = job.correlation;
  const terms = sapt0({
    dimer: solutionOf(state.point),
    monomers: points.map((point, n) => ({
      scf: solutionOf(point),
      frozen: jobs[n].correlation.frozen,
    })),
    auxiliary: auxiliary && moveBasis(auxiliary, state.molecule),
    cholesky,
    memory: job.memory,
  });
  const { exchangeInduction, deltaHf, exchangeDispersion } = terms;
  const components = {
    electrostatics: terms.electrostatics,
    exchange: terms.exchange,
    induction: terms.induction + exchangeInduction + deltaHf,
    dispersion: terms.dispersion + exchangeDispersion,
  };
  const energy = Object.values(components).reduce((a, b) => a + b);
  result.sapt = {
    energy,
    ...components,
    parts: { exchangeInduction, deltaHf, exchangeDispersion },
  };
  const listed = Object.entries({ "interaction energy": energy, ...components });
  addQuantities(
    result,
    listed.map(([what, value]) => ({ what, method: "SAPT0", value, unit: "hartree" })),
  );
}

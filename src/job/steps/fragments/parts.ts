/** The job, for each fragment of its molecule. */
import type { Basis } from "../../../chem/basis/basis";
import { atomsFor, basisOf, moleculeOf, type Fragment } from "../../../chem/fragments";
import { frozenCoreOrbitals } from "../../../methods/correlation/frozen-core";
import type { Part } from "../../../surface/counterpoise";
import { isRestricted, type Job } from "../../job";
import { isSpinRestricted, type Method } from "../../methods";
import { plainSurface } from "../surfaces";
import type { StepContext } from "../step";

export function fragmentJob(job: Job, method: Method, fragment: Fragment, ghosts: boolean): Job {
  const molecule = moleculeOf(job.molecule, fragment, ghosts);
  const cut = (basis: Basis) => basisOf(basis, fragment, atomsFor(job.molecule, fragment, ghosts));
  const basis = cut(job.basis);
  const { frozen, auxiliary } = job.correlation;
  const { multiplicity } = fragment;
  // The radicals of a closed shell are unrestricted, as any open shell is unless told otherwise.
  const opened = job.molecule.multiplicity === 1 && multiplicity > 1;
  const told = method.prefix === "RO" || isSpinRestricted(method);
  return {
    ...job,
    method,
    molecule,
    basis,
    auxiliary: job.auxiliary && cut(job.auxiliary),
    scf: { ...job.scf, restricted: opened ? told : isRestricted(job, method) },
    correlation: {
      ...job.correlation,
      frozen: frozen && frozenCoreOrbitals(molecule, basis),
      auxiliary: auxiliary && cut(auxiliary),
      multireference: { FCI: { states: [{ multiplicity, weights: [1] }], root: 0, irrepCount: 1 } },
    },
  };
}

/** Each fragment in the functions of the complex, then each in its own. They run in silence. */
export function partsOf(context: StepContext, method: Method): Promise<Part[]> {
  const { job } = context;
  const parts = [true, false].flatMap((ghosts) =>
    job.fragments.map(async (fragment) => {
      const own = { ...context, job: fragmentJob(job, method, fragment, ghosts), report: () => {} };
      return { fragment, ghosts, surface: await plainSurface(own, method) };
    }),
  );
  return Promise.all(parts);
}

import { withCores } from "../../src/chem/basis/build";
import { buildFittingBasis } from "../../src/chem/basis/fitting-sets";
import { frozenCoreOrbitals } from "../../src/methods/correlation/frozen-core";
import { withReference } from "../../src/methods/correlation/with-reference";
import { solveScf } from "../../src/methods/scf/solve";
import { problemOf } from "./problems";

const MEMORY = 2 ** 30;

/**
 * Runs `work(reference, scf)` on "O 0 0 0; H ..." in ångström. The options are those of `problemOf`
 * and of `withReference`; `fitted: {scf?, correlation?}` names auxiliary sets, or says true for the
 * default. The chemical core is frozen unless `frozen` is given.
 */
export async function onReference(xyz, name, options, work) {
  const {
    frozen,
    fitted = {},
    cholesky,
    blocked,
    sharedCore,
    reserved,
    memory = MEMORY,
    ...rest
  } = options;
  const problem = await problemOf(xyz, name, { stability: "skip", convergence: 1e-9, ...rest });
  const { basis } = problem;
  const molecule = withCores(problem.molecule, basis);
  const fit = (purpose) =>
    fitted[purpose] && buildFittingBasis(molecule, basis, fitted[purpose], purpose);
  const scf = solveScf({ ...problem, molecule, auxiliary: await fit("scf") });
  const settings = {
    ...{ cholesky, blocked, sharedCore, reserved, memory },
    frozen: frozen ?? frozenCoreOrbitals(molecule, basis),
    auxiliary: await fit("correlation"),
  };
  return withReference(scf, settings, (reference) => work(reference, scf));
}

export const requestFor = (method, wanted = "energy", rest = {}) => ({
  ...{ method, wanted, memory: MEMORY, monitor: {} },
  ...rest,
});

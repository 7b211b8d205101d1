/** The source of density-fitted integrals. */
import type { Basis } from "../../chem/basis/basis";
import { prepareFit } from "../fitting/fit";
import { factoredRepulsion } from "./factored";
import type { Repulsion } from "./source";

export function fittedRepulsion(basis: Basis, auxiliary: Basis, memory: number): Repulsion {
  const fit = prepareFit(basis, auxiliary, { memory, exchange: false });
  const { repulsion } = factoredRepulsion(fit, memory, fit.upper);
  return repulsion;
}

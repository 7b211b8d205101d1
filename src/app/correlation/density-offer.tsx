import { parseMethod } from "../../job/methods";
import type { Result } from "../../job/result";
import { takesActiveSpace } from "../builder/method-keys";
import { useRun } from "../store/hooks";
import { rewriteAndRun } from "../store/rewrite";

/** For a correlated result without a density: why it has none, and how to get one. */
export function DensityOffer({ result: { method = "", dipole } }: { result: Result }) {
  const running = useRun(({ status }) => status === "running");
  const hasOne = parseMethod(method)?.correlation?.densityUpTo !== undefined;
  const other = takesActiveSpace(method) ? "CASSCF" : "CCSD";
  const offer = (label: string, keys = {}) => (
    <button
      type="button"
      className="button outlined"
      disabled={running}
      onClick={() => void rewriteAndRun({ keys, lastStep: "density" })}
    >
      {label}
    </button>
  );
  return hasOne ? (
    <p className="placeholder">
      Natural orbitals, charges and the dipole need the density of {method}, which costs about as
      much again as its energy.
      {offer("Compute the density")}
    </p>
  ) : (
    <p className="placeholder">
      {method} gives no density here, so it has no natural orbitals or charges. {other} has them.
      {offer(`Compute the ${other} density`, { method: other })}
      {!dipole && offer(`Compute the ${method} dipole`)}
    </p>
  );
}

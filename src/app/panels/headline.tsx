import { hillFormula } from "../../chem/formula";
import type { Result } from "../../job/result";
import { useRun } from "../store/hooks";
import { useEnergyUnit } from "../store/units";
import { Formula, SymmetrySymbol } from "../widgets/notation";
import { methodName, titleOf } from "../wording";

/** While the nuclei move, and after they were stopped. */
export function LiveHeadline() {
  const title = useRun(({ job }) => titleOf(job?.text ?? ""));
  const energy = useRun(({ live }) => live?.curves.at(-1)?.frames.at(-1)?.energy);
  const stage = useRun(({ status, stage }) => (status === "running" ? `${stage}…` : "Unfinished"));
  const start = useRun((state) => state.start);
  const { unit, text } = useEnergyUnit("hartree", 8);
  if (energy === undefined) return null;
  return (
    <header className="headline">
      <h2>{title ?? (start && <Formula formula={hillFormula(start)} charge={start.charge} />)}</h2>
      <p className="headline-level">{stage}</p>
      <p className="headline-energy">
        <output aria-label="Latest energy" aria-live="off">
          {text(energy)}
        </output>{" "}
        {unit}
      </p>
    </header>
  );
}

export function Headline({ result }: { result: Result }) {
  const { title, molecule, energy, basis } = result;
  const { unit, text } = useEnergyUnit("hartree", 8);
  return (
    <header className="headline">
      <h2>{title ?? (molecule && <Formula {...molecule} />)}</h2>
      <p className="headline-level">
        <span>
          {methodName(result)}/{basis?.name}
        </span>
        {title && molecule && <Formula {...molecule} />}
        {molecule && <SymmetrySymbol text={molecule.pointGroup} />}
      </p>
      {energy !== undefined && (
        <p className="headline-energy">
          <output aria-label="Total energy">{text(energy)}</output> {unit}
        </p>
      )}
    </header>
  );
}

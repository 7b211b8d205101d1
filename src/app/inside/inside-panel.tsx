import type { ComponentType } from "react";
import type { Result } from "../../job/result";
import { useRun } from "../store/hooks";
import { ChargesView } from "./charges-view";
import { CompositionView } from "./composition-view";
import { FragmentsView } from "./fragments-view";
import "./inside.css";
import { MatricesView } from "./matrices-view";
import { LocalisedView, NaturalView } from "./orbital-views";
import { Choice, NOT_KEPT, useInside, type ViewProps } from "./parts";
import { SliceView } from "./slice-view";
import { chooseView, INSIDE_VIEWS, type InsideView } from "./state";
import { SymmetryView } from "./symmetry-view";
import { WalshView } from "./walsh-view";

const VIEWS: Record<InsideView, ComponentType<ViewProps>> = {
  matrices: MatricesView,
  composition: CompositionView,
  slice: SliceView,
  localised: LocalisedView,
  natural: NaturalView,
  charges: ChargesView,
  symmetry: SymmetryView,
  fragments: FragmentsView,
  walsh: WalshView,
};

/** These take a correlated density, where there is one. */
const OF_DENSITY: readonly InsideView[] = ["natural", "charges", "slice"];

export function InsidePanel({ result }: { result: Result }) {
  const { view = "matrices" } = useInside();
  const { wavefunction, job } = useRun((state) => state.outcome) ?? {};
  const { orbitals } = result;
  const View = VIEWS[view];
  if (!wavefunction || !job || !orbitals) return <p className="placeholder">{NOT_KEPT}</p>;
  return (
    <div className="report inside">
      <Choice label="View" names={INSIDE_VIEWS} current={view} onChoose={chooseView} />
      {result.correlation && (
        <p className="origin">
          {wavefunction.density && OF_DENSITY.includes(view)
            ? `The density is that of ${result.method}${view === "slice" ? "; orbitals are the SCF's" : ""}.`
            : `This is the ${result.scf?.reference} solution from which ${result.method} starts.`}
        </p>
      )}
      <View {...{ result, orbitals, wavefunction }} job={{ text: job.text, files: job.files }} />
    </div>
  );
}

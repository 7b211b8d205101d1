import type { ReactNode } from "react";
import { useStore } from "zustand";
import type { Result } from "../../job/result";
import "../inside/inside.css";
import { NaturalView } from "../inside/orbital-views";
import { NOT_KEPT } from "../inside/parts";
import { useRun } from "../store/hooks";
import type { JobOutcome } from "../store/run";
import { Segments } from "../widgets/segments";
import { Amplitudes } from "./amplitudes";
import { Configurations } from "./configurations";
import "./correlation.css";
import { DensityOffer } from "./density-offer";
import { FragmentMarks, Fragments, InteractionEnergies, SaptBars } from "./interactions";
import { Diagnostics, Extrapolation, Ladder } from "./ladder";
import { chooseCorrelationView, correlationStore } from "./state";
import { StatesView, type StateKind } from "./states";
import { correlationViews, type CorrelationView } from "./views";

type Props = Pick<JobOutcome, "result" | "wavefunction" | "job">;

function Natural({ result, wavefunction, job: { text, files } }: Props) {
  if (!result.naturalOrbitals) return <DensityOffer result={result} />;
  if (!wavefunction) return <p className="placeholder">{NOT_KEPT}</p>;
  return <NaturalView wavefunction={wavefunction} job={{ text, files }} />;
}

const statesOf =
  (kind: StateKind) =>
  ({ result, wavefunction }: Props) =>
    result[kind] && <StatesView {...{ result, wavefunction, kind }} states={result[kind]} />;

const VIEWS: Record<CorrelationView, [name: string, body: (props: Props) => ReactNode]> = {
  excitations: ["Excited", statesOf("excitations")],
  ionizations: ["Ionised", statesOf("ionizations")],
  attachments: ["Attached", statesOf("attachments")],
  interaction: [
    "Interaction",
    ({ result, wavefunction }) => (
      <>
        <Fragments result={result} />
        {wavefunction && <FragmentMarks result={result} molecule={wavefunction.molecule} />}
        <InteractionEnergies result={result} />
        <SaptBars result={result} />
      </>
    ),
  ],
  configurations: [
    "Configurations",
    ({ result, wavefunction }) => {
      const { activeSpace: space, states = [] } = result.correlation ?? {};
      return (
        space && <Configurations {...{ result, space, states }} active={wavefunction?.active} />
      );
    },
  ],
  energies: [
    "Energies",
    ({ result }) => (
      <>
        <Ladder result={result} />
        <Extrapolation result={result} />
        <Diagnostics result={result} />
      </>
    ),
  ],
  amplitudes: ["Amplitudes", ({ result }) => <Amplitudes result={result} />],
  natural: ["Natural", (props) => <Natural {...props} />],
};

export function CorrelationPanel({ result }: { result: Result }) {
  const outcome = useRun((state) => state.outcome);
  const wanted = useStore(correlationStore, (state) => state.view);
  const views = correlationViews(result);
  const view = views.find((each) => each === wanted) ?? views[0];
  if (!outcome) return null;
  return (
    <div className="report correlation">
      <Segments
        label="View"
        names={views.map((each) => VIEWS[each][0])}
        current={views.indexOf(view)}
        onChoose={(n) => chooseCorrelationView(views[n])}
      />
      {/* What was chosen in one run means nothing in the next. */}
      <div key={`${view} ${result.resources?.seconds}`}>{VIEWS[view][1](outcome)}</div>
    </div>
  );
}

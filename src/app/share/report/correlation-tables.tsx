// The views of the Correlation tab, one below the other.
import type { Result } from "../../../job/result";
import { Amplitudes } from "../../correlation/amplitudes";
import { CiStates, Diagrams } from "../../correlation/configurations";
import { Fragments, InteractionEnergies, SaptBars } from "../../correlation/interactions";
import { Diagnostics, Extrapolation, Ladder } from "../../correlation/ladder";
import { StateSpectrum } from "../../correlation/states";

/** Later states are only in the table. */
const STATES_DRAWN = 4;

export function CorrelationTables({ result }: { result: Result }) {
  const { correlation, extrapolation, fragments } = result;
  const { activeSpace: space, states = [] } = correlation ?? {};
  return (
    <div className="report correlation">
      {(correlation ?? extrapolation) && <Ladder result={result} />}
      <Extrapolation result={result} />
      <Diagnostics result={result} />
      <Amplitudes result={result} />
      {states.length > 1 && <CiStates result={result} states={states} />}
      {space &&
        states
          .slice(0, STATES_DRAWN)
          .map((state, n) => (
            <Diagrams key={n} title={`Configurations of state ${n + 1}`} {...{ space, state }} />
          ))}
      {(["excitations", "ionizations", "attachments"] as const).map(
        (kind) =>
          result[kind] && <StateSpectrum key={kind} {...{ result, kind }} states={result[kind]} />,
      )}
      {fragments && <Fragments result={result} />}
      <InteractionEnergies result={result} />
      <SaptBars result={result} />
    </div>
  );
}

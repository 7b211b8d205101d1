// Excited, ionised and electron-attached states: a stick spectrum, a table, and their orbitals.
import { useState } from "react";
import { HARTREE_IN_EV, HARTREE_IN_WAVENUMBERS } from "../../chem/units";
import type { Result } from "../../job/result";
import type { Excitations, StateResults, States } from "../../job/state-results";
import type { Wavefunction } from "../../methods/wavefunction";
import type { Subject } from "../../properties/surfaces";
import { Choice, columnOf, percent, RowButton, useShown } from "../inside/parts";
import { Table } from "../panels/table";
import { rangeOf } from "../plot/axis";
import { Plot } from "../plot/plot";
import { seriesColour } from "../plot/series";
import { useEnergyUnit } from "../store/units";
import { showSubject } from "../store/view";
import { TermSymbol } from "../widgets/notation";
import { fixed } from "../wording";
import { endsOf, MoveButtons, moveInWords, type End } from "./transition";

export type StateKind = keyof StateResults;

const KINDS = {
  excitations: {
    title: "Excited states",
    energy: "Excitation energy",
    note: "Vertical: the nuclei stay where they are. A state with f = 0 absorbs no light.",
  },
  ionizations: {
    title: "Ionised states",
    energy: "Ionisation energy",
    note: "The energy to take an electron away, with the nuclei held still.",
  },
  attachments: {
    title: "Attached states",
    energy: "Attachment energy",
    note: "Negative if the extra electron is bound. A positive one depends much on the basis set.",
  },
};

/** Weaker oscillators are rounding noise, which must not fill the plot. */
const LEAST_STRENGTH = 0.01;

const nanometres = (eV: number): number => 1e7 / ((eV / HARTREE_IN_EV) * HARTREE_IN_WAVENUMBERS);

interface ListProps {
  readonly result: Result;
  readonly kind: StateKind;
  readonly states: States & Partial<Excitations>;
  readonly chosen?: number;
  readonly onChoose?: (state: number) => void;
}

export function StateSpectrum({ result, kind, states, chosen, onChoose }: ListProps) {
  const { unit, perHartree, text } = useEnergyUnit("eV", 3);
  const { energies, labels, multiplicities, leading, singles, oscillatorStrengths: f } = states;
  const { title, energy, note } = KINDS[kind];
  if (energies.length === 0)
    return <p className="placeholder">This basis set has no such states.</p>;
  const sticks = energies.map((eV, k) => ({
    x: (eV / HARTREE_IN_EV) * perHartree,
    y: (f ?? singles)?.[k] ?? 1,
    text: labels[k],
  }));
  const [low, high] = rangeOf(
    sticks.map(({ x }) => x),
    0.08,
  );
  const margin = (0.3 / HARTREE_IN_EV) * perHartree;
  const tallest = Math.max(LEAST_STRENGTH, ...sticks.map(({ y }) => y));
  const sheet = () => [
    ["State", "Symmetry", "Multiplicity", "Energy, eV", "f", "One-electron share", "Leading"],
    ...energies.map((eV, k) => [
      ...[k + 1, labels[k], multiplicities?.[k], eV, f?.[k], singles?.[k]],
      leading[k][0] && moveInWords(result, leading[k][0]),
    ]),
  ];
  return (
    <>
      <Plot
        title={`Spectrum of ${title.toLowerCase()}`}
        className="sticks"
        x={{ label: `${energy}, ${unit}`, range: [low - margin, high + margin] }}
        y={{
          label: f ? "Oscillator strength f" : "One-electron share",
          range: [0, 1.12 * tallest],
        }}
        series={[
          { colour: seriesColour(0), points: sticks, sticksFrom: 0 },
          { colour: seriesColour(0), points: sticks.flatMap((tip) => [tip, null]), dots: "solid" },
        ]}
        targets={sticks}
        heightWeight={0.15}
        {...{ sheet, chosen, onChoose }}
      />
      <Table
        title={title}
        unit={states.theories ? [...new Set(states.theories)].join(", ") : "EOM-CCSD"}
        className="roomy-last"
        columns={["State", unit, ...(f ? ["nm", "f"] : []), "Mostly"]}
        sheet={sheet}
        onRowClick={onChoose}
        rows={energies.map((eV, k) => [
          <RowButton key="name" chosen={k === chosen}>
            <small>{k + 1}</small>{" "}
            <TermSymbol multiplicity={multiplicities?.[k]} irrep={labels[k]} />
          </RowButton>,
          text(eV / HARTREE_IN_EV),
          ...(f ? [eV > 0 && fixed(nanometres(eV), 1), fixed(f[k], 4)] : []),
          leading[k][0] && <MoveButtons key="move" result={result} move={leading[k][0]} />,
        ])}
      />
      <p className="footnote">{note}</p>
    </>
  );
}

const SIDES = { both: "Both", hole: "Hole", particle: "Particle" };

/** The leading hole and particle, or the one of them that is wanted or that there is. */
function subjectOf(
  { result, states }: ListProps,
  state: number,
  side: keyof typeof SIDES,
  wavefunction?: Wavefunction,
): Subject | undefined {
  const move = states.leading[state]?.at(0);
  if (!move) return undefined;
  const ends = endsOf(result, move);
  const [hole, particle] = [ends.from.at(0), ends.to.at(0)];
  if (!hole || !particle || !wavefunction || side !== "both")
    return (side === "particle" ? (particle ?? hole) : (hole ?? particle))?.orbital;
  const column = ({ orbital: { spin, index } }: End) =>
    columnOf(wavefunction[spin].coefficients, index);
  return {
    kind: "combination",
    name: `State ${state + 1}`,
    label: states.labels[state],
    note: `${result.scf?.reference} hole ${hole.label} (blue, orange) and particle ${particle.label} (violet, yellow)`,
    coefficients: column(hole),
    partner: column(particle),
  };
}

export function StatesView(props: ListProps & { wavefunction?: Wavefunction }) {
  const { result, kind, states, wavefunction } = props;
  const [chosen, setChosen] = useState(0);
  const [side, setSide] = useState<keyof typeof SIDES>("both");
  useShown(subjectOf(props, chosen, side, wavefunction));
  function choose(state: number, wanted = side) {
    setChosen(state);
    setSide(wanted);
    showSubject(subjectOf(props, state, wanted, wavefunction));
  }
  const moves = states.leading.at(chosen);
  return (
    <>
      <StateSpectrum {...props} chosen={chosen} onChoose={choose} />
      {moves && kind === "excitations" && (
        <div className="controls">
          <Choice label="Show" names={SIDES} current={side} onChoose={(to) => choose(chosen, to)} />
        </div>
      )}
      {moves && (
        <Table
          title={`Parts of state ${chosen + 1}`}
          unit={states.singles && `one electron moves in ${percent(states.singles[chosen])}%`}
          className="roomy-first"
          columns={["Electrons move", "Share, %"]}
          sheet={() => [
            ["Electrons move", "Share"],
            ...moves.map((move) => [moveInWords(result, move), move.weight]),
          ]}
          rows={moves.map((move) => [
            <MoveButtons key="move" result={result} move={move} />,
            percent(move.weight, 1),
          ])}
        />
      )}
    </>
  );
}

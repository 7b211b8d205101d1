import { SHELL_LETTERS } from "../../chem/basis/function-names";
import { Table } from "../panels/table";
import { useView } from "../store/hooks";
import { useEnergyUnit } from "../store/units";
import { showSubject, type Orbital } from "../store/view";
import { SymmetrySymbol } from "../widgets/notation";
import { Segments } from "../widgets/segments";
import { describeOrbital } from "../wording";
import {
  atomNames,
  largestShares,
  percent,
  RowButton,
  useShown,
  Waiting,
  type ViewProps,
} from "./parts";
import { useAnswer } from "./use-answer";

const EMPTY_SHOWN = 6;
const HOMO: Orbital = { kind: "orbital", spin: "alpha", index: 0 };

const total = (shares: readonly number[]) => shares.reduce((sum, share) => sum + share);

export function CompositionView({ result, orbitals, wavefunction }: ViewProps) {
  const orbital = useView((view) => view.orbital ?? HOMO);
  const { spin, index } = orbital;
  const reply = useAnswer("composition", wavefunction, [spin]);
  const { unit, text } = useEnergyUnit("eV");
  useShown(orbital);
  if (!reply.answer) return <Waiting {...reply} />;

  const { mulliken, lowdin } = reply.answer;
  const names = atomNames(wavefunction.molecule);
  const letters = lowdin[0][0].map((_, l) => SHELL_LETTERS[l]);
  const { energies, labels, occupations } = orbitals[spin] ?? orbitals.alpha;
  const last = Math.max(occupations.findLastIndex(Boolean) + EMPTY_SHOWN, index);
  const listed = [...energies.keys()].slice(0, last + 1).reverse();
  const sheet = () => [
    ["Orbital", "Label", "Energy, hartree", "Electrons", "Atom", "Mulliken", "Löwdin", ...letters],
    ...energies.flatMap((energy, i) =>
      names.map((name, a) => [
        i + 1,
        labels[i],
        energy,
        occupations[i],
        name,
        mulliken[i][a],
        total(lowdin[i][a]),
        ...lowdin[i][a],
      ]),
    ),
  ];
  return (
    <>
      <div className="controls">
        <Segments
          label="Spin"
          names={orbitals.beta ? ["α", "β"] : []}
          current={+(spin === "beta")}
          onChoose={(n) => showSubject({ ...orbital, spin: n ? "beta" : "alpha" })}
        />
      </div>
      <Table
        title="Composition"
        unit={`of ${describeOrbital(result, orbital).name}, ${labels[index]}, in %`}
        className="shares"
        columns={["Atom", "Mulliken", "Löwdin", ...letters]}
        rows={names.map((name, a) => [
          <span key="atom" className="share">
            {name}
            <i style={{ flex: `0 1 ${percent(total(lowdin[index][a]))}%` }} />
          </span>,
          ...[mulliken[index][a], total(lowdin[index][a]), ...lowdin[index][a]].map((share) =>
            percent(share, 1),
          ),
        ])}
      />
      <Table
        title="All orbitals"
        className="listing"
        columns={["Orbital", unit, "Electrons", "Largest Löwdin shares"]}
        sheet={sheet}
        onRowClick={(row) => showSubject({ ...orbital, index: listed[row] })}
        rows={listed.map((i) => [
          <RowButton key="label" chosen={i === index}>
            <SymmetrySymbol text={labels[i]} />
          </RowButton>,
          text(energies[i]),
          occupations[i],
          largestShares(lowdin[i].map(total), names),
        ])}
      />
      <p className="footnote">
        Löwdin's shares are split by the kind of shell. Mulliken's can fall below 0 or rise above
        100%, above all in empty orbitals and with diffuse functions.
      </p>
    </>
  );
}

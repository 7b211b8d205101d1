// The states of a configuration interaction, and their leading determinants as level diagrams.
import { useState } from "react";
import type { CiState, CorrelationResult } from "../../job/correlation-results";
import type { Result } from "../../job/result";
import type { Matrix } from "../../math/matrix";
import type { Combination } from "../../properties/fields";
import { columnOf, percent, RowButton, useShown } from "../inside/parts";
import { Electrons } from "../panels/electrons";
import { Table } from "../panels/table";
import { useEnergyUnit } from "../store/units";
import { showSubject } from "../store/view";
import { SymmetrySymbol, TermSymbol } from "../widgets/notation";
import { fixed } from "../wording";

type Space = NonNullable<CorrelationResult["activeSpace"]>;

const DIAGRAMS = 5;
/** Of a larger space, only the orbitals that hold an electron in some diagram are drawn. */
const MOST_LEVELS = 12;
const FILLINGS: Record<string, string> = { 2: "pair", a: "α", b: "β", 0: "empty" };

interface Choosing {
  readonly chosen?: number;
  readonly onChoose?: (index: number) => void;
}

/** NEVPT2 corrects the energy of one state, and leaves the states those of CASSCF. */
const ciMethod = ({ method, energies }: Result) => (energies?.casscf ? "CASSCF" : method);

export function CiStates(props: Choosing & { result: Result; states: CiState[] }) {
  const { result, states, chosen, onChoose } = props;
  const total = useEnergyUnit("hartree", 6);
  const { unit, text } = useEnergyUnit("eV", 3);
  const lowest = Math.min(...states.map(({ energy }) => energy));
  const averaged = states.some(({ weight }) => weight !== undefined);
  return (
    <Table
      title="States"
      unit={ciMethod(result)}
      className="roomy-second"
      columns={["State", total.unit, `Above, ${unit}`, ...(averaged ? ["Weight"] : [])]}
      onRowClick={onChoose}
      sheet={() => [
        ["State", "Irrep", "⟨S²⟩", "Energy, hartree", "Weight"],
        ...states.map((one, n) => [n + 1, one.irrep, one.spinSquared, one.energy, one.weight]),
      ]}
      rows={states.map(({ energy, irrep, spinSquared, weight = 0 }, n) => [
        <RowButton key="name" chosen={n === chosen}>
          <small>{n + 1}</small>{" "}
          <TermSymbol multiplicity={Math.round(Math.sqrt(1 + 4 * spinSquared))} irrep={irrep} />
        </RowButton>,
        total.text(energy),
        text(energy - lowest),
        ...(averaged ? [fixed(weight, 3)] : []),
      ])}
    />
  );
}

/** The fullest first. */
const byOccupation = ({ occupations }: Space): number[] =>
  [...occupations.keys()].sort((p, q) => +(occupations[q] - occupations[p]).toFixed(6));

interface DiagramProps extends Choosing {
  readonly title: string;
  readonly space: Space;
  readonly state: CiState;
}

/** A column for each determinant, and a row for each active orbital. */
export function Diagrams({ title, space, state, chosen, onChoose }: DiagramProps) {
  const leading = state.configurations.slice(0, DIAGRAMS);
  const all = space.kind === "natural" ? byOccupation(space) : [...space.occupations.keys()];
  const levels = all
    .filter((p) => all.length <= MOST_LEVELS || leading.some((one) => one.occupation[p] !== "0"))
    .reverse();
  return (
    <Table
      title={title}
      unit="coefficient and weight"
      className="configurations"
      columns={[
        "Orbital and\nits electrons",
        ...leading.map(({ coefficient: c }) => `${fixed(c, 3, true)}\n${percent(c * c, 1)}%`),
      ]}
      onRowClick={onChoose && ((row) => onChoose(levels[row]))}
      sheet={() => [
        ["Coefficient", ...space.irreps.map((irrep, p) => `${p + 1} ${irrep}`)],
        ...state.configurations.map(({ coefficient, occupation }) => [coefficient, ...occupation]),
      ]}
      rows={levels.map((p) => [
        <RowButton key="name" chosen={p === chosen}>
          <span className="active-orbital">
            <SymmetrySymbol text={space.irreps[p].toLowerCase()} /> {fixed(space.occupations[p], 3)}
          </span>
        </RowButton>,
        ...leading.map(({ occupation: { [p]: filling } }, n) => (
          <span key={n} className="filling" role="img" aria-label={FILLINGS[filling]}>
            <Electrons up={"2a".includes(filling)} down={"2b".includes(filling)} />
          </span>
        )),
      ])}
    />
  );
}

interface Props {
  readonly result: Result;
  readonly space: Space;
  readonly states: CiState[];
  /** Absent where the orbitals were not kept. */
  readonly active?: Matrix;
}

export function Configurations({ result, space, states, active }: Props) {
  const own = states.findIndex(
    ({ energy }) => energy === (result.energies?.casscf ?? result.energy),
  );
  const [state, setState] = useState(Math.max(own, 0));
  const [orbital, setOrbital] = useState(
    byOccupation(space).findLast((p) => space.occupations[p] > 0.999) ?? 0,
  );
  const kind = space.kind === "natural" ? "natural" : result.scf?.reference;
  const subjectOf = (p: number): Combination | undefined =>
    active && {
      kind: "combination",
      name: `Active orbital ${p + 1}`,
      label: space.irreps[p].toLowerCase(),
      note: `${kind} orbital · ${fixed(space.occupations[p], 4)} electrons`,
      coefficients: columnOf(active, p),
    };
  useShown(subjectOf(orbital));
  return (
    <>
      {states.length > 1 && <CiStates {...{ result, states }} chosen={state} onChoose={setState} />}
      <Diagrams
        title={states.length > 1 ? `Configurations of state ${state + 1}` : "Configurations"}
        {...{ space, state: states[state], chosen: orbital }}
        onChoose={(p) => {
          setOrbital(p);
          showSubject(subjectOf(p));
        }}
      />
      <p className="footnote">
        The {ciMethod(result)} state is a sum of determinants, and these weigh most. Choose a level
        to see its orbital. There are {space.electrons} electrons in {space.occupations.length}{" "}
        {kind} orbitals, above {space.inactive} that are always full.
        {states.length > 1 && " The numbers beside the orbitals are those of the job's own state."}
      </p>
    </>
  );
}

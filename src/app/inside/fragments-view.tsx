import { useMemo, useRef, useState } from "react";
import { valenceRange } from "../../chem/inner-orbitals";
import type { Fragment } from "../../properties/fragments/interaction";
import { usualFragment } from "../../properties/fragments/split";
import { MOST_FUNCTIONS } from "../../worker/inside/limits";
import { Table } from "../panels/table";
import { Downloads } from "../plot/downloads";
import { useView } from "../store/hooks";
import { useEnergyUnit } from "../store/units";
import { showSubject } from "../store/view";
import { SymmetrySymbol } from "../widgets/notation";
import { NumberField } from "../widgets/number-field";
import { fixed } from "../wording";
import { FragmentDiagram, type Chosen } from "./fragment-diagram";
import { interactionLevels, MOLECULE } from "./fragment-levels";
import {
  atomNames,
  columnOf,
  QUICK_FUNCTIONS,
  useConsent,
  useInside,
  useSomethingShown,
  useSpin,
  Waiting,
  type ViewProps,
} from "./parts";
import { setInside } from "./state";
import { useAnswer } from "./use-answer";

/** Such as `H₃O⁺`. */
function formulaText(formula: string, charge: number): string {
  const digits = (text: string, forms: string) => text.replace(/\d/g, (digit) => forms[+digit]);
  const size = Math.abs(charge) > 1 ? digits(`${Math.abs(charge)}`, "⁰¹²³⁴⁵⁶⁷⁸⁹") : "";
  return (
    digits(formula || "Ghosts", "₀₁₂₃₄₅₆₇₈₉") + size + (charge > 0 ? "⁺" : charge < 0 ? "⁻" : "")
  );
}

interface Props extends ViewProps {
  readonly fragments: readonly Fragment[];
  readonly spin: "alpha" | "beta";
}

function Interaction({ result, orbitals, wavefunction: { molecule }, fragments, spin }: Props) {
  const svg = useRef<SVGSVGElement>(null);
  const { unit, text } = useEnergyUnit("eV");
  const own = orbitals[spin] ?? orbitals.alpha;
  const layout = useMemo(
    () => interactionLevels(own, fragments, spin, valenceRange(molecule)),
    [own, fragments, spin, molecule],
  );
  const [left, right] = fragments.map((each) => ({
    ...each,
    name: formulaText(each.formula, each.charge),
  }));
  const columns = [
    left,
    { ...own, name: formulaText(result.molecule?.formula ?? "", molecule.charge) },
    right,
  ];

  const subject = useView((view) => view.subject);
  useSomethingShown();
  const [last, setLast] = useState<Chosen>();
  const ofMolecule = subject?.kind === "orbital" && subject.spin === spin;
  const chosen = ofMolecule
    ? { column: MOLECULE, index: subject.index }
    : subject?.kind === "combination"
      ? last
      : undefined;
  function choose({ column, index }: Chosen) {
    if (column === MOLECULE) return showSubject({ kind: "orbital", spin, index });
    const { name, labels, energies, coefficients } = column ? right : left;
    setLast({ column, index });
    showSubject({
      kind: "combination",
      name,
      label: labels[index],
      energy: energies[index],
      note: "an orbital of the fragment alone",
      coefficients: columnOf(coefficients, index),
    });
  }

  const sheet = () => [
    [
      "Level",
      "Energy, hartree",
      "Fragment",
      "Formula",
      "Its level",
      "Its energy, hartree",
      "Share",
    ],
    ...layout.links.map(({ whole, part, weight }) => [
      ...[whole.label, whole.energy, part.column / 2 + 1, columns[part.column].name],
      ...[part.label, part.energy, weight],
    ]),
  ];
  const parts = layout.levels
    .filter(({ column }) => column !== MOLECULE)
    .reverse()
    .sort((a, b) => a.column - b.column);
  return (
    <>
      <figure className="plot">
        <figcaption>
          <span>
            <b>Interaction diagram</b> <small>{unit}, roughly to scale</small>
          </span>
          <Downloads title="Interaction diagram" sheet={sheet} drawing={() => svg.current} />
        </figcaption>
        <FragmentDiagram
          ref={svg}
          {...{ layout, columns, chosen }}
          spin={orbitals.beta && spin}
          onChoose={choose}
        />
      </figure>
      <Table
        title="Fragment levels"
        columns={["Level", unit, "Electrons\nalone", "Electrons in\nthe molecule"]}
        rows={parts.map(({ column, label, energy, orbitals }) => {
          const { name, occupations, populations } = column ? right : left;
          const held = (electrons: number[]) =>
            fixed(
              orbitals.reduce((sum, k) => sum + electrons[k], 0),
              2,
            );
          return [
            <span key="name">
              {name} <SymmetrySymbol text={label} />
            </span>,
            ...[text(energy), held(occupations), held(populations)],
          ];
        })}
      />
    </>
  );
}

export function FragmentsView(props: ViewProps) {
  const { result, orbitals, wavefunction, job } = props;
  const { molecule, basis } = wavefunction;
  const { fragment, fragmentCharge } = useInside();
  const { spin, chooser } = useSpin(orbitals.beta !== undefined);
  const { agreed, offer } = useConsent(
    "Solve the fragments",
    basis.size > QUICK_FUNCTIONS && basis.size <= MOST_FUNCTIONS.fragments,
  );
  const all = [...molecule.atoms.keys()];
  const wanted = fragment ?? usualFragment(molecule.atoms);
  const first = all.filter((atom) => wanted.includes(atom));
  // An ion's charge goes to the fragment that holds more of it.
  const held = first.reduce((sum, atom) => sum + (result.charges?.lowdin[atom] ?? 0), 0);
  const charge =
    fragmentCharge ?? (molecule.charge && held / molecule.charge > 0.5 ? molecule.charge : 0);
  const split = first.length > 0 && first.length < all.length;
  const reply = useAnswer(
    "fragments",
    wavefunction,
    split && agreed ? [job, first, charge] : undefined,
  );
  if (all.length < 2) return <p className="placeholder">One atom has no fragments.</p>;

  const toggle = (atom: number) =>
    setInside({ fragment: all.filter((other) => first.includes(other) !== (other === atom)) });
  return (
    <>
      <div className="controls chips" role="group" aria-label="Atoms of the left fragment">
        <span>Left fragment</span>
        {atomNames(molecule).map((name, atom) => (
          <button
            key={atom}
            type="button"
            className="button outlined"
            aria-pressed={first.includes(atom)}
            onClick={() => toggle(atom)}
          >
            {name}
          </button>
        ))}
      </div>
      <div className="controls">
        <NumberField
          label="Its charge"
          value={charge}
          range={[-9, 9]}
          step={1}
          onChange={(value) => setInside({ fragmentCharge: Math.round(value) })}
        />
        {chooser}
      </div>
      {!split && <p className="placeholder">Put some atoms, but not all, in the left fragment.</p>}
      {split && !reply.answer && (agreed ? <Waiting {...reply} /> : offer)}
      {reply.answer && <Interaction {...props} fragments={reply.answer} spin={spin} />}
      <p className="footnote">
        Each fragment is solved alone, in its own functions, with its electrons spread evenly over
        both spins and over a degenerate level. A line's width is the Mulliken share of the
        fragment's level in the molecule's. Choose a level to see its orbital.
      </p>
    </>
  );
}

// Other orbitals that give the same density: localised and natural ones.
import { BOHR_IN_ANGSTROM } from "../../chem/units";
import type { Combination } from "../../properties/fields";
import { Table } from "../panels/table";
import { useEnergyUnit } from "../store/units";
import { showSubject } from "../store/view";
import { SymmetrySymbol } from "../widgets/notation";
import { fixed } from "../wording";
import {
  atomNames,
  Choice,
  columnOf,
  largestShares,
  RowButton,
  useConsent,
  useInside,
  useShown,
  Waiting,
  type ViewProps,
} from "./parts";
import { setInside } from "./state";
import { useAnswer } from "./use-answer";

const SCHEMES = { "pipek-mezey": "Pipek–Mezey", boys: "Boys" };
const SCHEME_NOTES = {
  "pipek-mezey": "Each orbital lies on as few atoms as it can, and σ stays apart from π.",
  boys: "Each orbital is as compact as it can be, so a double bond becomes two bent ones.",
};
/** More occupied orbitals take several seconds. */
const QUICK_ORBITALS = 60;
const SPIN_MARKS = { both: "", alpha: " α", beta: " β" };

/** Shows the chosen one of the subjects, or else the usual one. */
function useChosen(key: "localised" | "natural", subjects: readonly Combination[], usual: number) {
  const wanted = useInside()[key] ?? Infinity;
  const chosen = wanted < subjects.length ? wanted : usual;
  useShown(subjects[chosen]);
  function choose(index: number) {
    setInside({ [key]: index });
    showSubject(subjects[index]);
  }
  return [chosen, choose] as const;
}

export function LocalisedView({ wavefunction }: ViewProps) {
  const { scheme = "pipek-mezey" } = useInside();
  const { unit, text } = useEnergyUnit("eV");
  const occupied = wavefunction.alpha.occupations.filter(Boolean).length;
  const { agreed, offer } = useConsent("Localise", occupied > QUICK_ORBITALS);
  const reply = useAnswer("localised", wavefunction, agreed ? [scheme] : undefined);
  const orbitals = reply.answer ?? [];
  const subjects = orbitals.map(({ name, spin, energy, coefficients }): Combination => {
    return {
      kind: "combination",
      name: name + SPIN_MARKS[spin],
      energy,
      note: SCHEMES[scheme],
      coefficients,
    };
  });
  const bond = orbitals.findIndex(({ name }) => name.endsWith("bond"));
  const [chosen, choose] = useChosen("localised", subjects, bond < 0 ? orbitals.length - 1 : bond);
  const names = atomNames(wavefunction.molecule);
  const sheet = () => [
    ["Orbital", "Spin", "Energy, hartree", "x, Å", "y, Å", "z, Å", "Spread, Å", ...names],
    ...orbitals.map(({ name, spin, energy, center, spread, composition }) => [
      ...[name, spin, energy],
      ...[...center, spread].map((bohr) => bohr * BOHR_IN_ANGSTROM),
      ...composition,
    ]),
  ];
  return (
    <>
      <div className="controls">
        <Choice
          label="Localisation"
          names={SCHEMES}
          current={scheme}
          onChoose={(scheme) => setInside({ scheme })}
        />
      </div>
      {reply.answer ? (
        <Table
          title="Localised orbitals"
          className="listing named"
          columns={["Orbital", unit, "Size, Å", "Mulliken shares"]}
          sheet={sheet}
          onRowClick={choose}
          rows={orbitals.map(({ energy, spread, composition }, i) => [
            <RowButton key="name" chosen={i === chosen}>
              {subjects[i].name}
            </RowButton>,
            text(energy),
            fixed(spread * BOHR_IN_ANGSTROM, 3),
            largestShares(composition, names),
          ])}
        />
      ) : agreed ? (
        <Waiting {...reply} />
      ) : (
        offer
      )}
      <p className="footnote">
        Mixtures of the occupied orbitals, with the same total energy and density.{" "}
        {SCHEME_NOTES[scheme]} The energy is the mean of the Fock operator, and the size is the root
        mean square distance from the orbital's centre.
      </p>
    </>
  );
}

/** Orbitals with fewer electrons are only in the download. */
const LEAST_OCCUPATION = 5e-6;

export function NaturalView({ wavefunction, job }: Pick<ViewProps, "wavefunction" | "job">) {
  const reply = useAnswer("natural", wavefunction, [job]);
  const { occupations = [], labels = [], coefficients } = reply.answer ?? {};
  const held = occupations.filter((electrons) => electrons > LEAST_OCCUPATION);
  const subjects = held.map((electrons, i): Combination => ({
    kind: "combination",
    name: `Natural orbital ${i + 1}`,
    label: labels[i],
    note: `${fixed(electrons, 5)} electrons`,
    coefficients: coefficients ? columnOf(coefficients, i) : [],
  }));
  const [chosen, choose] = useChosen(
    "natural",
    subjects,
    held.findLastIndex((n) => n > 0.999),
  );
  if (!reply.answer) return <Waiting {...reply} />;

  const plain = wavefunction.restricted && !wavefunction.density;
  return (
    <>
      <Table
        title="Natural orbitals"
        columns={["Orbital", "Electrons"]}
        sheet={() => [
          ["Orbital", "Label", "Electrons"],
          ...occupations.map((n, i) => [i + 1, labels[i], n]),
        ]}
        onRowClick={choose}
        rows={held.map((electrons, i) => [
          <RowButton key="label" chosen={i === chosen}>
            <span className="share">
              <SymmetrySymbol text={labels[i]} />
              <i style={{ flex: `0 1 ${35 * electrons}%` }} />
            </span>
          </RowButton>,
          fixed(electrons, 5),
        ])}
      />
      <p className="footnote">
        The orbitals that diagonalise the density matrix of both spins.{" "}
        {plain
          ? "In a restricted SCF they are the usual orbitals, with whole numbers of electrons. Try UHF on a stretched bond or a radical."
          : "Occupations between 0 and 2 show where electrons are unpaired or correlated."}
      </p>
    </>
  );
}

import { X } from "lucide-react";
import { Fragment } from "react";
import { useStore } from "zustand";
import { createStore } from "zustand/vanilla";
import type { Conditions } from "../../../surface/vibrations/results";
import { Fact } from "../../panels/facts";
import { Table } from "../../panels/table";
import { useEnergyUnit } from "../../store/units";
import { ConditionFields } from "../../vibrations/condition-fields";
import { Button } from "../../widgets/button";
import { Formula } from "../../widgets/notation";
import { NumberField } from "../../widgets/number-field";
import { fixed } from "../../wording";
import { levelInWords, type Computed } from "../computed";
import { JobPicker, Warnings } from "../parts";
import { react, type Energies, type Reaction, type Term } from "./reaction";

interface Pick {
  readonly id: string;
  readonly coefficient: number;
}

/** It outlasts the dialog, so that a job can be mended and run in between. */
const store = createStore<{ picks: readonly Pick[]; conditions: Partial<Conditions> }>(() => ({
  picks: [],
  conditions: {},
}));

const COLUMNS: [key: keyof Energies, heading: string][] = [
  ["energy", "E"],
  ["atZeroKelvin", "E + ZPE"],
  ["enthalpy", "H"],
  ["gibbsEnergy", "G"],
];

const sideOf = (terms: readonly Term[], sign: number) =>
  terms.filter(({ coefficient }) => sign * coefficient > 0);

function Side({ sign, terms, jobs }: { sign: number; terms: Term[]; jobs: readonly Computed[] }) {
  const own = sideOf(terms, sign);
  const role = sign < 0 ? "reactant" : "product";
  function setAmount(id: string, amount: number) {
    const isIt = (pick: Pick) => pick.id === id && sign * pick.coefficient > 0;
    const { picks } = store.getState();
    const pick = { id, coefficient: sign * amount };
    const all = picks.some(isIt)
      ? picks.map((each) => (isIt(each) ? pick : each))
      : [...picks, pick];
    store.setState({ picks: all.filter(({ coefficient }) => coefficient !== 0) });
  }
  const amountOf = (id: string) => Math.abs(own.find((term) => term.id === id)?.coefficient ?? 0);
  return (
    <fieldset className="side">
      <legend>{sign < 0 ? "Reactants" : "Products"}</legend>
      {own.map(({ id, name, result }) => (
        <div key={id} className="term">
          <NumberField
            label={`Coefficient of ${name}`}
            value={amountOf(id)}
            range={[0.001, 1000]}
            step={1}
            onChange={(amount) => setAmount(id, amount)}
          />
          <span>
            {name} <small>{levelInWords(result)}</small>
          </span>
          <Button icon={X} label={`Take out ${name}`} onClick={() => setAmount(id, 0)} />
        </div>
      ))}
      <JobPicker
        label={`Add a ${role}`}
        jobs={jobs}
        onPick={(id) => setAmount(id, amountOf(id) + 1)}
      />
    </fieldset>
  );
}

function Equation({ terms }: { terms: readonly Term[] }) {
  const side = (sign: number) =>
    sideOf(terms, sign).map(({ id, name, coefficient, result: { molecule } }, n) => (
      <Fragment key={id}>
        {n > 0 && " + "}
        {sign * coefficient !== 1 && `${sign * coefficient} `}
        {molecule ? <Formula {...molecule} /> : name}
      </Fragment>
    ));
  return (
    <p className="equation">
      {side(-1)} → {side(1)}
    </p>
  );
}

function Changes({ reaction: { change, entropy, logK } }: { reaction: Reaction }) {
  const { unit, text } = useEnergyUnit("kJ/mol", 2);
  const headline = { ΔE: change.energy, ΔH: change.enthalpy, ΔG: change.gibbsEnergy };
  return (
    <>
      <div className="changes">
        {Object.entries(headline).map(([name, value]) => (
          <p key={name}>
            {name}
            <output aria-label={name}>{value === undefined ? "–" : text(value, true)}</output>
            <small>{unit}</small>
          </p>
        ))}
      </div>
      {change.atZeroKelvin !== undefined && entropy !== undefined && logK !== undefined && (
        <dl className="facts">
          <Fact name="ΔE with zero-point energies">
            {text(change.atZeroKelvin, true)} <small>{unit}</small>
          </Fact>
          <Fact name="ΔS">
            {fixed(entropy, 2, true)} <small>J/(mol K)</small>
          </Fact>
          <Fact name="log₁₀ K">{fixed(logK, 2)}</Fact>
        </dl>
      )}
    </>
  );
}

function Species({ terms, reaction }: { terms: readonly Term[]; reaction: Reaction }) {
  const { unit, perHartree, text } = useEnergyUnit("hartree", 6);
  const { temperature, pressure } = reaction.conditions;
  const rows = [
    ...terms.map((term, n) => ({ ...term, energies: reaction.species[n] })),
    { name: "Products − reactants", coefficient: undefined, energies: reaction.change },
  ];
  const cells = <T,>(energies: Energies, write: (hartree: number) => T) =>
    COLUMNS.map(([key]) => (energies[key] === undefined ? undefined : write(energies[key])));
  return (
    <div className="scrolls" tabIndex={0} role="group" aria-label="Table of the species">
      <Table
        title="Species"
        unit={unit}
        className="with-total"
        columns={["Job", "ν", ...COLUMNS.map(([, heading]) => heading)]}
        rows={rows.map(({ name, coefficient, energies }) => [
          name,
          coefficient && `${coefficient}`.replace("-", "−"),
          ...cells(energies, text).map((cell) => cell ?? "–"),
        ])}
        sheet={() => [
          [
            "Job",
            "Coefficient",
            ...COLUMNS.map(([, name]) => `${name}, ${unit}`),
            "T, K",
            "p, atm",
          ],
          ...rows.map(({ name, coefficient, energies }) => [
            ...[name, coefficient],
            ...cells(energies, (hartree) => hartree * perHartree),
            ...[temperature, pressure],
          ]),
        ]}
      />
    </div>
  );
}

export function ReactionPanel({ jobs }: { jobs: readonly Computed[] }) {
  const { picks, conditions } = useStore(store);
  const terms = picks
    .flatMap((pick) => jobs.filter(({ id }) => id === pick.id).map((job) => ({ ...job, ...pick })))
    .sort((a, b) => Math.sign(a.coefficient) - Math.sign(b.coefficient));
  const complete = sideOf(terms, -1).length > 0 && sideOf(terms, 1).length > 0;
  const reaction = complete && react(terms, conditions);
  return (
    <div className="report reaction">
      <div className="sides">
        <Side sign={-1} {...{ terms, jobs }} />
        <Side sign={1} {...{ terms, jobs }} />
      </div>
      {reaction ? (
        <>
          <Equation terms={terms} />
          <Warnings warnings={reaction.warnings} />
          <Changes reaction={reaction} />
          <div className="controls">
            <ConditionFields
              {...reaction.conditions}
              onChange={(change) => store.setState({ conditions: { ...conditions, ...change } })}
            />
          </div>
          <Species {...{ terms, reaction }} />
          <p className="footnote">
            Ideal gases of rigid rotors and harmonic oscillators, each at this pressure. The
            electronic entropy counts the spin states alone.
          </p>
        </>
      ) : (
        <p className="placeholder">
          Run a job for each substance, at one level of theory, and pick them here. ΔH and ΔG need
          the step frequencies, except for a lone atom.
        </p>
      )}
    </div>
  );
}

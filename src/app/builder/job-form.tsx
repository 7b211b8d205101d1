import { useId, type ReactNode } from "react";
import { useStore } from "zustand";
import { fixed } from "../wording";
import { CHARGES, COMMON_BASES, PRESETS, SPINS, TASKS } from "./form-choices";
import { chooseCharge, chooseLevel, chooseSpin, chooseSteps, formStore } from "./form-store";
import "./job-form.css";

interface Option {
  readonly value: string;
  readonly text?: string;
  readonly help?: string;
  readonly group?: string;
}

interface Props {
  readonly label: string;
  readonly options: readonly Option[];
  readonly value?: string;
  /** What stands for a value that is none of the options. */
  readonly other?: string;
  readonly disabled: boolean;
  readonly onChoose: (value: string) => void;
}

const FAMILIES: Record<string, string> = { HF: "Hartree-Fock", DFT: "Density functionals" };

function Choice({ label, options, value = "", other = value, disabled, onChoose }: Props) {
  const id = useId();
  const current = options.find((option) => option.value === value);
  const inGroup = (group?: string): ReactNode =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value} title={option.help}>
          {option.text ?? option.value}
        </option>
      ));
  return (
    <>
      <label htmlFor={id}>{label}</label>
      <select
        id={id}
        className="field"
        name={label.toLowerCase()}
        value={value}
        title={current?.help}
        disabled={disabled}
        onChange={({ target }) => onChoose(target.value)}
      >
        {!current && <option value={value}>{other}</option>}
        {inGroup()}
        {[...new Set(options.flatMap(({ group }) => group ?? []))].map((group) => (
          <optgroup key={group} label={group}>
            {inGroup(group)}
          </optgroup>
        ))}
      </select>
    </>
  );
}

export function Fields() {
  const { choices, values, electrons, locked } = useStore(formStore);
  const { method, basis, steps = [], charge = 0, multiplicity, hasMolecule } = values ?? {};
  const asTyped = values ? "As in the text" : "";
  const left = electrons === undefined ? undefined : electrons - charge;
  const spins = SPINS.map((text, unpaired) => ({ value: String(unpaired + 1), text })).filter(
    (_, unpaired) => left === undefined || (unpaired <= left && (left - unpaired) % 2 === 0),
  );
  const otherBases = choices?.bases.filter((name) => !COMMON_BASES.includes(name)) ?? [];
  return (
    <>
      <Choice
        label="Task"
        options={TASKS.map((task) => ({ value: task.steps.join(), text: task.name }))}
        value={steps.join() || "energy"}
        other={`${asTyped}: ${steps.join(", ")}`}
        disabled={locked}
        onChoose={(value) => chooseSteps(value.split(","))}
      />
      <span className="form-label" aria-hidden>
        Level
      </span>
      <div className="segments" role="group" aria-label="Level">
        {PRESETS.map(({ name, help, ...level }) => (
          <button
            key={name}
            type="button"
            title={`${level.method}/${level.basis}: ${help}`}
            aria-pressed={level.method === method && level.basis === basis}
            disabled={locked}
            onClick={() => chooseLevel(level)}
          >
            {name}
          </button>
        ))}
      </div>
      <Choice
        label="Method"
        options={(choices?.methods ?? []).map(({ name, help, family = "" }) => ({
          value: name,
          help,
          group: FAMILIES[family] ?? "Correlated methods",
        }))}
        value={method}
        other={method ?? asTyped}
        disabled={locked}
        onChoose={(value) => chooseLevel({ method: value })}
      />
      <Choice
        label="Basis"
        options={[
          ...COMMON_BASES.map((value) => ({ value, group: "Common" })),
          ...otherBases.map((value) => ({ value, group: "Others" })),
        ]}
        value={basis}
        other={basis ?? asTyped}
        disabled={locked}
        onChoose={(value) => chooseLevel({ basis: value })}
      />
      <Choice
        label="Charge"
        options={CHARGES.filter((each) => each < (electrons ?? Infinity)).map((each) => ({
          value: String(each),
          text: fixed(each, 0, true),
        }))}
        value={String(charge)}
        disabled={locked || !hasMolecule}
        onChoose={(value) => chooseCharge(Number(value))}
      />
      <Choice
        label="Spin"
        options={spins}
        value={multiplicity?.toString()}
        other={multiplicity === undefined ? "" : `Multiplicity ${multiplicity}`}
        disabled={locked || !hasMolecule}
        onChoose={(value) => chooseSpin(Number(value))}
      />
    </>
  );
}

import { useState } from "react";

interface Props {
  readonly label: string;
  readonly unit?: string;
  readonly value: number;
  readonly range: readonly [number, number];
  /** Of the arrow keys. */
  readonly step: number;
  readonly onChange: (value: number) => void;
}

/** Takes effect as it is typed. Text out of range is marked, and the last good value stays. */
export function NumberField({ label, unit, value, range: [min, max], step, onChange }: Props) {
  const [draft, setDraft] = useState<string>();
  const isGood = (text: string) => text.trim() !== "" && +text >= min && +text <= max;
  const invalid = draft !== undefined && !isGood(draft);
  return (
    <label className="number-field">
      {label}
      <input
        inputMode="decimal"
        role="spinbutton"
        aria-label={label}
        aria-valuenow={value}
        aria-invalid={invalid}
        value={draft ?? value}
        onChange={({ target }) => {
          setDraft(target.value);
          if (isGood(target.value)) onChange(+target.value);
        }}
        onKeyDown={(event) => {
          const sign = { ArrowUp: 1, ArrowDown: -1 }[event.key];
          if (!sign) return;
          event.preventDefault();
          const next = (value + sign * step).toPrecision(10);
          setDraft(undefined);
          if (isGood(next)) onChange(+next);
        }}
        onBlur={() => setDraft(undefined)}
      />
      {unit}
      {invalid && (
        <span role="alert">
          from {min} to {max}
        </span>
      )}
    </label>
  );
}

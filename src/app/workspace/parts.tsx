// What the comparison and the reaction have in common.
import { TriangleAlert } from "lucide-react";
import type { Computed } from "./computed";

interface PickerProps {
  readonly label: string;
  readonly jobs: readonly Computed[];
  /** Without one, the picker adds a job, and shows its label. */
  readonly value?: string;
  readonly onPick: (id: string) => void;
}

export function JobPicker({ label, jobs, value, onPick }: PickerProps) {
  return (
    <select
      className={`field job-picker ${value ? "" : "adding"}`}
      aria-label={label}
      value={value ?? ""}
      onChange={({ target }) => onPick(target.value)}
    >
      {!value && <option value="">{label}…</option>}
      {jobs.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </select>
  );
}

export function Warnings({ warnings }: { warnings: readonly string[] }) {
  if (warnings.length === 0) return null;
  return (
    <ul className="warnings" aria-label="Warnings">
      {warnings.map((warning) => (
        <li key={warning}>
          <TriangleAlert size={14} aria-hidden />
          {warning}
        </li>
      ))}
    </ul>
  );
}

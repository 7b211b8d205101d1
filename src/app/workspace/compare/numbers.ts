// The `quantities` of several results, lined up in rows.
import { DEBYE_PER_AU } from "../../../chem/units";
import type { Quantity, Result } from "../../../job/result";
import { frontierEnergies } from "../../wording";

export interface Row {
  readonly label: string;
  readonly unit: string;
  /** One for each result. */
  readonly values: readonly (number | undefined)[];
}

const NAMES = new Map([
  ["energy", "Total energy"],
  ["nuclear repulsion", "Nuclear repulsion, as typed"],
  ["optimized energy", "Optimised energy"],
  ["dipole norm", "Dipole moment"],
  ["ir intensity", "IR intensity"],
]);
const UNITS = new Map([
  ["cm-1", "cm⁻¹"],
  ["A4/amu", "Å⁴/amu"],
  ["au", "a.u."],
  ["1", ""],
]);

/** All that tells a quantity from another of its job, but for the method. */
function labelOf(quantity: Quantity): string {
  const { what, index, isotopologue = 1, temperature, pressure, omega } = quantity;
  const named = ["what", "index", "isotopologue", "temperature", "pressure", "omega"];
  const others = Object.entries(quantity).filter(
    ([key, value]) => ![...named, "method", "value", "unit"].includes(key) && value !== undefined,
  );
  const name = NAMES.get(what) ?? what.charAt(0).toUpperCase() + what.slice(1);
  return [
    index === undefined ? name : `${name} ${index}`,
    isotopologue > 1 && `isotopologue ${isotopologue - 1}`,
    temperature && `${temperature} K`,
    pressure !== undefined && pressure !== 1 && `${pressure} atm`,
    omega && `ω = ${omega}`,
    ...others.map(([key, value]) => `${key} ${String(value)}`),
  ]
    .filter(Boolean)
    .join(", ");
}

/**
 * By label. The last value is the job's own, whatever its method, so that two methods share a row;
 * the methods that it met on its way get rows of their own.
 */
function amountsOf(result: Result): Map<string, { value: number; unit: string }> {
  const { homo, lumo } = frontierEnergies(result);
  const finals = new Map(result.quantities.map((quantity) => [labelOf(quantity), quantity.method]));
  const amounts = new Map<string, { value: number; unit: string }>();
  const addEnergy = (label: string, value?: number) =>
    value !== undefined && amounts.set(label, { value, unit: "hartree" });
  addEnergy("Total energy", result.energy);
  // What a correlated job has only from its SCF must not pass for its own.
  const meanField = result.correlation && (result.functional ? "SCF" : "HF");
  addEnergy(meanField ? `HOMO energy, ${meanField}` : "HOMO energy", homo);
  addEnergy(meanField ? `LUMO energy, ${meanField}` : "LUMO energy", lumo);
  for (const quantity of result.quantities) {
    const { what, method, value, unit } = quantity;
    const label = labelOf(quantity);
    amounts.set(
      finals.get(label) === method && !(meanField && method === meanField)
        ? label
        : `${label}, ${method}`,
      what === "dipole norm"
        ? { value: value * DEBYE_PER_AU, unit: "debye" }
        : { value, unit: UNITS.get(unit) ?? unit },
    );
  }
  addEnergy("Total energy", result.energy);
  return amounts;
}

/** Single numbers first, then the long runs over modes or states, each in its order. */
export function compareNumbers(results: readonly Result[]): Row[] {
  const amounts = results.map(amountsOf);
  const units = new Map(amounts.flatMap((each) => [...each].map(([l, { unit }]) => [l, unit])));
  const labels = [...units.keys()];
  const runOf = (label: string) => /^[^,]* \d+(,|$)/.test(label) && label.replace(/ \d+/, "");
  const runs = [false, ...new Set(labels.map(runOf).filter(Boolean))];
  return runs
    .flatMap((run) => labels.filter((label) => runOf(label) === run))
    .map((label) => ({
      label,
      unit: units.get(label) ?? "",
      values: amounts.map((each) => each.get(label)?.value),
    }));
}

// A link that opens a view of a job's result, such as `view:water/orbital/HOMO`.
import { InputError } from "../../../chem/input-error";
import { didYouMean } from "../../../chem/suggest";
import type { Result } from "../../../job/result";
import { CORRELATION_VIEWS, correlationViews } from "../../correlation/views";
import { hasSpinDensity } from "../../wording";
import { indexOfLabel } from "./paths";

const NOTHING = [/^$/, "nothing more"] as const;
const PLACE = [/^[1-9]\d{0,3}$/, "a number from 1"] as const;

/** What may follow the name of each view, as a pattern and in words. */
const DETAILS = {
  orbital: [/^[^/]{1,12}(\/beta)?$/, "HOMO, LUMO+1, a label or a number, and perhaps /beta"],
  density: NOTHING,
  spin: NOTHING,
  potential: NOTHING,
  dipole: NOTHING,
  mode: PLACE,
  point: PLACE,
  orbitals: NOTHING,
  summary: NOTHING,
  spectrum: [/^(infrared|raman|[1-9]\d?)?$/, "infrared, raman or the number of an isotopologue"],
  thermo: NOTHING,
  path: NOTHING,
  log: NOTHING,
  correlation: [
    RegExp(`^(${CORRELATION_VIEWS.join("|")})?$`),
    `one of ${CORRELATION_VIEWS.join(", ")}`,
  ],
  matrices: [/^([STVHFPCG](\/[1-9]\d{0,2})?)?$/, "one of S T V H F P C G, and perhaps /iteration"],
  composition: NOTHING,
  slice: [/^[xyz]?$/, "x, y or z"],
  localised: [/^(boys|pipek-mezey)?$/, "boys or pipek-mezey"],
  natural: NOTHING,
  charges: NOTHING,
  symmetry: NOTHING,
  fragments: [/^([1-9]\d{0,2}(,[1-9]\d{0,2})*)?$/, "the atoms of one fragment, as in 1,2"],
  walsh: NOTHING,
} as const;

export interface View {
  readonly job: string;
  readonly name: keyof typeof DETAILS;
  readonly details: readonly string[];
}

export const isViewLink = (href: string): boolean => /^view:/i.test(href);

const isName = (name: string): name is View["name"] => Object.hasOwn(DETAILS, name);

export function readView(href: string): View {
  const [job, name = "", ...details] = href.slice("view:".length).replace("−", "-").split("/");
  if (!isName(name)) {
    const mend = didYouMean(name, Object.keys(DETAILS)) || " Write it as in view:water/density.";
    throw new InputError(`There is no view "${name}".${mend}`);
  }
  const [pattern, words] = DETAILS[name];
  if (pattern.test(details.join("/"))) return { job, name, details };
  throw new InputError(`After "${name}/" comes ${words}.`);
}

/** The index is negative if there is no such orbital. */
export function orbitalOf({ details: [label, beta] }: View, { orbitals }: Result) {
  const spin = beta && orbitals?.beta ? "beta" : "alpha";
  const levels = orbitals?.[spin];
  const index = /^\d+$/.test(label) ? Number(label) - 1 : indexOfLabel(levels ?? {}, label);
  return { kind: "orbital", spin, index: index in (levels?.energies ?? []) ? index : -1 } as const;
}

/** Whether the result has what the view shows. */
export function isOffered(view: View, result: Result): boolean {
  const { vibrations, scan, irc, dynamics, optimization } = result;
  const frames = (scan?.curves[0] ?? irc ?? dynamics ?? optimization)?.frames;
  const [detail] = view.details;
  const index = Number(detail) - 1;
  const isotopologue = index >= 0 ? vibrations?.isotopologues?.[index] : vibrations;
  const needs: Partial<Record<View["name"], () => unknown>> = {
    orbital: () => orbitalOf(view, result).index >= 0,
    spin: () => hasSpinDensity(result),
    mode: () => vibrations?.modes[index],
    spectrum: () => (detail === "raman" ? vibrations?.ramanActivities : isotopologue),
    thermo: () => vibrations,
    point: () => frames?.[index],
    path: () => frames,
    walsh: () => frames,
    correlation: () => correlationViews(result).some((each) => !detail || each === detail),
  };
  return Boolean((needs[view.name] ?? (() => true))());
}

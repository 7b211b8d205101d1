// A link that opens a view of a job's result, such as `view:water/orbital/HOMO`.
import { InputError } from "../../../chem/input-error";
import { didYouMean } from "../../../chem/suggest";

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

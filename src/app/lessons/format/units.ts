// The units between which a typed answer is converted.
import {
  BOHR_IN_ANGSTROM,
  DEBYE_PER_AU,
  DEGREE_IN_RADIANS,
  HARTREE_IN_EV,
  HARTREE_IN_KCAL_PER_MOL,
  HARTREE_IN_KJ_PER_MOL,
  HARTREE_IN_WAVENUMBERS,
} from "../../../chem/units";

/** How many of it make one of the first of its kind; its name; and other spellings. */
type Unit = readonly [size: number, name: string, ...spellings: string[]];

const KINDS: readonly (readonly Unit[])[] = [
  [
    [1, "hartree", "Eh", "Ha", "H", "au"],
    [1000, "millihartree", "mEh", "mHa", "mH"],
    [HARTREE_IN_EV, "eV"],
    [HARTREE_IN_KJ_PER_MOL, "kJ/mol", "kJ mol-1", "kJ"],
    [HARTREE_IN_KCAL_PER_MOL, "kcal/mol", "kcal mol-1", "kcal"],
    [HARTREE_IN_WAVENUMBERS, "cm⁻¹", "1/cm", "wavenumber"],
  ],
  [
    [1, "Å", "A", "angstrom"],
    [100, "pm"],
    [0.1, "nm"],
    [1 / BOHR_IN_ANGSTROM, "bohr", "a0", "au"],
  ],
  [
    [1, "degrees", "°", "deg"],
    [DEGREE_IN_RADIANS, "radians", "rad"],
  ],
  [
    [1, "debye", "D"],
    [1 / DEBYE_PER_AU, "atomic units", "au"],
  ],
  [[1, "%", "percent"]],
];

/** Without case, accents, spaces, dots and a plural s. */
const bare = (unit: string) =>
  unit
    .normalize("NFKD")
    .toLowerCase()
    .replace(/−/g, "-")
    .replace(/[\p{M}\s.·^_*()]|s$/gu, "");

const isCalled = ([, ...names]: Unit, name: string) => names.map(bare).includes(bare(name));

/** The units of the same kind as `unit`, each with the factor that takes it to `unit`. */
function relativesOf(unit: string) {
  const kind = KINDS.find((units) => units.some((each) => isCalled(each, unit))) ?? [];
  const [size = 1] = kind.find((each) => isCalled(each, unit)) ?? [];
  return kind.map((each) => ({ each, factor: size / each[0] }));
}

export function conversion(from: string, to: string): number | undefined {
  if (bare(from) === "" || bare(from) === bare(to)) return 1;
  return relativesOf(to).find(({ each }) => isCalled(each, from))?.factor;
}

export const otherUnits = (unit: string): { name: string; factor: number }[] =>
  relativesOf(unit).map(({ each, factor }) => ({ name: each[1], factor }));

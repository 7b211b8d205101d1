import { findFunctional, FUNCTIONALS, type Recipe } from "../methods/dft/functionals/catalog";
import { hasDispersionParameters, type Damping } from "../methods/dispersion/parameters";
import { CORRELATED_METHODS, correlatedName, type CorrelatedMethod } from "./correlated-methods";

const HARTREE_FOCK_NAMES = {
  HF: "Hartree-Fock: restricted for a closed shell, unrestricted for an open one.",
  RHF: "Restricted Hartree-Fock, for closed shells: each orbital holds a pair of electrons.",
  UHF: "Unrestricted Hartree-Fock: each spin has its own orbitals.",
  ROHF: "Restricted open-shell Hartree-Fock: one set of orbitals, and a pure spin state.",
};

/** Names that stand for a method and a step. */
const SHORTHANDS: Readonly<Record<string, { help: string; method: string; step: string }>> = {
  "EOM-CCSD": {
    help: "CCSD, and then the step `excitations`, unless the job asks for other states.",
    method: "CCSD",
    step: "excitations",
  },
  SAPT0: { help: "Hartree-Fock, and then the step `sapt`.", method: "HF", step: "sapt" },
};

/** The help of each method. */
export const METHODS: Readonly<Record<string, string>> = {
  ...HARTREE_FOCK_NAMES,
  ...Object.fromEntries(
    Object.entries({ ...FUNCTIONALS, ...CORRELATED_METHODS, ...SHORTHANDS }).map(
      ([name, { help }]) => [name, help],
    ),
  ),
};

/** Known by name, so that they get a better answer than "unknown". */
export const PLANNED_METHODS = ["CCSDT", "VMC", "DMC"];

export interface Method {
  /** As the result gives it: `HF`, `B3LYP`, `PBE-D3(BJ)`. */
  readonly name: string;
  /** As `quantities` give it: `HF`, `DFT`, `MP2`, `MCSCF`. */
  readonly family: string;
  /** What stood before the name, as in UHF or ROB3LYP. */
  readonly prefix?: "R" | "U" | "RO";
  /** Of the SCF. */
  readonly recipe?: Recipe;
  /** What follows the SCF, under its plain name. */
  readonly correlation?: CorrelatedMethod & { readonly name: string };
  /** With the name under which the damping parameters are found. */
  readonly dispersion?: { readonly method: string; readonly damping: Damping };
  /** Its energy has the counterpoise correction of the job's fragments. */
  readonly counterpoise?: boolean;
  /** The keyword of a step that its name asks for. */
  readonly step?: string;
}

export const HARTREE_FOCK: Method = { name: "HF", family: "HF" };

const DAMPINGS = { zero: "D3", BJ: "D3(BJ)" };

/** Grimme, J. Chem. Phys. 124, 034108 (2006). */
const B2PLYP: Recipe = { parts: { B88: 0.47, LYP: 0.73 }, exactExchange: 0.53 };

const FAMILIES: Readonly<Record<string, string>> = {
  B2PLYP: "DFT",
  CASSCF: "MCSCF",
  NEVPT2: "SC-NEVPT2",
};

/** The name in `quantities` of a correlated method, or of a key of `energies`. */
export const familyOf = (name: string): string =>
  FAMILIES[name.toUpperCase()] ?? name.toUpperCase();

function findCorrelated(typed: string): Method | undefined {
  const name = correlatedName(typed);
  if (name === undefined) return undefined;
  const correlation = { ...CORRELATED_METHODS[name], name };
  return {
    name,
    family: familyOf(name),
    correlation,
    ...(name === "B2PLYP" && { recipe: B2PLYP }),
  };
}

function findPlain(name: string): Method | undefined {
  if (/^(hf|scf|hartree\W*fock)$/i.test(name)) return HARTREE_FOCK;
  const shorthand = SHORTHANDS[name.toUpperCase()];
  const meant = shorthand && findPlain(shorthand.method);
  if (meant) return { ...meant, step: shorthand.step };
  const functional = findFunctional(name);
  return functional ? { ...functional, family: "DFT" } : findCorrelated(name);
}

function findPrefixed(name: string): Method | undefined {
  const [, prefix = "", rest = ""] = /^(RO|R|U)-?(.+)$/i.exec(name) ?? [];
  const plain = findPlain(rest);
  return (
    findPlain(name) ?? (plain && { ...plain, prefix: prefix.toUpperCase() as Method["prefix"] })
  );
}

/** As `findMethod`, but whether or not its dispersion correction has parameters. */
export function parseMethod(typed: string): Method | undefined {
  const name = typed.normalize("NFKC").trim();
  const uncorrected = /^(.+?)\s*[-‐–+]\s*CP$/i.exec(name)?.[1];
  if (uncorrected !== undefined) {
    const method = parseMethod(uncorrected);
    return method && { ...method, name: `${method.name}-CP`, counterpoise: true };
  }
  const [, base, ending] = /^(.*?)\s*[-‐–+]\s*G?D3[-\s(]*(BJ|0|zero|)\)?$/i.exec(name) ?? [];
  const method = findPrefixed(base ?? name);
  if (!method || base === undefined) return method;
  const damping = ending.toUpperCase() === "BJ" ? "BJ" : "zero";
  const dispersion = { method: method.name, damping } as const;
  return { ...method, name: `${method.name}-${DAMPINGS[damping]}`, dispersion };
}

/** The method that a name stands for, in any of its spellings. */
export function findMethod(name: string): Method | undefined {
  const method = parseMethod(name);
  const { dispersion } = method ?? {};
  return !dispersion || hasDispersionParameters(dispersion.method, dispersion.damping)
    ? method
    : undefined;
}

/** A user's own functional, named by what is in it. */
export function mixedMethod(recipe: Recipe): Method {
  const { parts, exactExchange, longRangeExchange, omega } = recipe;
  const weights = Object.entries({ ...parts, HF: exactExchange, "LR-HF": longRangeExchange });
  const terms = weights.flatMap(([part, weight]) => (weight ? [`${weight} ${part}`] : []));
  return { name: terms.join(" + ") + (omega ? `, ω = ${omega}` : ""), family: "DFT", recipe };
}

/** These are defined on restricted orbitals only. */
export const isSpinRestricted = ({ name }: Method): boolean => name.startsWith("RCCSD");

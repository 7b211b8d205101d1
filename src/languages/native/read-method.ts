import { isMap } from "yaml";
import type { Molecule } from "../../chem/molecule";
import { parseNumber } from "../../formats/numbers";
import {
  findMethod,
  HARTREE_FOCK,
  isSpinRestricted,
  METHODS,
  mixedMethod,
  parseMethod,
  PLANNED_METHODS,
  type Method,
} from "../../job/methods";
import { recipeOfMix } from "../../methods/dft/functionals/catalog";
import type { JOB_KEYS } from "./keys";
import { pairsOf, refusal, textOf, type Entries, type Entry } from "./read-options";
import type { JobSource } from "./source";

function whyUnknown(text: string): string {
  const { name, dispersion } = parseMethod(text) ?? {};
  if (dispersion) {
    return `No damping parameters are published for ${name}. Use ${dispersion.method} alone, or another functional.`;
  }
  const [, sized, electrons, orbitals] =
    /^(.+?)\s*\(\s*(\d+)e?\s*,\s*(\d+)o?\s*\)$/.exec(text) ?? [];
  const habits = [
    [sized, `activeSpace: {electrons: ${electrons}, orbitals: ${orbitals}}`],
    [/^(?:RI|DF)-?(.+)$/i.exec(text)?.[1], "densityFitting: true"],
    [/^(.+?)\s*[(=]\s*full\)?$/i.exec(text)?.[1], "frozenCore: false"],
  ];
  for (const [plain, key] of habits) {
    const meant = plain && findMethod(plain);
    if (meant) return `${text} is written as two keys: "method: ${meant.name}" and "${key}".`;
  }
  if (/^(r|u|ro)?(dft|ks)$/i.test(text)) return "Name the functional, as in method: B3LYP.";
  return refusal("method", text, Object.keys(METHODS), PLANNED_METHODS);
}

async function readMix(source: JobSource, { node, at }: Entry): Promise<Method | undefined> {
  const pairs = pairsOf(source, node);
  const repeated = pairs.find(({ word }, i) => pairs.findIndex((one) => one.word === word) < i);
  if (repeated) return source.error(`${repeated.word} is given twice. Keep one.`, repeated.keyAt);
  const weights = pairs.map((pair) => [pair.word, parseNumber(textOf(pair.node) ?? "") ?? NaN]);
  return source.attempt(at, () => mixedMethod(recipeOfMix(Object.fromEntries(weights))));
}

/** Hartree-Fock if the key is absent, and in place of a faulty one. */
export async function readMethod(
  source: JobSource,
  entry: Entry | null | undefined,
): Promise<Method> {
  if (!entry) return HARTREE_FOCK;
  if (isMap(entry.node)) return (await readMix(source, entry)) ?? HARTREE_FOCK;
  const text = textOf(entry.node);
  const method = text === undefined ? undefined : findMethod(text);
  if (!method)
    source.error(text ? whyUnknown(text) : "method takes one name, such as B3LYP.", entry.at);
  return method ?? HARTREE_FOCK;
}

/** Whether the spins share their orbitals: as the method's name or `reference` says. */
export function readRestricted(
  source: JobSource,
  keys: Entries<typeof JOB_KEYS>,
  chosen: Method,
  molecule?: Molecule,
): boolean {
  const { name, correlation } = chosen;
  const prefix = isSpinRestricted(chosen) ? "RO" : chosen.prefix;
  const { method, reference } = keys;
  const closedShell = molecule?.multiplicity === 1;
  const asked = reference ? reference.value === "restricted" : undefined;
  if (!method || !prefix) return asked ?? closedShell;
  // UCCSD on ROHF orbitals: the amplitudes are unrestricted, whatever the reference is.
  if (asked && prefix === "U" && correlation?.solver === "cluster") return true;
  const restricted = prefix !== "U";
  if (reference && asked !== restricted) {
    const message = `${chosen.prefix ?? ""}${name} cannot have ${asked ? "a" : "an"} ${reference.value} reference.`;
    const plain = chosen.prefix ? name : name.slice(1);
    source.error(`${message} Remove the reference, or write "method: ${plain}".`, reference.at);
  }
  if (prefix === "R" && molecule && !closedShell) {
    const message = `R${name} is for singlets, and the multiplicity is ${molecule.multiplicity}.`;
    source.error(`${message} Use U${name} or RO${name}.`, method.at);
  }
  return restricted;
}

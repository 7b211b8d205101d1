// An isotopologue is written as substitutions: `D` for every hydrogen, `2=D 1=18O` for single atoms.
import { findElement, isotopeMass } from "../../chem/elements";
import { InputError } from "../../chem/input-error";
import type { Atom } from "../../chem/molecule";

interface Substitution {
  /** From 1; absent for every atom of the element. */
  readonly atom?: number;
  readonly symbol: string;
  readonly mass: number;
}

const HEAVY_HYDROGEN = new Map([
  ["D", "2H"],
  ["T", "3H"],
]);

function readSubstitution(word: string): Substitution | undefined {
  const [, atom, isotope = ""] = /^(?:(\d+)=)?(\w+)$/.exec(word) ?? [];
  const [, massNumber, name = ""] =
    /^(\d+)([a-z]+)$/i.exec(HEAVY_HYDROGEN.get(isotope.toUpperCase()) ?? isotope) ?? [];
  const element = findElement(name);
  const mass = element && isotopeMass(element.atomicNumber, Number(massNumber));
  if (!element || mass === undefined) return undefined;
  return { atom: atom === undefined ? undefined : Number(atom), symbol: element.symbol, mass };
}

/** Undefined if any part is not an isotope that exists. */
function readIsotopologue(text: string): Substitution[] | undefined {
  const words = text
    .replace(/\s*=\s*/g, "=")
    .trim()
    .split(/[\s,]+/);
  const found = words.flatMap((word) => readSubstitution(word) ?? []);
  return found.length === words.length ? found : undefined;
}

/** The atoms with the substitutions made, from left to right. */
export function substituted(atoms: readonly Atom[], text: string): Atom[] {
  const refuse = (cause: string) => new InputError(`In the isotopologue "${text}", ${cause}`);
  const substitutions = readIsotopologue(text);
  if (!substitutions) {
    throw refuse("not every part is a known isotope. Write each as in 13C, D or 2=D.");
  }
  const result = [...atoms];
  for (const { atom, symbol, mass } of substitutions) {
    const alike = [...atoms.keys()].filter((i) => atoms[i].symbol === symbol && !atoms[i].ghost);
    if (alike.length === 0) throw refuse(`the molecule has no ${symbol}. Remove that isotope.`);
    if (atom !== undefined && !alike.includes(atom - 1)) {
      const numbers = alike.map((i) => i + 1).join(", ");
      throw refuse(
        `atom ${atom} is not ${symbol}. Counted from 1, the ${symbol} atoms are ${numbers}.`,
      );
    }
    for (const i of atom === undefined ? alike : [atom - 1]) result[i] = { ...atoms[i], mass };
  }
  return result;
}

/** What is wrong with each of `texts` that does not fit these atoms. */
export const isotopologueFaults = (atoms: readonly Atom[], texts: readonly string[]): string[] =>
  texts.flatMap((text) => {
    try {
      substituted(atoms, text);
      return [];
    } catch (error) {
      if (error instanceof InputError) return [error.message];
      throw error;
    }
  });

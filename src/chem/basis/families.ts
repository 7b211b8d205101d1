import { findBasisName } from "./catalog";

const CARDINALS = "..DTQ56";

/** The correlation-consistent set below this one, and the cardinal number X of this one. */
export function smallerSet(name: string): { name: string; cardinal: number } | undefined {
  const [, before, letter, after] = /^(.*cc-p\w*V\(?)([TQ56])((?:\+d\))?Z.*)$/.exec(name) ?? [];
  const cardinal = CARDINALS.indexOf(letter);
  const smaller = letter && findBasisName(before + CARDINALS[cardinal - 1] + after);
  return smaller ? { name: smaller, cardinal } : undefined;
}

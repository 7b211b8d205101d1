// What the sentences of the methods paragraph are made with.
import { findElement } from "../../../chem/elements";
import type { Result } from "../../../job/result";
import type { Reference } from "./references";

/** Gives the papers' numbers, such as " [1, 4]", or nothing for no papers. */
export type Cite = (...papers: Reference[]) => string;
/** Says nothing where the result has nothing of its kind. */
export type Sentence = (result: Result, cite: Cite) => string | false | undefined;

export const LIST = new Intl.ListFormat("en-GB");

export const atomicNumbers = (symbols: readonly string[] = []): number[] =>
  symbols.flatMap((symbol) => findElement(symbol)?.atomicNumber ?? []);

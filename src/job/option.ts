import * as z from "zod/mini";
import type { Molecule } from "../chem/molecule";

export interface Choice {
  readonly name: string;
  readonly help: string;
}

/** A key of a job or of a step. Validation, completion, hover help and the manual all read this. */
export interface Option<T = unknown> {
  readonly help: string;
  /** Completes "Expected ...". */
  readonly expects: string;
  /** What holds when it is left out, in words. */
  readonly default?: string;
  /** Absent where the value has parts, which the language reads itself. */
  readonly type?: z.ZodMiniType<T>;
  readonly choices?: readonly Choice[];
  readonly keys?: Options;
  /** The value is a `Molecule`, given as the job's own is. */
  readonly isMolecule?: boolean;
}

export type Options = Readonly<Record<string, Option>>;

export type ValueOf<O> = O extends Option<infer T> ? T : never;
export type Values<O extends Options> = { readonly [K in keyof O]?: ValueOf<O[K]> };

type About = Pick<Option, "help" | "default">;

export const listed = (words: readonly string[], last = "or"): string =>
  words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} ${last} ${words.at(-1)}`;

/** One of the keys of `helps`. */
export function choice<const Name extends string>(
  helps: Readonly<Record<Name, string>>,
  about: About,
): Option<Name> {
  const names = Object.keys(helps) as Name[];
  const choices = names.map((name) => ({ name, help: helps[name] }));
  return { ...about, expects: listed(names), type: z.enum(names), choices };
}

export function flag(helps: { true: string; false: string }, about: About): Option<boolean> {
  return { ...choice(helps, about), type: z.boolean() };
}

export const typed = <T>(type: z.ZodMiniType<T>, expects: string, about: About): Option<T> => ({
  ...about,
  expects,
  type,
});

export const wholeNumber = (least: number, most: number, about: About): Option<number> =>
  typed(z.int().check(z.gte(least), z.lte(most)), `a whole number from ${least} to ${most}`, about);

export const number = (least: number, most: number, about: About): Option<number> =>
  typed(z.number().check(z.gte(least), z.lte(most)), `a number from ${least} to ${most}`, about);

/** Options of its own, under one key. */
export const group = <O extends Options>(keys: O, about: About): Option<Values<O>> => ({
  ...about,
  expects: `the keys ${listed(Object.keys(keys), "and")}`,
  keys,
});

export const anotherMolecule = (about: About): Option<Molecule> => ({
  ...about,
  expects: "a name, or the keys of `molecule`",
  isMolecule: true,
});

import { InputError } from "../chem/input-error";
import { didYouMean } from "../chem/suggest";

export type FileContent = string | Uint8Array;

/** The files that a job may name, by name. */
export type Files = Readonly<Record<string, FileContent>>;

/** Throws an `InputError` for a file that cannot be had. */
export type ReadFile = (name: string) => FileContent | Promise<FileContent>;

export const readFrom =
  (files: Files = {}): ReadFile =>
  (name) => {
    const found = [name, name.replace(/^\.\//, "")].find((key) => Object.hasOwn(files, key));
    if (found !== undefined) return files[found];
    const hint = didYouMean(name, Object.keys(files));
    throw new InputError(`The file "${name}" is not among the job's files.${hint || " Add it."}`);
  };

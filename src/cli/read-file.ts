import { closeSync, openSync, readSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { InputError } from "../chem/input-error";
import { MAX_TEXT_BYTES } from "../formats/text";
import type { ReadFile } from "../languages/files";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "does not exist. Check its name and its folder",
  EISDIR: "is a folder. Name a file in it",
  EACCES: "may not be read. Check its permissions",
};

/** At most one byte past the limit, so that a huge or endless file is refused at once. */
function readLimited(path: string): Uint8Array {
  const bytes = Buffer.allocUnsafe(MAX_TEXT_BYTES + 1);
  const file = openSync(path, "r");
  try {
    for (let length = 0, got; ; length += got) {
      got = readSync(file, bytes, length, bytes.length - length, null);
      if (got === 0) return bytes.subarray(0, length);
    }
  } finally {
    closeSync(file);
  }
}

export function readInput(name: string, folder = "."): Uint8Array {
  try {
    return readLimited(resolve(folder, name));
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw new InputError(`The file "${name}" ${CAUSES[code] ?? `could not be read (${code})`}.`);
  }
}

/** A job names its files from its own folder. */
export const readBeside =
  (jobFile: string): ReadFile =>
  (name) =>
    readInput(name, dirname(jobFile));

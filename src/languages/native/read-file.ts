import { decodeText } from "../../formats/text";
import type { ReadFile } from "../files";
import type { Entry } from "./read-options";
import type { JobSource, Passage } from "./source";

/** The text of a file that the job names. Faults in it are shown at its name. */
export async function readNamedFile(
  source: JobSource,
  { value: fileName, at }: Entry<string>,
  readFile: ReadFile,
): Promise<Passage | undefined> {
  const content = await source.attempt(at, () => readFile(fileName));
  if (content === undefined) return undefined;
  const passage = { text: "", fileName, locate: () => at };
  return source.attempt(passage, () => ({ ...passage, text: decodeText(content) }));
}

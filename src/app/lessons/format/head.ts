// The lines between `---` and `---` at the top of a lesson.
import { InputError } from "../../../chem/input-error";
import { readFields, single } from "./fields";

export const LESSON_VERSION = 1;

export interface Head {
  readonly title: string;
  readonly summary: string;
  /** How long a student needs. */
  readonly minutes?: number;
}

const KEYS = ["lesson", "title", "summary", "minutes"];
const [LONGEST_TITLE, LONGEST_SUMMARY] = [120, 400];

const isRule = (line: string) => /^\s*-{3,}\s*$/.test(line);

/** `length` counts the lines up to the body. */
export function readHead(lines: readonly string[]): { head: Head; length: number } {
  const start = lines.findIndex((line) => line.trim());
  const end = lines.findIndex((line, n) => n > start && isRule(line));
  const top = { line: Math.max(start, 0) + 1 };
  if (end < 0 || !isRule(lines[start])) {
    const shape = `"---", "lesson: ${LESSON_VERSION}", "title: …" and "---"`;
    throw new InputError(`The head is missing. Start the file with four lines: ${shape}.`, top);
  }
  const inner = lines.slice(start + 1, end);
  const version = /^lesson: *["']?(\d+)/im.exec(inner.join("\n"))?.[1];
  if (Number(version) > LESSON_VERSION) {
    const cause = `It is written in version ${version} of the format, which is newer than this page`;
    throw new InputError(`${cause}. Reload the page to update it.`, top);
  }
  const fields = readFields(inner, start + 2, KEYS);
  const read = (key: string, fits: (text: string) => boolean, wanted: string) => {
    const { text = "", line = top.line } = single(fields, key) ?? {};
    const plain = text.replace(/\s+/g, " ").replace(/^(["'])(.*)\1$/, "$2");
    if (fits(plain)) return plain;
    throw new InputError(`In the head, "${key}:" takes ${wanted}.`, { line });
  };
  const upTo = (most: number) => `a text of up to ${most} characters`;
  read("lesson", (text) => Number(text) === LESSON_VERSION, `the version, ${LESSON_VERSION}`);
  const head = {
    title: read(
      "title",
      (text) => text !== "" && text.length <= LONGEST_TITLE,
      upTo(LONGEST_TITLE),
    ),
    summary: read("summary", (text) => text.length <= LONGEST_SUMMARY, upTo(LONGEST_SUMMARY)),
    minutes: Number(read("minutes", (text) => /^\d{0,3}$/.test(text), "a number")) || undefined,
  };
  return { head, length: end + 1 };
}

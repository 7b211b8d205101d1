// Whether an answer is right, and what to tell the student.
import { InputError } from "../../../chem/input-error";
import type { Result } from "../../../job/result";
import { readExpression } from "./expression";
import type { Lesson } from "./lesson";
import { follow, type Path, type Value } from "./paths";
import type { Asked, ChoiceQuestion, NumberQuestion } from "./question";
import { readTyped, type Typed } from "./typed-number";
import { conversion, otherUnits } from "./units";

/** What the questions read from one run, by path. A text says why a path could not be read. */
export type Readings = ReadonlyMap<string, Value | string>;

export interface Mark {
  /** `open`: it cannot be judged yet. `written`: free text, which the teacher judges. */
  readonly verdict: "right" | "wrong" | "open" | "written";
  readonly message: string;
  /** The jobs that have to be run first. */
  readonly unrun?: readonly string[];
}

export function takeReadings({ questions }: Lesson, job: string, result: Result): Readings {
  const paths = questions.flatMap((each) => (each.kind === "number" ? each.answer.paths : []));
  const read = (path: Path) => {
    try {
      return follow(path, result);
    } catch (error) {
      if (error instanceof InputError) return error.message;
      throw error;
    }
  };
  return new Map(paths.filter((path) => path.job === job).map((path) => [path.text, read(path)]));
}

export function valueOf({ answer }: NumberQuestion, readings: Readings): number {
  return answer.evaluate(({ text }) => {
    const value = readings.get(text) ?? `The run has no ${text}.`;
    if (typeof value === "string") throw new InputError(value);
    return value;
  });
}

const open = (message: string): Mark => ({ verdict: "open", message });
const wrong = (message: string): Mark => ({ verdict: "wrong", message });
const written = (value: number) => String(Number(value.toPrecision(7))).replace("-", "−");

/** A sum such as `(-75.632 + 76.027) * 27.21`, which spares the student a calculator. */
function readSum(text: string): Typed | undefined {
  try {
    const { paths, evaluate } = readExpression(text.replace(/^\s*=/, "").replace(/\bx\b/g, "*"));
    return paths.length > 0 ? undefined : { readings: [evaluate(() => NaN)], unit: "" };
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function judge({ unit, tolerance }: NumberQuestion, given: number, value: number): Mark {
  const allowed = tolerance.size * (tolerance.relative ? Math.abs(value) : 1);
  const within = (x: number, slack = 1) =>
    Math.abs(x - value) <= slack * allowed + 1e-12 * Math.abs(value);
  if (within(given)) return { verdict: "right", message: "Right." };
  if (within(-given)) return wrong("The size is right. Think about the sign.");
  if (within(given, 3)) return wrong("Close. Check the digits, and round last.");
  const other = otherUnits(unit).find(({ factor }) => within(given * factor));
  if (other && allowed < Math.abs(value) / 4) {
    return wrong(`That would be right in ${other.name}. The question asks for ${unit}.`);
  }
  return wrong("That is not what your run gives.");
}

function compare(question: NumberQuestion, text: string, value: number): Mark {
  const { unit } = question;
  const plain = readTyped(text);
  const typed = plain && conversion(plain.unit, unit) ? plain : (readSum(text) ?? plain);
  if (!typed) return open("That does not read as a number. Write it as in −1.25 or 3.2e-4.");
  const factor = conversion(typed.unit, unit);
  if (factor === undefined) {
    return open(unit ? `Give it in ${unit}, not in “${typed.unit}”.` : "Give the number alone.");
  }
  const all = typed.readings.map((x) => x * factor);
  const given = all.find((x) => judge(question, x, value).verdict === "right") ?? all[0];
  const { verdict, message } = judge(question, given, value);
  if (typed === plain && factor === 1 && all.length === 1) return { verdict, message };
  return { verdict, message: `${message} Read as ${`${written(given)} ${unit}`.trim()}.` };
}

function markNumber(question: NumberQuestion, text: string, readings: Readings): Mark {
  const missing = question.answer.paths.filter((path) => !readings.has(path.text));
  if (missing.length > 0) {
    const unrun = [...new Set(missing.map(({ job }) => job))];
    return { ...open("This is checked against your own run. Still to run:"), unrun };
  }
  try {
    return compare(question, text, valueOf(question, readings));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return open(`This cannot be checked. Line ${question.line} of the lesson: ${error.message}`);
  }
}

/** The answer holds the chosen texts, one on each line. */
function markChoice({ choices }: ChoiceQuestion, text: string): Mark {
  const chosen = text.split("\n");
  const faults = choices.filter((choice) => choice.right !== chosen.includes(choice.text));
  if (faults.length === 0) return { verdict: "right", message: "Right." };
  if (choices.filter(({ right }) => right).length === 1) return wrong("Not that one.");
  return wrong(faults.every(({ right }) => right) ? "There is more." : "Not all of those.");
}

export function mark(question: Asked, text: string, readings: Readings): Mark {
  if (text.trim() === "") return open("Give an answer first.");
  if (question.kind === "text") return { verdict: "written", message: "" };
  if (question.kind === "choice") return markChoice(question, text);
  return markNumber(question, text, readings);
}

// Whether an answer is right, and what to tell the student.
import { InputError } from "../../../chem/input-error";
import type { Result } from "../../../job/result";
import type { Lesson } from "./lesson";
import { follow, type Path, type Value } from "./paths";
import type { Asked, ChoiceQuestion, NumberQuestion } from "./question";
import { readTyped } from "./typed-number";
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
const written = (value: number) => String(Number(value.toPrecision(8))).replace("-", "−");

function compare({ unit, tolerance }: NumberQuestion, text: string, value: number): Mark {
  // An imaginary frequency is written 1215i.
  const typed = readTyped(text.replace(/(\d) ?i\b/, "$1"));
  if (!typed) return open("That does not read as one number. Write it as in −1.25 or 3.2e-4.");
  const factor = conversion(typed.unit, unit);
  if (factor === undefined) {
    return open(unit ? `Give it in ${unit}, not in “${typed.unit}”.` : "Give the number alone.");
  }
  const allowed = tolerance.size * (tolerance.relative ? Math.abs(value) : 1);
  const within = (scale: number, slack = 1) =>
    typed.readings.find(
      (x) => Math.abs(x * scale - value) <= slack * allowed + 1e-12 * Math.abs(value),
    );
  const match = within(factor);
  if (match !== undefined) {
    const read = factor !== 1 || typed.readings.length > 1;
    const message = read ? `Right, read as ${written(match * factor)} ${unit}` : "Right";
    return { verdict: "right", message: `${message.trim()}.` };
  }
  if (within(-factor) !== undefined) return wrong("The size is right. Think about the sign.");
  if (within(factor, 3) !== undefined) return wrong("Close. Check the digits, and round last.");
  const other = otherUnits(unit).find((each) => within(each.factor) !== undefined);
  if (other && !typed.unit && allowed < Math.abs(value) / 4) {
    return wrong(`That would be right in ${other.name}. The question asks for ${unit}.`);
  }
  return wrong("That is not what your run gives.");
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

// The text of a `question` block.
import { InputError } from "../../../chem/input-error";
import { readExpression, type Expression } from "./expression";
import { readFields, single, type Field } from "./fields";

interface Common {
  /** Markdown, as are the hints, the explanation and the choices. */
  readonly prompt: string;
  readonly hints: readonly string[];
  /** Shown once the question is answered. */
  readonly explanation?: string;
}

export interface NumberQuestion extends Common {
  readonly kind: "number";
  readonly answer: Expression;
  /** Of the answer, in the lesson. */
  readonly line: number;
  readonly unit: string;
  readonly tolerance: { readonly size: number; readonly relative: boolean };
}

export interface ChoiceQuestion extends Common {
  readonly kind: "choice";
  readonly choices: readonly { readonly text: string; readonly right: boolean }[];
}

export type Asked = NumberQuestion | ChoiceQuestion | (Common & { readonly kind: "text" });

const KEYS = ["answer", "unit", "tolerance", "hint", "explain"];
const oneLine = (text: string) => text.replace(/\s+/g, " ");

function readTolerance({ text, line }: Field): NumberQuestion["tolerance"] {
  const [, size, percent] = /^±?(\d*\.?\d+(?:e-?\d+)?) ?(%?)$/i.exec(text) ?? [];
  if (Number.isFinite(Number(size))) {
    return { size: Number(size) / (percent ? 100 : 1), relative: percent !== "" };
  }
  const mend = "Write a number in the unit of the answer, as in 0.05, or a share, as in 2%.";
  throw new InputError(`"${text}" is not a tolerance. ${mend}`, { line });
}

function readAnswer({ text, line }: Field): Expression {
  try {
    const answer = readExpression(text);
    if (answer.paths.length > 0) return answer;
    throw new InputError("An answer must come from a run. Name a job in it, as in water.energy.");
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { line }) : error;
  }
}

function readChoices(fields: readonly Field[]): ChoiceQuestion["choices"] {
  const choices = fields.map(({ key, text }) => ({ text: oneLine(text), right: key === "[x]" }));
  const fail = (message: string) => new InputError(message, { line: fields[0].line });
  if (choices.length < 2) throw fail("There is only one choice. Add another.");
  if (!choices.some(({ right }) => right)) throw fail("No choice is right. Mark one with [x].");
  if (new Set(choices.map(({ text }) => text)).size === choices.length) return choices;
  throw fail("Two choices have the same text. Change one.");
}

/** `line` is that of the opening fence. */
export function readQuestion(text: string, line: number): Asked {
  const fields = readFields(text.split("\n"), line + 1, KEYS);
  const common = {
    prompt: fields[0].text,
    hints: fields.filter(({ key }) => key === "hint").map(({ text }) => text),
    explanation: single(fields, "explain")?.text,
  };
  if (!common.prompt) throw new InputError("Start the block with what you ask.", { line });
  const [answer, unit, tolerance] = KEYS.slice(0, 3).map((key) => single(fields, key));
  const choices = fields.filter(({ key }) => key.startsWith("["));
  if (!answer) {
    const stray = unit ?? tolerance;
    if (stray) throw new InputError(`"${stray.key}" needs an "answer".`, { line: stray.line });
    if (choices.length === 0) return { ...common, kind: "text" };
    return { ...common, kind: "choice", choices: readChoices(choices) };
  }
  const place = { line: answer.line };
  if (choices.length > 0) throw new InputError("Give choices or an answer, not both.", place);
  if (!tolerance) throw new InputError('Add a tolerance, as in "tolerance: 2%".', place);
  return {
    ...common,
    ...place,
    kind: "number",
    answer: readAnswer(answer),
    unit: oneLine(unit?.text ?? ""),
    tolerance: readTolerance(tolerance),
  };
}

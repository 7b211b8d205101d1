// The `key: value` lines of a lesson's head and of its questions.
import { InputError } from "../../../chem/input-error";
import { didYouMean } from "../../../chem/suggest";

export interface Field {
  /** Empty for the text before the first key. A choice has the key `[ ]` or `[x]`. */
  readonly key: string;
  readonly text: string;
  readonly line: number;
}

const KEY = /^([a-z]+):(?!\/\/)(.*)/i;
const CHOICE = /^\s*[-*+] \[([ x]?)\] (.*)/i;

/** A value runs on to the next key. `first` is the place of the first line in the lesson. */
export function readFields(lines: readonly string[], first: number, keys: readonly string[]) {
  const fields = [{ key: "", text: "", line: first }];
  lines.forEach((text, n) => {
    const line = first + n;
    const [, mark, choice] = CHOICE.exec(text) ?? [];
    const [, word, value] = KEY.exec(text) ?? [];
    const key = word?.toLowerCase();
    if (choice) fields.push({ key: mark.trim() ? "[x]" : "[ ]", text: choice, line });
    else if (keys.includes(key)) fields.push({ key, text: value, line });
    // A capital starts a sentence, as in "Predict: ...". Any other word is a mistyped key.
    else if (word && word === key) {
      const mend = didYouMean(key, keys) || ` The keys are ${keys.join(", ")}.`;
      throw new InputError(`There is no key "${key}".${mend} If it is text, indent it.`, { line });
    } else fields[fields.length - 1].text += `\n${text}`;
  });
  return fields.map((field): Field => ({ ...field, text: field.text.trim() }));
}

/** The one field with this key, if there is any. */
export function single(fields: readonly Field[], key: string): Field | undefined {
  const [first, second] = fields.filter((field) => field.key === key);
  if (second) throw new InputError(`"${key}" is given twice. Keep one.`, { line: second.line });
  return first;
}

// A place in the result of a job, such as `water.orbitals.alpha.energies["HOMO"]`.
import { InputError } from "../../../chem/input-error";
import { didYouMean } from "../../../chem/suggest";
import type { Result } from "../../../job/result";

/** A field or a label; a place from 1, or from the end if negative; or a range with both ends. */
export type Key = string | number | readonly [number, number];
export type Value = number | number[];

export interface Path {
  readonly job: string;
  readonly keys: readonly Key[];
  readonly text: string;
}

/** What stands beside a list of orbitals or modes, and names its members. */
interface Named {
  readonly labels?: readonly string[];
  readonly occupations?: readonly number[];
}

export function spell(job: string, keys: readonly Key[]): string {
  const step = (key: Key) => {
    if (typeof key !== "string") return `[${[key].flat().join("..")}]`;
    return /^[a-z]\w*$/.test(key) || /^[a-z]+[A-Z]\w*$/.test(key) ? `.${key}` : `["${key}"]`;
  };
  return job + keys.map(step).join("");
}

/** The index from 0 of `1b1`, `HOMO`, `HOMO-1` or `LUMO+2`; negative if there is none. */
export function indexOfLabel({ labels = [], occupations }: Named, label: string): number {
  const [, frontier, offset = 0] = /^(HOMO|LUMO)([+-]\d+)?$/i.exec(label) ?? [];
  if (!frontier || !occupations) return labels.indexOf(label);
  const homo = occupations.findLastIndex((electrons) => electrons > 0);
  const index = homo + Number(/^L/i.test(frontier)) + Number(offset);
  return index < occupations.length ? index : -1;
}

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;

function inList(list: readonly unknown[], key: Key, parent: unknown): unknown {
  const from0 = (place: number) => (place > 0 ? place - 1 : list.length + place);
  if (typeof key === "number") return list[from0(key)];
  if (typeof key !== "string") {
    const [first, last] = key.map(from0);
    return first in list && last in list && first <= last ? list.slice(first, last + 1) : undefined;
  }
  if (!list.some((member) => isObject(member) && !Array.isArray(member))) {
    return list[indexOfLabel(parent as Named, key)];
  }
  // A field of each member. The points of a scan that failed are null, and are passed over.
  const fields = list.filter(isObject).map((member) => inObject(member, key));
  return fields.includes(undefined) ? undefined : fields;
}

const inObject = (object: Record<string, unknown>, key: Key): unknown =>
  typeof key === "string" && Object.hasOwn(object, key) ? object[key] : undefined;

export function follow({ job, keys, text }: Path, result: Result): Value {
  let [parent, here]: unknown[] = [undefined, result];
  keys.forEach((key, n) => {
    let next: unknown;
    if (Array.isArray(here)) next = inList(here, key, parent);
    else if (isObject(here)) next = inObject(here, key);
    if (next === undefined || next === null) {
      const known = isObject(here) && !Array.isArray(here) ? Object.keys(here) : [];
      const mend = typeof key === "string" ? didYouMean(key, known) : "";
      throw new InputError(`The run has no ${spell(job, keys.slice(0, n + 1))}.${mend}`);
    }
    [parent, here] = [here, next];
  });
  if (typeof here === "number") return here;
  const numbers: unknown[] = [here].flat(Infinity);
  if (numbers.every((each) => typeof each === "number")) return numbers;
  throw new InputError(`${text} is neither a number nor a list of numbers.`);
}

import { isMap, isSeq, type Node } from "yaml";
import { PLANNED_STEPS, STEPS } from "../../job/steps/registry";
import type { PlannedStep } from "../../job/steps/step";
import { findWord, pairsOf, readNested, refusal, textOf } from "./read-options";
import type { JobSource } from "./source";

/** `energy`, or `energy: {option: value}`. */
function readStep(source: JobSource, item: Node | undefined): PlannedStep | undefined {
  const pairs = pairsOf(source, item);
  const bare = { word: textOf(item), keyAt: source.span(item), node: undefined };
  const { word, keyAt, node } = pairs.length === 1 ? pairs[0] : bare;
  if (!word) return source.error('Expected one step here, as in "- energy".', keyAt);
  const keywords = STEPS.map(({ keyword }) => keyword);
  const step = STEPS.find(({ keyword }) => findWord(word, [keyword]));
  if (!step) return source.error(refusal("step", word, keywords, PLANNED_STEPS), keyAt);
  const given = node && textOf(node) !== "" ? { node, at: source.span(node) } : undefined;
  const entries = Object.entries(readNested(source, step.keyword, given, step.options));
  return { step, options: Object.fromEntries(entries.map(([key, entry]) => [key, entry?.value])) };
}

/** A list of steps, or one step alone. */
export function readSteps(source: JobSource, node: Node): PlannedStep[] {
  if (isMap(node) && node.items.length > 1) {
    source.error('run takes a list. Start each step with "- ".', source.span(node));
    return [];
  }
  const items = isSeq(node) ? node.items.map((item) => source.resolve(item)) : [node];
  return items.flatMap((item) => readStep(source, item) ?? []);
}

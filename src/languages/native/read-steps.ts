import { isMap, isSeq, type Node } from "yaml";
import type { Method } from "../../job/methods";
import type { Option, Options } from "../../job/option";
import { PLANNED_STEPS, planSteps, STEPS } from "../../job/steps/registry";
import type { PlannedStep, Subject } from "../../job/steps/step";
import type { ReadFile } from "../files";
import type { JOB_KEYS } from "./keys";
import { readMolecule } from "./read-molecule";
import {
  findWord,
  pairsOf,
  readNested,
  refusal,
  textOf,
  type Entries,
  type Entry,
} from "./read-options";
import type { JobSource, Span } from "./source";

/** Reads the options of one step, and remembers where each stands. */
class OptionReader {
  /** By the keys that lead to it, joined by dots. */
  readonly places = new Map<string, Span>();

  constructor(
    private readonly source: JobSource,
    private readonly readFile: ReadFile,
  ) {}

  private async value(option: Option, entry: Entry, path: string[]): Promise<unknown> {
    const hasParts = option.isMolecule ?? option.keys;
    this.places.set(path.join("."), hasParts ? entry.keyAt : entry.at);
    if (option.isMolecule) return (await readMolecule(this.source, entry, this.readFile))?.molecule;
    return option.keys ? this.values(option.keys, entry, path) : entry.value;
  }

  async values(options: Options, given: Pick<Entry, "node" | "at"> | undefined, path: string[]) {
    const entries = readNested(this.source, path[path.length - 1], given, options);
    const values: Record<string, unknown> = {};
    for (const [key, entry] of Object.entries(entries)) {
      if (entry) values[key] = await this.value(options[key], entry, [...path, key]);
    }
    return values;
  }
}

/** `energy`, or `energy: {option: value}`. */
async function readStep(
  source: JobSource,
  item: Node | undefined,
  readFile: ReadFile,
  subject?: Subject,
): Promise<PlannedStep | undefined> {
  const pairs = pairsOf(source, item);
  const bare = { word: textOf(item), keyAt: source.span(item), node: undefined };
  const { word, keyAt, node } = pairs.length > 0 ? pairs[0] : bare;
  if (!word) return source.error('Expected one step here, as in "- energy".', keyAt);
  const keywords = STEPS.map(({ keyword }) => keyword);
  const step = STEPS.find(({ keyword }) => findWord(word, [keyword]));
  if (!step) return source.error(refusal("step", word, keywords, PLANNED_STEPS), keyAt);
  if (pairs.length > 1) {
    const mend = `Indent its options further than "${word}", and start another step with "- ".`;
    return source.error(`Expected one step here. ${mend}`, pairs[1].keyAt);
  }
  const given = node && textOf(node) !== "" ? { node, at: source.span(node) } : undefined;
  const reader = new OptionReader(source, readFile);
  const errors = source.errorCount;
  const options = await reader.values(step.options, given, [step.keyword]);
  // A faulty option is left out, and the check would call it missing.
  const faults = subject && source.errorCount === errors ? step.check?.(options, subject) : [];
  for (const { key, message } of faults ?? []) {
    source.error(message, reader.places.get(`${step.keyword}.${key}`) ?? keyAt);
  }
  return { step, options };
}

/** A list of steps, or one step alone. `subject` is absent when the molecule is faulty. */
async function readSteps(
  source: JobSource,
  node: Node,
  readFile: ReadFile,
  subject?: Subject,
): Promise<PlannedStep[]> {
  if (isMap(node) && node.items.length > 1) {
    source.error('run takes a list. Start each step with "- ".', source.span(node));
    return [];
  }
  const steps: PlannedStep[] = [];
  for (const item of isSeq(node) ? node.items.map((each) => source.resolve(each)) : [node]) {
    const step = await readStep(source, item, readFile, subject);
    if (step) steps.push(step);
  }
  return steps;
}

/** The steps of `run`, with the one that the method's name stands for, and all that they need. */
export async function readPlan(
  source: JobSource,
  keys: Entries<typeof JOB_KEYS>,
  readFile: ReadFile,
  method: Method,
  subject?: Subject,
): Promise<PlannedStep[]> {
  const asked = keys.run ? await readSteps(source, keys.run.node, readFile, subject) : [];
  const step = STEPS.find(({ keyword }) => keyword === method.step);
  const serves = ({ step: other }: PlannedStep) =>
    other === step || [step, other].every((one) => one?.gives.includes("states"));
  if (step && keys.method && !asked.some(serves)) {
    for (const { message } of (subject && step.check?.({}, subject)) ?? [])
      source.error(message, keys.method.at);
    asked.push({ step, options: {} });
  }
  return planSteps(asked);
}

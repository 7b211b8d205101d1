// Changes to the text of a job that keep its comments and its other keys.
import { isMap, isNode, isScalar, isSeq, Scalar, YAMLSeq, type YAMLMap } from "yaml";
import type { Molecule } from "../chem/molecule";
import { annotate, commentedOut, commentsOf, isWord, pairOf, parseJob } from "./job-document";
import { put, remove, section, set, type Value } from "./job-document";
import { type NewMolecule, type Origins, putAtoms, replaceMolecule } from "./rewrite-molecule";

export interface Rewrite {
  /** The job's own molecule, moved or edited. */
  readonly molecule?: Molecule;
  /** Where its atoms were, if not each in its place. */
  readonly origins?: Origins;
  readonly newMolecule?: NewMolecule;
  /** Values by key, such as `basis` or `molecule.charge`. Null takes a key out. */
  readonly keys?: Readonly<Record<string, Value | null>>;
  /** The keywords of the steps. A step that stays keeps its options. */
  readonly steps?: readonly string[];
  /** A step that is to end the job, if it does not already. */
  readonly lastStep?: string;
  /** This search goes on from the molecule, so the steps that led up to it are dropped. */
  readonly resume?: "optimize" | "transitionState";
  /** The job is to find the minimum below the molecule. */
  readonly downhill?: boolean;
  readonly maxIterations?: number;
}

const MOVING_STEPS = ["optimize", "transitionState", "dynamics"];

function setKey(map: YAMLMap, [key, ...inner]: string[], value: Value | null): void {
  if (inner.length === 0) return value === null ? remove(map, [key]) : set(map, key, value);
  if (value !== null || isMap(pairOf(map, key)?.value)) setKey(section(map, key), inner, value);
}

function stepsOf(job: YAMLMap): YAMLSeq {
  const old = pairOf(job, "run")?.value;
  if (isSeq(old)) return old;
  const steps = new YAMLSeq();
  if (isScalar(old) && !old.value) annotate(steps, commentsOf(old));
  else if (old) steps.add(old);
  put(job, "run", steps);
  return steps;
}

/** Of `optimize`, or of `optimize: {option: value}`. */
export const keywordOf = (step: unknown): unknown => (isMap(step) ? step.items[0]?.key : step);

const isStep = (item: unknown, keywords: string[]): boolean => isWord(keywordOf(item), keywords);

function dropSteps(steps: YAMLSeq, unwanted: (item: unknown, n: number) => boolean): void {
  annotate(steps, commentsOf(...steps.items.filter(unwanted)));
  steps.items = steps.items.filter((item, n) => !unwanted(item, n));
}

function dropOption(step: unknown, option: string): void {
  if (isMap(step)) remove(step.items[0].value, [option]);
}

function resumeAt(steps: YAMLSeq, keyword: string): void {
  const first = steps.items.findIndex((item) => isStep(item, [keyword]));
  dropOption(steps.items[first], "product");
  dropSteps(steps, (item, n) => n < first && isStep(item, MOVING_STEPS));
}

function leadDownhill(steps: YAMLSeq): void {
  dropSteps(steps, (item) => isStep(item, ["transitionState", "irc", "dynamics"]));
  if (!isStep(steps.items[0], ["optimize"])) steps.items.unshift(new Scalar("optimize"));
  for (const item of steps.items) if (isStep(item, ["optimize"])) dropOption(item, "freeze");
}

function endWith(steps: YAMLSeq, keyword: string): void {
  if (!isStep(steps.items.at(-1), [keyword])) steps.add(new Scalar(keyword));
}

/** A step with options that is not wanted stays as a comment. */
function chooseSteps(steps: YAMLSeq, keywords: readonly string[]): void {
  const old = steps.items;
  steps.items = keywords.map(
    (keyword) => old.find((item) => isStep(item, [keyword])) ?? new Scalar(keyword),
  );
  const dropped = old.filter((item) => !steps.items.includes(item)).filter(isNode);
  annotate(
    steps,
    dropped.flatMap((item) => (isMap(item) ? commentedOut(item) : commentsOf(item))),
  );
}

/** Undefined if the text is neither a YAML map nor empty. */
export function rewriteJob(text: string, changes: Rewrite): string | undefined {
  const { molecule, origins, newMolecule, keys = {}, steps, resume, downhill } = changes;
  const document = parseJob(text);
  if (!document) return undefined;
  const { job } = document;
  if (newMolecule) replaceMolecule(job, newMolecule);
  if (molecule) putAtoms(job, molecule, origins);
  for (const [path, value] of Object.entries(keys)) setKey(job, path.split("."), value);
  if (steps) chooseSteps(stepsOf(job), steps);
  if (changes.lastStep) endWith(stepsOf(job), changes.lastStep);
  if (resume) resumeAt(stepsOf(job), resume);
  if (downhill) leadDownhill(stepsOf(job));
  if (changes.maxIterations) setKey(job, ["scf", "maxIterations"], changes.maxIterations);
  return document.write();
}

// Changes to the text of a job that keep its comments and its other keys.
import { isMap, isScalar, isSeq, parseDocument, Scalar, YAMLMap, YAMLSeq } from "yaml";
import type { Document, Pair } from "yaml";
import { elementByNumber } from "../chem/elements";
import type { Atom, Molecule } from "../chem/molecule";
import { BOHR_IN_ANGSTROM } from "../chem/units";
import { fixed } from "../job/report-text";
import { findWord } from "../languages/native/read-options";
import { expandIndent } from "../languages/native/source";

export interface Rewrite {
  readonly molecule?: Molecule;
  /** This search goes on from the molecule, so the steps that led up to it are dropped. */
  readonly resume?: "optimize" | "transitionState";
  /** The job is to find the minimum below the molecule. */
  readonly downhill?: boolean;
  readonly maxIterations?: number;
}

/** Keys under `molecule` that coordinates in ångström replace. */
const GEOMETRY_KEYS = ["xyz", "zmatrix", "smiles", "name", "file", "units"];
const MOVING_STEPS = ["optimize", "transitionState", "dynamics"];

const isWord = (node: unknown, words: string[]): boolean =>
  findWord(String(isScalar(node) ? node.value : node), words) !== undefined;

const pairOf = (map: unknown, key: string): Pair | undefined =>
  isMap(map) ? map.items.find((pair) => isWord(pair.key, [key])) : undefined;

function commentsOf(...nodes: unknown[]): string[] {
  return nodes
    .flatMap((node) => [(node as Scalar | null)?.commentBefore, (node as Scalar | null)?.comment])
    .flatMap((comment) => comment ?? []);
}

/** Puts `comments` above a node. */
function annotate(node: unknown, comments: string[]): void {
  if (comments.length === 0) return;
  const above = node as Scalar;
  above.commentBefore = [...comments, above.commentBefore ?? []].flat().join("\n");
}

function set(map: YAMLMap, key: string, value: number): void {
  const pair = pairOf(map, key);
  if (isScalar(pair?.value)) pair.value.value = String(value);
  else map.set(pair?.key ?? new Scalar(key), new Scalar(String(value)));
}

/** Returns the pairs that were taken out. */
function remove(map: unknown, keys: string[]): Pair[] {
  if (!isMap(map)) return [];
  const removed = map.items.filter((pair) => isWord(pair.key, keys));
  map.items = map.items.filter((pair) => !removed.includes(pair));
  return removed;
}

/** The map under a key of the job, made if there is none. */
function section(job: YAMLMap, key: string): YAMLMap {
  const pair = pairOf(job, key);
  if (isMap(pair?.value)) return pair.value;
  const map = new YAMLMap();
  annotate(map, commentsOf(pair?.value));
  job.set(pair?.key ?? key, map);
  return map;
}

function atomLine({ symbol, atomicNumber, mass, ghost, position }: Atom): string {
  const isotope = !ghost && mass !== elementByNumber(atomicNumber).mass;
  const name = `${ghost ? "@" : ""}${isotope ? Math.round(mass) : ""}${symbol}`;
  const columns = position.map((bohr) => fixed(bohr * BOHR_IN_ANGSTROM, 6).padStart(9));
  return [({ "2H": "D", "3H": "T" }[name] ?? name).padEnd(2), ...columns].join(" ");
}

function putMolecule(job: YAMLMap, { atoms, charge, multiplicity }: Molecule): void {
  const map = section(job, "molecule");
  const old = remove(map, GEOMETRY_KEYS);
  const remarks = old.flatMap(({ key, value }) => [
    ...commentsOf(key, value),
    ...(isWord(key, ["xyz", "zmatrix"]) ? (String(value).match(/(?<=#).*/g) ?? []) : []),
  ]);
  const xyz = new Scalar(`${atoms.map(atomLine).join("\n")}\n`);
  xyz.type = Scalar.BLOCK_LITERAL;
  map.flow = job.flow = false;
  map.set(new Scalar("xyz"), xyz);
  map.items.unshift(...map.items.splice(-1));
  annotate(map, remarks);
  // A name, a SMILES string or a file may have brought these with it.
  if (charge !== 0) set(map, "charge", charge);
  if (multiplicity > 1) set(map, "multiplicity", multiplicity);
}

function stepsOf(job: YAMLMap): YAMLSeq {
  const pair = pairOf(job, "run");
  if (isSeq(pair?.value)) return pair.value;
  const steps = new YAMLSeq();
  if (pair?.value) steps.add(pair.value);
  job.set(pair?.key ?? "run", steps);
  return steps;
}

const isStep = (item: unknown, keywords: string[]): boolean =>
  isWord(isMap(item) ? item.items[0]?.key : item, keywords);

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

/** As forgiving as the reader of jobs about tabs, fences and ragged coordinates. */
function parse(text: string): Document {
  const lines = text.split("\n").filter((line) => !/^```\w* *$/.test(line));
  const yaml = lines.map(expandIndent).join("\n");
  const loose = yaml.replace(/^( *(?:xyz|zmatrix) *: +)[|>][+-]?(?= *$| +#)/im, "$1|1");
  const plain = parseDocument(yaml, { schema: "failsafe" });
  return plain.errors.length > 0 ? parseDocument(loose, { schema: "failsafe" }) : plain;
}

/** Undefined if the text is not a YAML map. */
export function rewriteJob(text: string, changes: Rewrite): string | undefined {
  const { molecule, resume, downhill, maxIterations } = changes;
  const parsed = parse(text);
  const job = parsed.contents;
  if (parsed.errors.length > 0 || !isMap(job)) return undefined;
  if (molecule) putMolecule(job, molecule);
  if (resume) resumeAt(stepsOf(job), resume);
  if (downhill) leadDownhill(stepsOf(job));
  if (maxIterations) set(section(job, "scf"), "maxIterations", maxIterations);
  return parsed.toString({ flowCollectionPadding: false, lineWidth: 0 });
}

// What the form shows of a job, and what it has to offer.
import { isMap, isScalar, isSeq } from "yaml";
import { BASIS_NAMES, findBasisName, isFittingSet } from "../../chem/basis/catalog";
import { parseNumber } from "../../formats/numbers";
import { findMethod, METHODS } from "../../job/methods";
import { STEPS } from "../../job/steps/registry";
import { DEFAULT_BASIS, JOB_KEYS } from "../../languages/native/keys";
import { findWord } from "../../languages/native/read-options";
import { pairOf, parseJob } from "../job-document";
import { keywordOf } from "../rewrite-job";

export interface FormValues {
  /** In their proper spelling if they are known. Absent for what is more than a name. */
  readonly method?: string;
  readonly basis?: string;
  readonly steps: readonly string[];
  readonly hasMolecule: boolean;
  /** Empty if it is there, but is neither a list of orbitals nor a plain count. */
  readonly activeSpace?: { readonly electrons?: number; readonly orbitals?: number | number[] };
  /** A step names a method that needs the active space, whatever the job's own is. */
  readonly scansActiveSpace: boolean;
  /** As typed. */
  readonly charge?: number;
  readonly multiplicity?: number;
}

/** More than any job may have. */
const MOST_ACTIVE = 1000;

export const formChoices = () => ({
  methods: Object.entries(METHODS).map(([name, help]) => ({
    name,
    help,
    family: findMethod(name)?.family,
  })),
  bases: BASIS_NAMES.filter((name) => !isFittingSet(name)),
});

function nameIn(map: unknown, key: string, usual = ""): string | undefined {
  const node = pairOf(map, key)?.value;
  if (!node) return usual;
  const name = isScalar(node) ? String(node.value).trim() : undefined;
  return name?.includes("\n") ? undefined : name;
}

function properMethod(typed: string): string {
  const method = findMethod(typed);
  const name = method && (method.prefix ?? "") + method.name;
  return findWord(typed, Object.keys(METHODS)) ?? name ?? typed;
}

function activeSpaceIn(job: unknown): FormValues["activeSpace"] {
  const space = pairOf(job, "activeSpace");
  if (!space) return undefined;
  if (pairOf(space.value, "character")) return {};
  const listed = pairOf(space.value, "orbitals")?.value;
  const [electrons, orbitals] = ["electrons", "orbitals"].map((key) =>
    parseNumber(nameIn(space.value, key) ?? ""),
  );
  if (!isSeq(listed)) return { electrons, orbitals: Math.min(orbitals ?? 0, MOST_ACTIVE) };
  return { orbitals: listed.items.slice(0, MOST_ACTIVE).map((item) => Number(String(item))) };
}

/** Undefined if the text cannot be rewritten. */
export function readForm(text: string): FormValues | undefined {
  const job = parseJob(text)?.job;
  if (!job) return undefined;
  const method = nameIn(job, "method", JOB_KEYS.method.default);
  const basis = nameIn(job, "basis", DEFAULT_BASIS);
  const run = pairOf(job, "run")?.value;
  const keywords = STEPS.map(({ keyword }) => keyword);
  const words = (isSeq(run) ? run.items : run ? [run] : []).map((step) => String(keywordOf(step)));
  const molecule = pairOf(job, "molecule")?.value;
  return {
    method: method && properMethod(method),
    basis: basis && (findBasisName(basis) ?? basis),
    steps: words.filter(Boolean).map((word) => findWord(word, keywords) ?? word),
    hasMolecule: isMap(molecule) || Boolean(nameIn(job, "molecule")),
    activeSpace: activeSpaceIn(job),
    scansActiveSpace: /CASSCF|CASCI|NEVPT|MCSCF/i.test(JSON.stringify(run ?? null)),
    charge: parseNumber(nameIn(molecule, "charge") ?? ""),
    multiplicity: parseNumber(nameIn(molecule, "multiplicity") ?? ""),
  };
}

import { isMap } from "yaml";
import type { Basis } from "../../chem/basis/basis";
import { InputError } from "../../chem/input-error";
import { decodeText } from "../../formats/text";
import { referenceRefusal } from "../../job/correlation-limits";
import { methodNamed, methodsOf, type Job } from "../../job/job";
import { DEFAULT_MEMORY, MAX_MEMORY } from "../../job/memory";
import { formatSize } from "../../job/size";
import { sapt } from "../../job/steps/interaction-steps";
import { usualGrid } from "../../job/steps/response-steps";
import { surroundingsRefusals } from "../../job/surroundings-limits";
import type { FileContent, ReadFile } from "../files";
import { JOB_KEYS, PLANNED_KEYS, SCF_KEYS } from "./keys";
import { defaultSets, placeSets, readSets } from "./read-basis";
import { readCorrelation } from "./read-correlation";
import { readFitting } from "./read-fitting";
import { fragmentsFor } from "./read-fragments";
import { readMethod, readRestricted } from "./read-method";
import { readMolecule, type GivenMolecule } from "./read-molecule";
import { pairsOf, readNested, readOptions, textOf, type Entries } from "./read-options";
import { readPlan } from "./read-steps";
import { readSurroundings } from "./read-surroundings";
import { JobSource, type Diagnostic, type Span } from "./source";
import { lineSlip } from "./yaml-faults";

/** As much of a job as could be read. */
export interface Reading extends Partial<GivenMolecule> {
  /** In the order of the text. */
  readonly problems: Diagnostic[];
  readonly basis?: Basis;
  /** Only when there is no error. */
  readonly job?: Job;
  /** The place to blame if the job is too large. */
  readonly sizeAt?: Span;
}

export interface ReadOptions {
  readonly readFile: ReadFile;
  /** Bytes; overrides the job's own `memory`. */
  readonly memory?: number;
}

type Keys = Entries<typeof JOB_KEYS>;

const START: Span = { line: 1, column: 1 };
const EXAMPLE = 'such as "molecule: water" and "basis: STO-3G"';

function readMemory(source: JobSource, { memory }: Keys, override?: number): number {
  const bytes = override ?? memory?.value ?? DEFAULT_MEMORY;
  if (bytes > MAX_MEMORY) {
    const message = `A job can address ${formatSize(MAX_MEMORY)} of memory, so it gets that much.`;
    source.warn(message, memory?.at ?? START);
  }
  return Math.min(bytes, MAX_MEMORY);
}

function readKeys(source: JobSource): Keys {
  if (!isMap(source.root)) {
    const at = source.span(source.root);
    const cause =
      source.root && textOf(source.root) !== "" ? "This is not a job" : "The job is empty";
    source.error(lineSlip(source.line(at.line)) ?? `${cause}. Write lines ${EXAMPLE}.`, at);
    return {};
  }
  // An empty title says nothing, so it is no fault.
  const pairs = pairsOf(source, source.root).filter(
    ({ word, node }) => word.toLowerCase() !== "title" || textOf(node) !== "",
  );
  return readOptions(source, pairs, JOB_KEYS, PLANNED_KEYS);
}

async function readParts(source: JobSource, { readFile, memory }: ReadOptions) {
  const keys = readKeys(source);
  const alone = keys.molecule ? await readMolecule(source, keys.molecule, readFile) : undefined;
  const surroundings = readSurroundings(source, keys, alone?.molecule);
  // Among point charges the molecule is taken as C1.
  const given: GivenMolecule | undefined =
    alone && surroundings.pointCharges ? { ...alone, symmetryTolerance: false } : alone;
  const sizeAt = keys.basis?.at ?? START;
  const sets = await (keys.basis === undefined
    ? defaultSets(sizeAt)
    : keys.basis && readSets(source, keys.basis, readFile));
  const placement = sets && { sets, at: sizeAt, cartesian: keys.cartesian?.value };
  const placed = given && placement && (await placeSets(source, placement, given.molecule));
  const { maxIterations, convergence } = readNested(source, "scf", keys.scf, SCF_KEYS);
  const method = await readMethod(source, keys.method);
  const restricted = readRestricted(source, keys, method, given?.molecule);
  const subject = placed ? { ...given, ...placed, method, restricted } : undefined;
  const steps = await readPlan(
    source,
    keys,
    readFile,
    method,
    subject ?? (given && { ...given, method, restricted }),
  );
  const methods = methodsOf({ method, steps });
  // The dispersion of SAPT0 freezes a core and is fitted as MP2 is.
  const correlated = steps.some(({ step }) => step === sapt)
    ? [...methods, methodNamed({ method }, "MP2")]
    : methods;
  const fitting = await readFitting(source, keys.densityFitting, correlated, subject);
  const settings = {
    title: keys.title?.value,
    method,
    auxiliary: fitting.scf,
    grid: keys.grid?.value ?? usualGrid(steps, subject?.basis),
    scf: {
      restricted,
      field: keys.field?.value,
      ...surroundings,
      stability: keys.stability?.value ?? "check",
      maxIterations: maxIterations?.value,
      convergence: convergence?.value,
    },
    correlation: await readCorrelation(source, keys, correlated, subject, fitting.correlation),
    memory: readMemory(source, keys, memory),
    steps,
    fragments: subject ? fragmentsFor(source, keys, { ...subject, steps }, restricted) : [],
  };
  if (keys.grid && !methods.some(({ recipe }) => recipe)) {
    source.warn(
      "Only a density functional uses a grid, so this one has no effect.",
      keys.grid.keyAt,
    );
  }
  // A key that seems to be missing may be hidden by another fault.
  if (source.errorCount === 0 && !keys.molecule) {
    source.error('The job has no molecule. Add "molecule: water", say.', START);
  }
  const job =
    source.errorCount === 0 && given && placed ? { ...settings, ...given, ...placed } : undefined;
  const refusal = job && methods.map((one) => referenceRefusal(job, one)).find(Boolean);
  if (refusal) source.error(refusal, (keys.reference ?? keys.method)?.at ?? START);
  for (const { key, message } of job ? surroundingsRefusals(job) : [])
    source.error(message, keys[key]?.keyAt ?? START);
  const refused = source.errorCount > 0 || source.syntaxError;
  return { ...given, ...placed, job: refused ? undefined : job, sizeAt };
}

/** Never throws for bad input. */
export async function readJob(content: FileContent, options: ReadOptions): Promise<Reading> {
  let source: JobSource;
  try {
    source = new JobSource(decodeText(content));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { problems: [{ severity: "error", message: error.message, ...START, ...error.place }] };
  }
  const parts = await readParts(source, options);
  const problems = source.syntaxError ? [source.syntaxError] : source.problems;
  return {
    ...parts,
    problems: problems.toSorted((a, b) => a.line - b.line || a.column - b.column),
  };
}

// The three records of a job, as the database and the workspace file hold them: see
// docs/workspace.md. Every version of them must stay readable.
import * as z from "zod/mini";
import { MAX_TEXT_BYTES } from "../../../formats/text";
import { LONGEST_NAME, VERSION, type KeptJob, type KeptOrbitals, type KeptRun } from "../state";
import { problem, result, wavefunction } from "./result-shape";
import { listOf } from "./shapes";

interface Records {
  job: KeptJob;
  run: KeptRun;
  orbitals: KeptOrbitals;
}

export type Kind = keyof Records;
export type Upgrade = (record: object, kind: Kind) => object;

/** The first takes a record from version 1 to 2, and so on. Raising `VERSION` needs one more. */
const UPGRADES: readonly Upgrade[] = [];

export class NewerVersion extends Error {}
export class Damaged extends Error {}

const text = z.string().check(z.maxLength(MAX_TEXT_BYTES));
const time = z.number().check(z.gte(0), z.lte(8e15));
const input = z.object({ text, files: z.record(z.string(), text) });

const job = z.extend(input, {
  id: z.string().check(z.regex(/^[\w-]{1,64}$/)),
  name: z.optional(z.string().check(z.maxLength(LONGEST_NAME))),
  created: time,
  example: z.optional(z.boolean()),
  queued: z.optional(z.number()),
  failure: z.optional(problem),
  writer: z.optional(z.string()),
});

const subject = z.union([
  z.object({
    kind: z.literal("orbital"),
    spin: z.enum(["alpha", "beta"]),
    index: z.int().check(z.gte(0)),
  }),
  z.object({ kind: z.enum(["density", "spinDensity", "potential"]) }),
]);

const run = z.object({
  job: input,
  finished: time,
  result,
  report: z.string(),
  opening: z.catch(z.optional(subject), undefined),
});

const orbitals = z.object({
  finished: time,
  wavefunction: z.optional(wavefunction),
  pathWavefunctions: listOf(z.nullish(wavefunction)),
});

function checked<T>(shape: z.ZodMiniType<T>, record: object, kind: Kind): T {
  const { data, error } = shape.safeParse(record);
  if (error) throw new Damaged([kind, ...error.issues[0].path].join(".").slice(0, 80));
  return data;
}

/** Results and wavefunctions are taken whole once they pass, with the fields that they gained. */
const READERS: { [K in Kind]: (record: object) => Records[K] } = {
  job: (record) => checked(job, record, "job"),
  run: (record) => ({ ...checked(run, record, "run"), result: (record as KeptRun).result }),
  orbitals(record) {
    const { finished } = checked(orbitals, record, "orbitals");
    const { wavefunction, pathWavefunctions } = record as KeptOrbitals;
    return {
      finished,
      wavefunction,
      pathWavefunctions: pathWavefunctions.map((each) => each ?? undefined),
    };
  },
};

const versioned = z.object({ version: z.int().check(z.gte(1)) });

/** Brings a record to the present version and checks it. Throws `NewerVersion` or `Damaged`. */
export function readRecord<K extends Kind>(kind: K, stored: unknown, upgrades = UPGRADES) {
  const version = versioned.safeParse(stored).data?.version;
  if (version === undefined) throw new Damaged(`${kind}.version`);
  if (version > upgrades.length + 1) throw new NewerVersion();
  const steps = upgrades.slice(version - 1);
  return READERS[kind](steps.reduce((record, step) => step(record, kind), stored as object));
}

export const writeRecord = <T extends Records[Kind]>(kept: T) => ({ version: VERSION, ...kept });

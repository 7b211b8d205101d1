// A job with its results, and the level of theory at which they were computed.
import type { Result } from "../../job/result";
import { relativityInWords, solventInWords } from "../../job/surroundings-results";
import { sameJob } from "../store/job";
import { methodName } from "../wording";
import { nameOf, newestFirst, type KeptRun, type WorkspaceState } from "./state";

export interface Computed {
  readonly id: string;
  /** Unlike that of any other. */
  readonly name: string;
  readonly result: Result;
  /** The job has been changed since. */
  readonly stale: boolean;
}

export const levelInWords = (result: Result): string =>
  [methodName(result), result.basis?.name].filter(Boolean).join("/");

/** The jobs that have results, newest first. Namesakes are told apart by their level, or a number. */
export function computedJobs({ jobs, runs }: Pick<WorkspaceState, "jobs" | "runs">): Computed[] {
  const found = newestFirst(jobs).flatMap((job) => {
    const run: KeptRun | undefined = runs.get(job.id);
    if (!run) return [];
    return { id: job.id, name: nameOf(job), result: run.result, stale: !sameJob(run.job, job) };
  });
  const apart = (all: Computed[], mark: (one: Computed, namesakes: Computed[]) => string) =>
    all.map((one) => {
      const namesakes = all.filter(({ name }) => name === one.name);
      return namesakes.length > 1 ? { ...one, name: one.name + mark(one, namesakes) } : one;
    });
  return apart(
    apart(found, ({ result }) => `, ${levelInWords(result)}`),
    (one, namesakes) => ` #${namesakes.length - namesakes.indexOf(one)}`,
  );
}

/** What must agree before energies are subtracted. `undefined` agrees with anything. */
const SETTINGS: Record<string, (result: Result) => string | undefined> = {
  methods: ({ method }) => method,
  "basis sets": ({ basis }) => basis?.name,
  "kinds of d functions": ({ basis }) => basis?.functions,
  grids: ({ functional }) => functional?.grid,
  "fitting sets": ({ densityFitting: fitting }) => fitting?.scf ?? "exact integrals",
  "integrals for correlation": ({ correlation }) => correlation?.integrals,
  "electric fields": ({ field }) => (field?.some(Boolean) ? `[${field.join(", ")}] a.u.` : "none"),
  solvents: ({ solvent }) => (solvent ? solventInWords(solvent) : "none"),
  "treatments of relativity": ({ relativity }) =>
    relativity ? relativityInWords(relativity) : "none",
  "point charges": ({ pointCharges }) => (pointCharges ? JSON.stringify(pointCharges) : "none"),
  "references for open shells": ({ scf, molecule }) =>
    (molecule?.multiplicity ?? 1) > 1 && (molecule?.electrons ?? 0) > 1
      ? scf?.reference
          .replace(/HF|KS/, "")
          .replace(/^U$/, "unrestricted")
          .replace(/^RO$/, "restricted")
      : undefined,
};

/** Such as `The basis sets differ: 6-31G (Water), STO-3G (Hydrogen, Oxygen).` */
export function difference(
  what: string,
  jobs: readonly Computed[],
  settingOf: (result: Result) => string | undefined,
): string[] {
  const groups = new Map<string, Set<string>>();
  for (const { name, result } of jobs) {
    const setting = settingOf(result);
    if (setting !== undefined) groups.set(setting, (groups.get(setting) ?? new Set()).add(name));
  }
  const listed = [...groups].map(([setting, names]) => `${setting} (${[...names].join("; ")})`);
  return groups.size > 1 ? [`The ${what} differ: ${listed.join(", ")}.`] : [];
}

export const levelDifferences = (jobs: readonly Computed[]): string[] =>
  Object.entries(SETTINGS).flatMap(([what, settingOf]) => difference(what, jobs, settingOf));

/** Reasons not to trust the numbers of one job. */
export const doubtsAbout = ({ name, stale, result }: Computed): string[] =>
  [
    stale && `${name} is out of date: its job has changed since it was run.`,
    result.status === "error" && `${name} stopped early, so its numbers are not final.`,
  ].filter((doubt) => doubt !== false);

// The workspace as this tab holds it. It is whole without storage; the keeper makes it last.
import { createStore } from "zustand/vanilla";
import type { Problem, Result } from "../../job/result";
import type { Wavefunction } from "../../methods/wavefunction";
import type { Subject } from "../../properties/surfaces";
import { newId, type Job } from "../store/job";
import { titleOf } from "../wording";

/** Of the stored records, of the database and of the workspace file. */
export const VERSION = 1;

export const LONGEST_NAME = 120;

export interface KeptJob extends Job {
  readonly id: string;
  /** Without one, the job goes by its title. */
  readonly name?: string;
  /** Milliseconds since 1970. */
  readonly created: number;
  /** An example that nobody has touched. The next job takes its place. */
  readonly example?: boolean;
  /** It waits or runs; the lowest number is first in the queue. */
  readonly queued?: number;
  /** Of the last run, if the job has not been changed since. */
  readonly failure?: Problem;
  /** The tab that last stored its text. */
  readonly writer?: string;
}

/** The last run of a job that gave numbers. */
export interface KeptRun {
  /** As it was run. */
  readonly job: Job;
  readonly finished: number;
  readonly result: Result;
  readonly report: string;
  readonly opening?: Subject;
}

/** What draws the pictures of a run. It is large, so it is read only when it is wanted. */
export interface KeptOrbitals {
  /** As in the run that they belong to. */
  readonly finished: number;
  readonly wavefunction?: Wavefunction;
  readonly pathWavefunctions: readonly (Wavefunction | undefined)[];
}

export interface Entry {
  readonly job: KeptJob;
  readonly run?: KeptRun;
  readonly orbitals?: KeptOrbitals;
}

/** Each map goes by the id of the job. */
export interface WorkspaceState {
  readonly jobs: ReadonlyMap<string, KeptJob>;
  readonly runs: ReadonlyMap<string, KeptRun>;
  /** Only those that are not in storage yet. */
  readonly orbitals: ReadonlyMap<string, KeptOrbitals>;
  /** The jobs as they were last read or written. One that differs has to be saved. */
  readonly saved: ReadonlyMap<string, KeptJob>;
  /** Why changes are not being saved. */
  readonly trouble?: string;
}

export const createWorkspace = () =>
  createStore<WorkspaceState>(() => ({
    jobs: new Map(),
    runs: new Map(),
    orbitals: new Map(),
    saved: new Map(),
  }));

export type Workspace = ReturnType<typeof createWorkspace>;

export const workspace = createWorkspace();

/** A copy with this value, or without the key. */
export function withValue<T>(map: ReadonlyMap<string, T>, key: string, value?: T) {
  const copy = new Map(map);
  if (value === undefined) copy.delete(key);
  else copy.set(key, value);
  return copy;
}

/** Adds or replaces a job with its results; without an entry, takes it out. */
export function setEntry(id: string, entry?: Entry): void {
  workspace.setState(({ jobs, runs, orbitals }) => ({
    jobs: withValue(jobs, id, entry?.job),
    runs: withValue(runs, id, entry?.run),
    orbitals: withValue(orbitals, id, entry?.orbitals),
  }));
}

export function changeJob(id: string, changes: Partial<KeptJob>): void {
  const { jobs } = workspace.getState();
  const job = jobs.get(id);
  if (job) workspace.setState({ jobs: withValue(jobs, id, { ...job, ...changes }) });
}

export const newJob = ({ text, files }: Job, name?: string): KeptJob => ({
  id: newId(),
  name: name?.slice(0, LONGEST_NAME),
  text,
  files,
  created: Date.now(),
});

const MOLECULE = /^(?:molecule| +(?:name|smiles|file)): *([^\s#{|].*)/m;

export function nameOf({ name, text }: Pick<KeptJob, "name" | "text">): string {
  const written = (titleOf(text) ?? MOLECULE.exec(text)?.[1] ?? "").slice(0, LONGEST_NAME);
  const bare = /^(["'])(.*)\1/.exec(written)?.[2] ?? written.replace(/\s#.*/, "");
  return name || bare.trim() || "Untitled job";
}

export const unsavedJobs = ({ jobs, saved }: WorkspaceState): KeptJob[] =>
  [...jobs.values()].filter((job) => job !== saved.get(job.id));

export const newestFirst = (jobs: WorkspaceState["jobs"]): KeptJob[] =>
  [...jobs.values()].sort((a, b) => b.created - a.created);

/** The jobs that wait or run, in their order. */
export const queueOf = (jobs: WorkspaceState["jobs"]): KeptJob[] =>
  [...jobs.values()]
    .filter(({ queued }) => queued !== undefined)
    .sort((a, b) => (a.queued ?? 0) - (b.queued ?? 0));

// Keeps a tab's workspace and the database in step: it writes what differs from what it last
// saw, and reads what other tabs have written. What cannot be written stays in the tab.
import { count } from "../../wording";
import { causeOf } from "../../workers/connection";
import { nameOf, unsavedJobs, withValue } from "../state";
import type { KeptJob, KeptOrbitals, KeptRun, Workspace } from "../state";
import type { Database } from "./database";
import { sameRecord, type Change } from "./merge";
import { Damaged, NewerVersion } from "./records";

export interface Surroundings {
  /** Names this tab. */
  readonly writer: string;
  /** Such a job stays in this tab when another deletes it. */
  readonly inUse: (id: string) => boolean;
  /** Tells the other tabs which jobs have changed. */
  readonly announce: (ids: string[]) => void;
  readonly notify: (notice: string) => void;
}

export function troubleOf(error: unknown): string {
  if (error instanceof NewerVersion) {
    return (
      "A newer version of Tabinitio has stored this workspace, so it is left untouched and " +
      "nothing is saved here. Reload the page to update."
    );
  }
  return error instanceof Error && error.name === "QuotaExceededError"
    ? "The disk is full, so the latest changes are not saved. What was saved before is safe. " +
        "Delete some jobs, or free some space."
    : `This browser does not let the page store anything (${causeOf(error)}), so changes ` +
        "last only until it is closed.";
}

/** Makes the change of a closed tab an unsaved change of this one. */
export function takeOver(workspace: Workspace, { base, mine }: Change): void {
  workspace.setState(({ jobs, saved }) => ({
    jobs: withValue(jobs, mine.id, mine),
    saved: withValue(saved, mine.id, base),
  }));
}

export class Keeper {
  private readonly savedRuns = new Map<string, KeptRun>();
  private readonly changedElsewhere = new Set<string>();
  private last: Promise<unknown> = Promise.resolve();
  private next?: Promise<void>;

  constructor(
    private readonly database: Database,
    private readonly workspace: Workspace,
    private readonly around: Surroundings,
  ) {}

  /** Reads everything, after saving the changes that closed tabs left behind. */
  async load(leftBehind: readonly Change[] = []): Promise<void> {
    const loading = this.last.then(async () => {
      for (const change of leftBehind) {
        // If that fails, `push` tries again and tells why.
        await this.database.saveJob(change).catch(() => takeOver(this.workspace, change));
      }
      return this.pull(await this.database.ids());
    });
    this.last = loading.catch(() => undefined);
    const faults = await loading;
    if (faults > 0) {
      this.around.notify(
        `The workspace has ${count(faults, "record")} that could not be read, being damaged or ` +
          "of a newer version. Nothing was changed, and the rest is here.",
      );
    }
    if (leftBehind.length > 0) this.around.announce(leftBehind.map(({ mine }) => mine.id));
  }

  /** Resolves once all changes so far have been tried, and these jobs have been read again. */
  sync(ids: readonly string[] = []): Promise<void> {
    ids.forEach((id) => this.changedElsewhere.add(id));
    if (this.next) return this.next;
    this.last = this.next = this.last.then(async () => {
      this.next = undefined;
      await this.push();
      const wanted = [...this.changedElsewhere];
      this.changedElsewhere.clear();
      await this.pull(wanted).catch((error: unknown) => this.report(troubleOf(error)));
    });
    return this.next;
  }

  orbitalsOf = (id: string): Promise<KeptOrbitals | undefined> =>
    this.database.read("orbitals", id).catch(() => undefined);

  private report(trouble?: string): void {
    if (trouble !== this.workspace.getState().trouble) this.workspace.setState({ trouble });
  }

  /** Deleting comes first, since it makes room; then texts, which cannot be computed again. */
  private async push(): Promise<void> {
    const state = this.workspace.getState();
    const gone = [...state.saved.values()].filter(({ id }) => !state.jobs.has(id));
    const runs = [...state.runs].filter(([id, run]) => run !== this.savedRuns.get(id));
    const writes = [
      ...gone.map((job) => () => this.remove(job)),
      ...unsavedJobs(state).map((job) => () => this.saveJob(job)),
      ...runs.map(
        ([id, run]) =>
          () =>
            this.saveRun(id, run, state.orbitals.get(id)),
      ),
    ];
    let trouble: string | undefined;
    for (const write of writes) {
      await write().catch((error: unknown) => (trouble ??= troubleOf(error)));
    }
    this.report(trouble);
  }

  private written(id: string, job?: KeptJob): void {
    this.workspace.setState(({ saved }) => ({ saved: withValue(saved, id, job) }));
    this.changedElsewhere.add(id);
    this.around.announce([id]);
  }

  private async remove(job: KeptJob): Promise<void> {
    await this.database.remove(job);
    this.savedRuns.delete(job.id);
    this.written(job.id);
  }

  private async saveJob(mine: KeptJob): Promise<void> {
    const base = this.workspace.getState().saved.get(mine.id);
    const rival = await this.database.saveJob({ base, mine, writer: this.around.writer });
    this.written(mine.id, mine);
    if (!rival) return;
    this.written(rival.id);
    this.around.notify(`Another tab changed this job too. Its text is now “${nameOf(rival)}”.`);
  }

  private async saveRun(id: string, run: KeptRun, stored?: KeptOrbitals): Promise<void> {
    if (!(await this.database.saveRun(id, run, stored))) return;
    this.savedRuns.set(id, run);
    this.workspace.setState(({ orbitals }) => ({
      orbitals: orbitals.get(id) === stored ? withValue(orbitals, id) : orbitals,
    }));
    this.around.announce([id]);
  }

  /** Resolves to the number of records that could not be read. */
  private async pull(ids: readonly string[]): Promise<number> {
    let faults = 0;
    const pass = (error: unknown): void => {
      if (!(error instanceof Damaged || error instanceof NewerVersion)) throw error;
      faults++;
    };
    const read = async (id: string) => {
      const job = await this.database.read("job", id);
      if (job && job.id !== id) throw new Damaged("job.id");
      const run = job && (await this.database.read("run", id).catch(pass));
      this.adopt(id, job, run ?? undefined);
    };
    await Promise.all(ids.map((id) => read(id).catch(pass)));
    return faults;
  }

  /** A job with changes that are not yet written is left alone: writing them will merge. */
  private adopt(id: string, stored?: KeptJob, storedRun?: KeptRun): void {
    const { jobs, saved, runs } = this.workspace.getState();
    const [mine, myRun] = [jobs.get(id), runs.get(id)];
    if (mine !== saved.get(id)) return;
    if (!stored && mine && this.around.inUse(id)) {
      this.savedRuns.delete(id);
      // As an untouched example does, it lasts only if it is changed.
      const job = { ...mine, example: true, queued: undefined };
      this.workspace.setState({ jobs: withValue(jobs, id, job), saved: withValue(saved, id, job) });
      if (!mine.example) this.around.notify("Another tab deleted this job. Keep it, or move on.");
      return;
    }
    const job = stored && mine && sameRecord(stored, mine) ? mine : stored;
    const unchanged = storedRun?.finished === myRun?.finished || myRun !== this.savedRuns.get(id);
    const run = job && (unchanged ? myRun : (storedRun ?? myRun));
    if (!run) this.savedRuns.delete(id);
    else if (run !== myRun) this.savedRuns.set(id, run);
    if (job === mine && run === myRun) return;
    this.workspace.setState({
      jobs: withValue(jobs, id, job),
      saved: withValue(saved, id, job),
      runs: withValue(runs, id, run),
    });
  }
}

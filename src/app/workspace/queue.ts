// Jobs that run in turn. The order is stored with the jobs; whether the queue is going is not, so
// a page that has just loaded starts nothing.
import { createStore } from "zustand/vanilla";
import { activityStore, cancelRun, runAs } from "../store/run";
import { runningElsewhere } from "./locks";
import { storage } from "./open";
import { changeJob, queueOf, workspace } from "./state";

interface QueueState {
  readonly going: boolean;
  /** The ids of the jobs that other tabs are running. */
  readonly elsewhere: readonly string[];
}

export const queueStore = createStore<QueueState>(() => ({ going: false, elsewhere: [] }));

const queue = () => queueOf(workspace.getState().jobs);
const isIdle = () => activityStore.getState().stages.size === 0;

async function advance(): Promise<void> {
  const looked = queue().map(({ id }) => id);
  const elsewhere = await runningElsewhere();
  // Another tab may just have finished one.
  if (queueStore.getState().going && isIdle()) await storage.sync?.(looked);
  queueStore.setState({ elsewhere });
  if (!queueStore.getState().going || !isIdle()) return;
  const next = queue().find(({ id }) => !elsewhere.includes(id));
  if (next) void runAs(next.id, next);
  else queueStore.setState({ going: false });
}

export function setGoing(going: boolean): void {
  queueStore.setState({ going });
  void advance();
}

/** Jobs that wait in a paused queue keep it paused: nobody has asked for them to start. */
export function enqueue(ids: readonly string[]): void {
  const { stages } = activityStore.getState();
  const { elsewhere } = queueStore.getState();
  const paused = queue().some(({ id }) => !stages.has(id) && !elsewhere.includes(id));
  for (const id of ids) {
    if (workspace.getState().jobs.get(id)?.queued !== undefined) continue;
    changeJob(id, { queued: (queue().at(-1)?.queued ?? 0) + 1, example: undefined });
  }
  if (!paused) setGoing(true);
}

export function dequeue(id: string): void {
  changeJob(id, { queued: undefined });
  cancelRun(id);
}

/** Swaps a job with the one before (−1) or after (+1) it. */
export function moveInQueue(id: string, step: number): void {
  const ids = queue().map((job) => job.id);
  const from = ids.indexOf(id);
  if (from < 0 || !ids[from + step]) return;
  [ids[from], ids[from + step]] = [ids[from + step], id];
  ids.forEach((each, queued) => changeJob(each, { queued }));
}

activityStore.subscribe(({ ended }, before) => ended !== before.ended && void advance());
workspace.subscribe(({ jobs }, before) => jobs !== before.jobs && queue().length && void advance());
addEventListener("focus", () => void advance());
void advance();

// Connects this tab's workspace to the database and to the other tabs.
import * as z from "zod/mini";
import { jobStore } from "../../store/job";
import { keysFrom, recall, remember } from "../../store/local";
import { notify } from "../../store/page";
import { activityStore } from "../../store/run";
import { TAB, UNSAVED } from "../notes";
import { storage } from "../open";
import { workspace } from "../state";
import { Database } from "./database";
import { Keeper, takeOver, troubleOf } from "./keeper";
import type { Change } from "./merge";
import { NewerVersion, readRecord } from "./records";

const record = z.looseObject({});
const note = z.object({
  version: z.number(),
  changes: z.array(z.object({ base: z.optional(record), mine: record })),
});

function changesIn(key: string): Change[] {
  try {
    const { version, changes } = note.parse(JSON.parse(recall(key) ?? ""));
    const read = (job: object) => readRecord("job", { ...job, version });
    const writer = key.slice(UNSAVED.length);
    return changes.map(({ base, mine }) => ({
      base: base && read(base),
      mine: read(mine),
      writer,
    }));
  } catch {
    return [];
  }
}

/** What tabs had not saved when they closed. A note that cannot be read stays where it is. */
async function takeUnsaved(take: (changes: Change[]) => unknown): Promise<void> {
  const notes = keysFrom(UNSAVED).map((key) => ({ key, changes: changesIn(key) }));
  await take(notes.flatMap(({ changes }) => changes));
  for (const { key, changes } of notes) if (changes.length > 0) remember(key);
}

async function connect(): Promise<void> {
  const channel = new BroadcastChannel("tabinitio-workspace");
  const listening = new AbortController();
  const database = await Database.open(() => {
    listening.abort();
    storage.sync = undefined;
    workspace.setState({ trouble: troubleOf(new NewerVersion()) });
  });
  const keeper = new Keeper(database, workspace, {
    writer: TAB,
    inUse: (id) => id === jobStore.getState().id || activityStore.getState().stages.has(id),
    announce: (ids) => channel.postMessage(ids),
    notify,
  });
  const options = { signal: listening.signal };
  channel.addEventListener("message", ({ data }) => void keeper.sync(data as string[]), options);
  storage.orbitalsOf = keeper.orbitalsOf;
  const load = () => takeUnsaved((changes) => keeper.load(changes));
  await load();
  storage.sync = (ids) => keeper.sync(ids);
  void keeper.sync();

  const onNote = ({ key, newValue }: StorageEvent) =>
    newValue && key?.includes(UNSAVED) && load().catch(() => undefined);
  addEventListener("storage", (event) => void onNote(event), options);
  // A page that was frozen has missed what the others said.
  const catchUp = async () =>
    keeper.sync([...workspace.getState().saved.keys(), ...(await database.ids().catch(() => []))]);
  addEventListener("pageshow", () => void catchUp(), options);
}

/** Never rejects: the workspace tells of its trouble, and goes on in this tab alone. */
export async function openStorage(): Promise<void> {
  try {
    await connect();
  } catch (error) {
    if (!(error instanceof NewerVersion)) {
      await takeUnsaved((changes) => changes.forEach((change) => takeOver(workspace, change)));
    }
    workspace.setState({ trouble: troubleOf(error) });
  }
}

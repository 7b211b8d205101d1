import "fake-indexeddb/auto";
import fc from "fast-check";
import { IDBFactory } from "fake-indexeddb";
import { openDB } from "idb";
import { readFileSync } from "node:fs";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createWorkspace, newJob, unsavedJobs, withValue } from "../../../src/app/workspace/state";
import type { Entry, KeptJob } from "../../../src/app/workspace/state";
import { Database } from "../../../src/app/workspace/storage/database";
import { readWorkspace } from "../../../src/app/workspace/storage/file";
import { Keeper } from "../../../src/app/workspace/storage/keeper";
import type { Change } from "../../../src/app/workspace/storage/merge";
import { NewerVersion } from "../../../src/app/workspace/storage/records";

const NAME = "tabinitio-workspace";
const FIRST = readFileSync(new URL("version-1.tabinitio", import.meta.url));
const [HYDROGEN] = await readWorkspace(new Blob([FIRST]));
const { id } = HYDROGEN.job;

const freshDisk = () => void (globalThis.indexedDB = new IDBFactory());
beforeEach(freshDisk);
afterEach(() => vi.restoreAllMocks());

/** A tab that hears of the others only when a test says so. */
async function openTab(writer: string, leftBehind: Change[] = [], open?: string) {
  const workspace = createWorkspace();
  const notices: string[] = [];
  const database = await Database.open(() => notices.push("outdated"));
  const keeper = new Keeper(database, workspace, {
    writer,
    inUse: (each) => each === open,
    announce: () => undefined,
    notify: (notice) => notices.push(notice),
  });
  await keeper.load(leftBehind);
  const state = workspace.getState;
  const setJob = (key: string, job?: KeptJob) =>
    workspace.setState({ jobs: withValue(state().jobs, key, job) });
  return {
    keeper,
    notices,
    state,
    texts: () => [...state().jobs.values()].map(({ text }) => text).sort(),
    add: ({ job, run, orbitals }: Entry) =>
      workspace.setState({
        jobs: withValue(state().jobs, job.id, job),
        runs: withValue(state().runs, job.id, run),
        orbitals: withValue(state().orbitals, job.id, orbitals),
      }),
    change: (changes: Partial<KeptJob>) => setJob(id, { ...state().jobs.get(id)!, ...changes }),
    remove: () => setJob(id),
    async catchUp() {
      await keeper.sync();
      await keeper.sync([id, ...(await database.ids())]);
    },
  };
}

async function twoTabs(open?: string) {
  const a = await openTab("a");
  a.add(HYDROGEN);
  await a.keeper.sync();
  return [a, await openTab("b", [], open)] as const;
}

function fillDisk(store: string) {
  const put = Reflect.get(IDBObjectStore.prototype, "put");
  return vi.spyOn(IDBObjectStore.prototype, "put").mockImplementation(function (
    this: IDBObjectStore,
    ...given
  ) {
    if (this.name === store) throw new DOMException("", "QuotaExceededError");
    return put.apply(this, given);
  });
}

test("a job comes back with its result and its orbitals", async () => {
  const [a, b] = await twoTabs();
  expect(a.state().orbitals.size).toBe(0);
  expect(b.state().jobs.get(id)).toMatchObject(HYDROGEN.job);
  expect(b.state().runs.get(id)).toEqual(HYDROGEN.run);
  expect(await b.keeper.orbitalsOf(id)).toEqual(HYDROGEN.orbitals);
});

test("a database of version 1 is read; damaged and newer records are left as they are", async () => {
  const stores = ["job", "run", "orbitals"] as const;
  const raw = await openDB(NAME, 1, {
    upgrade: (db) => stores.forEach((store) => db.createObjectStore(store)),
  });
  for (const store of stores) await raw.put(store, { version: 1, ...HYDROGEN[store] }, id);
  const others = {
    damaged: { version: 1, id: "damaged", text: 7 },
    newer: { ...HYDROGEN.job, version: 2, id: "newer" },
  };
  for (const [key, record] of Object.entries(others)) await raw.put("job", record, key);
  const tab = await openTab("a");
  await tab.catchUp();
  expect([...tab.state().jobs.keys()]).toEqual([id]);
  expect(tab.state().runs.get(id)?.result.energy).toBe(HYDROGEN.run?.result.energy);
  expect(tab.notices).toEqual([expect.stringContaining("2 records that could not be read")]);
  for (const [key, record] of Object.entries(others)) {
    expect(await raw.get("job", key)).toEqual(record);
  }
});

test("a newer page takes the database over, and is then refused", async () => {
  const [a] = await twoTabs();
  const newer = await openDB(NAME, 2);
  expect(a.notices).toEqual(["outdated"]);
  await expect(openTab("c")).rejects.toBeInstanceOf(NewerVersion);
  expect(await newer.count("job")).toBe(1);
});

test("changes to different fields merge", async () => {
  const [a, b] = await twoTabs();
  a.change({ text: "typed" });
  b.change({ name: "Renamed", queued: 1 });
  await Promise.all([a.catchUp(), b.catchUp()]);
  await a.catchUp();
  for (const tab of [a, b]) {
    expect([...tab.state().jobs.values()]).toMatchObject([
      { text: "typed", name: "Renamed", queued: 1 },
    ]);
  }
});

test("if both tabs change the text, both texts are kept", async () => {
  const [a, b] = await twoTabs();
  a.change({ text: "from a" });
  b.change({ text: "from b" });
  for (const tab of [a, b, a]) await tab.catchUp();
  expect(a.texts()).toEqual(["from a", "from b"]);
  expect(b.texts()).toEqual(["from a", "from b"]);
  expect(b.notices).toEqual([expect.stringContaining("“Hydrogen (other tab)”")]);
});

test("however two tabs take turns, they agree, and no text is lost unseen", async () => {
  const turns = fc.array(fc.tuple(fc.nat(1), fc.constantFrom("type", "save", "hear")), {
    maxLength: 10,
  });
  const check = fc.asyncProperty(turns, async (script) => {
    freshDisk();
    const tabs = await twoTabs();
    // A text may go only when somebody has typed over it.
    const alive = new Set([HYDROGEN.job.text]);
    for (const [n, [who, what]] of script.entries()) {
      const tab = tabs[who];
      if (what === "type") {
        alive.delete(tab.state().jobs.get(id)!.text);
        alive.add(`text ${n}`);
        tab.change({ text: `text ${n}` });
      } else await (what === "save" ? tab.keeper.sync() : tab.catchUp());
    }
    for (const tab of [...tabs, tabs[0]]) await tab.catchUp();
    expect(tabs[0].texts()).toEqual(tabs[1].texts());
    expect(tabs[0].texts()).toEqual(expect.arrayContaining([...alive]));
  });
  await fc.assert(check, { seed: 4, numRuns: 40 });
});

test("an edit outlives a deletion, whichever is written first", async () => {
  for (const deletedFirst of [true, false]) {
    freshDisk();
    const [a, b] = await twoTabs();
    a.remove();
    b.change({ text: "typed" });
    for (const tab of deletedFirst ? [a, b, a] : [b, a]) await tab.catchUp();
    expect(a.texts()).toEqual(["typed"]);
  }
});

test("a deletion reaches other tabs, but stays on a screen until it is left or kept", async () => {
  const [a, b] = await twoTabs(id);
  const c = await openTab("c");
  a.remove();
  for (const tab of [a, b, c]) await tab.catchUp();
  expect(c.texts()).toEqual([]);
  expect(await c.keeper.orbitalsOf(id)).toBeUndefined();
  expect(b.state().jobs.get(id)?.example).toBe(true);
  b.change({ example: undefined });
  for (const tab of [b, c]) await tab.catchUp();
  expect(c.state().runs.get(id)).toEqual(HYDROGEN.run);
});

test("a full disk keeps what was stored, and what was not is saved when there is room", async () => {
  const [a] = await twoTabs();
  const full = fillDisk("orbitals");
  const [run, orbitals] = [HYDROGEN.run!, HYDROGEN.orbitals!].map((each) => ({
    ...each,
    finished: 5,
  }));
  a.add({ job: { ...HYDROGEN.job, text: "typed" }, run, orbitals } as Entry);
  await a.keeper.sync();
  expect(a.state().trouble).toContain("The disk is full");
  expect(a.state().orbitals.get(id)).toBe(orbitals);
  const meanwhile = await openTab("b");
  expect(meanwhile.texts()).toEqual(["typed"]);
  expect(meanwhile.state().runs.get(id)).toEqual(HYDROGEN.run);

  full.mockRestore();
  await a.keeper.sync();
  expect(a.state().trouble).toBeUndefined();
  expect((await openTab("c")).state().runs.get(id)?.finished).toBe(5);
});

test("the last keystroke of a closed tab is saved by the next, even onto a full disk", async () => {
  const [a] = await twoTabs();
  const base = a.state().jobs.get(id)!;
  // This write was on its way, and the tab did not live to hear that it had landed.
  a.change({ text: "molec" });
  await a.keeper.sync();
  const next = await openTab("b", [{ base, mine: { ...base, text: "molecu" }, writer: "a" }]);
  expect(next.texts()).toEqual(["molecu"]);

  fillDisk("job");
  const mine = newJob({ text: "new", files: {} });
  const cramped = await openTab("c", [{ mine, writer: "b" }]);
  await cramped.keeper.sync();
  expect(unsavedJobs(cramped.state())).toEqual([mine]);
  expect(cramped.state().trouble).toContain("The disk is full");
});

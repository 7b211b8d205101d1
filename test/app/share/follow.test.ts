// When the job of a link runs. The page's stores are real; the engine and the estimate are not.
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { followLink } from "../../../src/app/share/link/follow";
import { pack } from "../../../src/app/share/link/packing";
import { shareStore } from "../../../src/app/share/store";
import { jobStore, type Job } from "../../../src/app/store/job";
import { run, runStore } from "../../../src/app/store/run";
import { Ended } from "../../../src/app/workers/connection";

const { estimateSeconds } = vi.hoisted(() => {
  vi.stubGlobal("location", { search: "", pathname: "/" });
  vi.stubGlobal("history", { replaceState() {} });
  return { estimateSeconds: vi.fn<() => Promise<number | undefined>>() };
});
vi.mock("../../../src/app/cost/estimate", () => ({ estimateSeconds }));
vi.mock("../../../src/app/store/page", () => ({ settle() {} }));
vi.mock("../../../src/app/inside/state", () => ({ INSIDE_VIEWS: {} }));
vi.mock("../../../src/app/share/link/view", () => ({}));
vi.mock("../../../src/app/workspace/start", () => ({
  startJob({ text }: Job) {
    jobStore.setState({ id: text, text });
    runStore.setState({ status: "idle" });
  },
}));
vi.mock("../../../src/app/workers/engines", () => ({
  runJob: (...[, , , stop]: [string, object, unknown, AbortSignal]) =>
    new Promise((_, reject) => stop.addEventListener("abort", () => reject(new Ended()))),
}));

async function follow(job: string, seconds: number | undefined) {
  estimateSeconds.mockResolvedValue(seconds);
  await followLink(pack(JSON.stringify({ job })));
  await vi.advanceTimersByTimeAsync(0);
}

const status = () => runStore.getState().status;

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  shareStore.setState({}, true);
});

test.each([6, undefined, NaN])("a job estimated at %s s waits to be asked", async (seconds) => {
  await follow("long", seconds);
  expect(status()).toBe("idle");
  expect(shareStore.getState().held?.job.text).toBe("long");
});

test("a quick job runs, and is stopped if it overruns", async () => {
  await follow("quick", 2);
  await vi.advanceTimersByTimeAsync(14_000);
  expect(status()).toBe("running");
  await vi.advanceTimersByTimeAsync(2000);
  expect(status()).toBe("cancelled");
  expect(shareStore.getState().held?.overran).toBe(true);
});

test("a run that the reader asked for is not stopped", async () => {
  await follow("asked", 2);
  void run();
  await vi.advanceTimersByTimeAsync(60_000);
  expect(status()).toBe("running");
});

test("a damaged link leaves the job as it was", async () => {
  const before = jobStore.getState();
  expect(await followLink(pack('{"job": "other"}').slice(0, -1))).toBe(false);
  expect(jobStore.getState()).toBe(before);
  expect(shareStore.getState().refusal).toMatch(/cut short/);
});

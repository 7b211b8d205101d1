// The stores know nothing of React, so the first job can start before React has loaded.
import { useStore, type StoreApi } from "zustand";
import type { Diagnostic } from "../../languages/native/source";
import { jobStore, sameJob } from "./job";
import { pageStore } from "./page";
import { runStore } from "./run";
import { viewStore } from "./view";

export function hookFor<State>(store: StoreApi<State>) {
  return function useSelected<T>(select: (state: State) => T): T {
    return useStore(store, select);
  };
}

export const useJob = hookFor(jobStore);
export const useRun = hookFor(runStore);
export const useView = hookFor(viewStore);
export const usePage = hookFor(pageStore);

export const useResult = () => useRun((state) => state.outcome?.result);

/** Whether the results on show came from another text than the one in the editor. */
export function useStale(): boolean {
  const ran = useRun((state) => state.outcome?.job);
  return useJob((job) => ran !== undefined && !sameJob(ran, job));
}

const NONE: readonly Diagnostic[] = [];

export const useProblems = (): readonly Diagnostic[] =>
  useJob((job) => job.check?.problems ?? NONE);

import { createStore } from "zustand/vanilla";

export const MOST_COMPARED = 4;

/** The ids of the jobs to compare. Until the user chooses, the open job meets the newest other. */
export const choiceStore = createStore<{ readonly ids?: readonly string[] }>(() => ({}));

/** The pictures and the columns go by letters, since names are long. */
export const letterOf = (n: number): string => "ABCD"[n];

// Undo and redo of the job's text. Monaco keeps the history once it is there; until then, this does.
import { createStore } from "zustand/vanilla";
import { jobStore, typeText } from "../store/job";

export interface History {
  undo(): unknown;
  redo(): unknown;
  canUndo(): boolean;
  canRedo(): boolean;
}

const MOST_STEPS = 200;

export const historyStore = createStore(() => ({ canUndo: false, canRedo: false }));

let past: string[] = [];
let future: string[] = [];
let cause: "typing" | "travel" | undefined;
/** Keys in a row are one step. */
let wasTyping = false;

function changeBy(how: typeof cause, text: string): void {
  cause = how;
  typeText(text);
  cause = undefined;
}

function travel(from: string[], to: string[]): void {
  const text = from.pop();
  if (text === undefined) return;
  to.push(jobStore.getState().text);
  changeBy("travel", text);
}

const PLAIN: History = {
  undo: () => travel(past, future),
  redo: () => travel(future, past),
  canUndo: () => past.length > 0,
  canRedo: () => future.length > 0,
};

let keeper = PLAIN;

export const showHistory = (): void =>
  historyStore.setState({ canUndo: keeper.canUndo(), canRedo: keeper.canRedo() });

export const undo = (): void => void keeper.undo();
export const redo = (): void => void keeper.redo();
export const typePlainly = (text: string): void => changeBy("typing", text);

/** Returns the earlier texts, oldest first. Without `history`, the plain one takes over again. */
export function handHistoryTo(history = PLAIN): string[] {
  const earlier = past;
  [keeper, past, future] = [history, [], []];
  return earlier;
}

jobStore.subscribe(({ id, text }, before) => {
  if (keeper !== PLAIN || (id === before.id && text === before.text)) return;
  if (id !== before.id) [past, future] = [[], []];
  else if (cause !== "travel") {
    if (!(cause === "typing" && wasTyping)) past = [...past, before.text].slice(-MOST_STEPS);
    future = [];
  }
  wasTyping = cause === "typing" && !text.endsWith("\n");
  showHistory();
});

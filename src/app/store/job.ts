// The text of the job, which is the one source of truth, and what the checker makes of it.
import { createStore } from "zustand/vanilla";
import type { Problem } from "../../job/result";
import type { JobCheck } from "../../languages/native/check";
import { askChecker } from "../workers/checker";
import { causeOf } from "../workers/connection";
import { oneAtATime } from "./one-at-a-time";

export interface Job {
  readonly text: string;
  /** Opened files that the text can name. */
  readonly files: Readonly<Record<string, string>>;
}

interface JobState extends Job {
  /** Which job of the workspace this is. A new one starts a new history of undoing. */
  readonly id: string;
  /** The text holds typing that exists nowhere else. */
  readonly typed: boolean;
  /** Text that an example, a file or a new geometry has replaced. */
  readonly displaced?: string;
  /** Of the newest text that has been checked, which may lag behind. */
  readonly check?: JobCheck & { readonly job: Job };
  /** A new object asks the editor to go there. */
  readonly target?: { readonly line: number; readonly column?: number; readonly focus: boolean };
}

/** Unlike `crypto.randomUUID`, this works on a page that is served without HTTPS. */
export const newId = (): string =>
  [...crypto.getRandomValues(new Uint32Array(3))].map((n) => n.toString(36)).join("");

export const jobStore = createStore<JobState>(() => ({
  id: newId(),
  text: "",
  files: {},
  typed: false,
}));

export const sameJob = (a: Job, b: Job): boolean =>
  a.text === b.text &&
  Object.keys({ ...a.files, ...b.files }).every((name) => a.files[name] === b.files[name]);

export const checkText = oneAtATime(async () => {
  const { text, files } = jobStore.getState();
  const check = await askChecker((checker) => checker.checkJob(text, files)).catch(
    (error: unknown): JobCheck => ({
      problems: [
        { severity: "error", message: `The text could not be checked: ${causeOf(error)}.` },
      ],
    }),
  );
  jobStore.setState({ check: { ...check, job: { text, files } } });
});

export function typeText(text: string): void {
  if (text === jobStore.getState().text) return;
  jobStore.setState({ text, typed: true });
  checkText();
}

export function replaceText(text: string): void {
  jobStore.setState((state) => ({
    text: text.replace(/\r\n?/g, "\n"),
    typed: false,
    displaced: state.typed && state.text.trim() ? state.text : state.displaced,
  }));
  checkText();
}

/** A change that the page makes to the user's own job. */
export function rewriteText(text: string): void {
  jobStore.setState((state) => ({ text, typed: true, displaced: state.text }));
  checkText();
}

export const forgetDisplaced = (): void => jobStore.setState({ displaced: undefined });

export function restoreDisplaced(): void {
  const { displaced } = jobStore.getState();
  if (displaced === undefined) return;
  forgetDisplaced();
  replaceText(displaced);
  jobStore.setState({ typed: true });
}

export function attachFile(name: string, content: string): void {
  jobStore.setState(({ files }) => ({ files: { ...files, [name]: content } }));
  checkText();
}

export function detachFile(name: string): void {
  const kept = Object.entries(jobStore.getState().files).filter(([other]) => other !== name);
  jobStore.setState({ files: Object.fromEntries(kept) });
  checkText();
}

export function goToProblem({ line = 1, column = 1 }: Problem): void {
  jobStore.setState({ target: { line, column, focus: true } });
}

export function selectLine(line: number): void {
  jobStore.setState({ target: { line, focus: false } });
}

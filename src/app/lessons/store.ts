// Which lesson is open. This much loads with the page; the rest waits until there is one.
import { createStore } from "zustand/vanilla";
import type { Problem } from "../../job/result";
import { embedded } from "../share/store";
import { closeLessonPane } from "../store/page";
import type { Lesson } from "./format/lesson";
import type { Progress } from "./progress";

export interface OpenLesson {
  /** Under which its progress is stored. */
  readonly id: string;
  /** Only a built-in lesson has one. */
  readonly name?: string;
  readonly text: string;
  readonly lesson: Lesson;
  readonly progress: Progress;
  /** The browser has refused to store the progress. */
  readonly unsaved?: boolean;
}

interface LessonState {
  readonly open?: OpenLesson;
  /** A lesson that could not be opened. */
  readonly refused?: { readonly what: string; readonly problems: readonly Problem[] };
  /** The job that a link needs, and that has not been run. A new object asks again. */
  readonly wanted?: { readonly job: string };
}

export const lessonStore = createStore<LessonState>(() => ({}));

export function closeLesson(): void {
  lessonStore.setState({ open: undefined });
  closeLessonPane();
}

const OPEN_KEY = "tabinitio.open-lesson";

/** The lesson that was open when the page was left. */
export function lastLessonId(): string | null {
  try {
    return localStorage.getItem(OPEN_KEY);
  } catch {
    return null;
  }
}

lessonStore.subscribe(({ open }, before) => {
  if (open?.id === before.open?.id || embedded) return;
  try {
    if (open) localStorage.setItem(OPEN_KEY, open.id);
    else localStorage.removeItem(OPEN_KEY);
  } catch {
    // The lesson's pane says so when its answers cannot be stored.
  }
});

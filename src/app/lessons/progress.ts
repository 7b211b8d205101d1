// A student's work on one lesson, and how it is stored: one record of localStorage for each lesson.
import * as z from "zod/mini";
import type { Lesson, LessonJob, Question } from "./format/lesson";
import { mark, type Mark, type Readings } from "./format/mark";

const VERSION = 1;
const PREFIX = "tabinitio.lesson.";

const ANSWER = z.object({
  /** As typed; of a choice, the chosen texts, one on each line. */
  text: z.string(),
  /** It has been handed in for checking since it was last changed. */
  checked: z.optional(z.boolean()),
  /** How many checks found it wrong. */
  misses: z.optional(z.int()),
  /** How many hints were asked for. */
  hints: z.optional(z.int()),
});

const RUN = z.object({
  /** The job as the lesson set it. If a new edition changes it, it has to be run again. */
  set: z.string(),
  /** The student's copy in the workspace. */
  jobId: z.optional(z.string()),
  /** Milliseconds since 1970. */
  finished: z.optional(z.number()),
  readings: z.array(z.tuple([z.string(), z.union([z.number(), z.array(z.number()), z.string()])])),
});

const RECORD = z.object({
  version: z.literal(VERSION),
  /** The lesson itself, unless it is built in. */
  text: z.optional(z.string()),
  answers: z.array(z.tuple([z.string(), ANSWER])),
  runs: z.array(z.tuple([z.string(), RUN])),
});

export type Answer = z.infer<typeof ANSWER>;
export type Run = z.infer<typeof RUN>;

export interface Progress {
  /** By the id of the question. */
  readonly answers: ReadonlyMap<string, Answer>;
  /** By the name of the job. */
  readonly runs: ReadonlyMap<string, Run>;
}

export const NO_PROGRESS: Progress = { answers: new Map(), runs: new Map() };

function stored(id: string): unknown {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + id) ?? "null");
  } catch {
    return null;
  }
}

export function load(id: string): { text?: string; progress: Progress } | undefined {
  const { data } = RECORD.safeParse(stored(id));
  if (!data) return undefined;
  return {
    text: data.text,
    progress: { answers: new Map(data.answers), runs: new Map(data.runs) },
  };
}

/** False if the browser refuses, or if a newer page wrote the record, which is then left alone. */
export function store(id: string, { answers, runs }: Progress, text?: string): boolean {
  if (z.object({ version: z.number().check(z.gt(VERSION)) }).safeParse(stored(id)).success) {
    return false;
  }
  const record = { version: VERSION, text, answers: [...answers], runs: [...runs] };
  try {
    localStorage.setItem(PREFIX + id, JSON.stringify(record));
    return true;
  } catch {
    return false;
  }
}

export const forget = (id: string): void => localStorage.removeItem(PREFIX + id);

export function storedIds(): string[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.map((key) => key.slice(PREFIX.length)).sort();
  } catch {
    return [];
  }
}

export function runOf({ runs }: Progress, { name, text }: LessonJob): Run | undefined {
  const run = runs.get(name);
  return run?.set === text ? run : undefined;
}

export const readingsOf = ({ jobs }: Lesson, progress: Progress): Readings =>
  new Map(jobs.flatMap((job) => runOf(progress, job)?.readings ?? []));

/** Marks are not stored: they follow the student's runs. Free text counts as soon as it is there. */
export function markOf(lesson: Lesson, progress: Progress, question: Question): Mark | undefined {
  const { text = "", checked } = progress.answers.get(question.id) ?? {};
  const counts = question.kind === "text" ? text.trim() !== "" : checked;
  return counts ? mark(question, text, readingsOf(lesson, progress)) : undefined;
}

export const isDone = (given?: Mark): boolean =>
  given?.verdict === "right" || given?.verdict === "written";

export const countDone = (lesson: Lesson, progress: Progress): number =>
  lesson.questions.filter((question) => isDone(markOf(lesson, progress, question))).length;

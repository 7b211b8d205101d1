// A lesson: Markdown with a head, `job` and `question` blocks, and links to views.
import { InputError } from "../../../chem/input-error";
import { didYouMean } from "../../../chem/suggest";
import { decodeText } from "../../../formats/text";
import type { Problem } from "../../../job/result";
import { readHead, type Head } from "./head";
import { checkLimit, checkLines } from "./limits";
import { allPieces, lex, type Piece } from "./markdown";
import { readQuestion, type Asked } from "./question";
import { isViewLink, readView, type View } from "./views";

export interface LessonJob {
  readonly kind: "job";
  readonly name: string;
  readonly text: string;
  /** Of its opening fence. */
  readonly line: number;
  /** The student is meant to change it, and the changed job counts. */
  readonly editable: boolean;
}

export type Question = Asked & {
  /** From 1. */
  readonly number: number;
  /** Its words and not its place, so that an answer outlasts a new edition of the lesson. */
  readonly id: string;
};

export interface Lesson extends Head {
  readonly body: readonly Piece[];
  /** What the code blocks of the body stand for. */
  readonly blocks: ReadonlyMap<Piece, LessonJob | Question>;
  readonly jobs: readonly LessonJob[];
  readonly questions: readonly Question[];
  readonly views: readonly View[];
}

const FENCE = /^ *(`{3,}|~{3,})/;
const MOST_PROBLEMS = 20;

function readJob(words: readonly string[], text: string, line: number): LessonJob {
  const [name = "", ...flags] = words;
  if (!/^[a-z]\w{0,39}$/i.test(name) || !["", "editable"].includes(flags.join(" "))) {
    const mend = "Write ```job NAME or ```job NAME editable";
    throw new InputError(`${mend}, with a name of letters, digits and _.`, { line });
  }
  if (!text.trim()) throw new InputError(`The job "${name}" is empty.`, { line });
  return { kind: "job", name, text: `${text}\n`, line, editable: flags.length > 0 };
}

class Reader {
  readonly blocks = new Map<Piece, LessonJob | Question>();
  readonly jobs: LessonJob[] = [];
  readonly questions: Question[] = [];
  readonly views: View[] = [];
  readonly problems: Problem[] = [];
  /** The jobs that answers and links name. A job may come after its first mention. */
  private readonly mentions: { job: string; line: number }[] = [];
  private size = 0;

  /** `next` is the index of the line from which the next block or link is looked for. */
  constructor(
    private readonly lines: readonly string[],
    private next: number,
  ) {}

  read(body: readonly Piece[]): void {
    for (const piece of this.within(body)) {
      if (piece.type === "code" && FENCE.test(piece.raw)) this.block(piece);
      else this.link(piece);
    }
    checkLimit("jobs", this.jobs.length);
    checkLimit("questions", this.questions.length);
    const names = this.jobs.map(({ name }) => name);
    for (const { job, line } of this.mentions.filter(({ job }) => !names.includes(job))) {
      const mend = didYouMean(job, names) || ` Add a block that starts with \`\`\`job ${job}.`;
      this.problems.push({ line, message: `There is no job "${job}".${mend}` });
    }
  }

  private within(top: readonly Piece[]): Piece[] {
    const pieces = allPieces(top);
    checkLimit("runs of text and marks", (this.size += pieces.length));
    return pieces;
  }

  /** Tokens have no places, so each is looked up in the text. */
  private find(text: string): number {
    const at = this.lines.findIndex((line, n) => n >= this.next && line.includes(text));
    this.next = Math.max(at, this.next);
    return this.next + 1;
  }

  /** One fault does not hide the next. */
  private attempt(line: number, action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.problems.push({ line: error.place?.line ?? line, message: error.message });
    }
  }

  private link(piece: Piece): void {
    if (piece.type !== "link" || !isViewLink(piece.href)) return;
    const line = this.find(piece.raw.split("\n").at(-1) ?? "");
    this.attempt(line, () => {
      const view = readView(piece.href);
      this.views.push(view);
      this.mentions.push({ job: view.job, line });
    });
  }

  private block(piece: Extract<Piece, { type: "code" }>): void {
    const raw = piece.raw.trim().split("\n");
    const line = this.find(raw[0]);
    const [kind, ...words] = (piece.lang ?? "").split(/\s+/);
    this.attempt(line, () => {
      const fence = FENCE.exec(raw[0])?.[1] ?? "";
      const closed = raw.length > 1 && raw[raw.length - 1].trim().startsWith(fence);
      if (!closed || raw.slice(1).some((each) => /^(job|question)/.test(each.split(fence)[1]))) {
        throw new InputError(`This block is never closed. End it with a line of ${fence}.`);
      }
      if (kind.toLowerCase() === "job") this.job(piece, readJob(words, piece.text, line));
      else if (kind.toLowerCase() === "question") this.ask(piece, readQuestion(piece.text, line));
      else if (kind.length > 3 && didYouMean(kind, ["job", "question"])) {
        throw new InputError(
          `There is no block "${kind}".${didYouMean(kind, ["job", "question"])}`,
        );
      }
    });
    this.next = line + raw.length - 1;
  }

  private job(piece: Piece, job: LessonJob): void {
    if (this.jobs.some(({ name }) => name === job.name)) {
      throw new InputError(`Two jobs are called "${job.name}". Rename one.`);
    }
    this.jobs.push(job);
    this.blocks.set(piece, job);
  }

  private ask(piece: Piece, asked: Asked): void {
    const words = `${asked.kind} ${asked.prompt.replace(/\s+/g, " ")}`;
    const repeats = this.questions.filter(({ id }) => id.replace(/^\d+ /, "") === words).length;
    const question = { ...asked, number: this.questions.length + 1, id: `${repeats} ${words}` };
    this.questions.push(question);
    this.blocks.set(piece, question);
    if (asked.kind === "number") {
      const jobs = new Set(asked.answer.paths.map(({ job }) => job));
      this.mentions.push(...[...jobs].map((job) => ({ job, line: asked.line })));
    }
    const choices = asked.kind === "choice" ? asked.choices.map(({ text }) => text) : [];
    for (const text of [asked.prompt, ...choices, ...asked.hints, asked.explanation ?? ""]) {
      for (const inner of this.within(lex(text))) this.link(inner);
    }
  }
}

/** Either the lesson, with its text as it is stored, or all that is wrong with it. */
export function readLesson(
  source: string | Uint8Array,
): { lesson: Lesson; text: string; problems?: never } | { problems: readonly Problem[] } {
  try {
    const text = decodeText(source);
    checkLimit("characters", text.length);
    const lines = text.split("\n");
    checkLines(lines);
    const { head, length } = readHead(lines);
    const body = lex(lines.slice(length).join("\n"));
    const reader = new Reader(lines, length);
    reader.read(body);
    const { blocks, jobs, questions, views, problems } = reader;
    if (problems.length === 0) {
      return { text, lesson: { ...head, body, blocks, jobs, questions, views } };
    }
    problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
    return { problems: problems.slice(0, MOST_PROBLEMS) };
  } catch (error) {
    if (error instanceof InputError)
      return { problems: [{ ...error.place, message: error.message }] };
    if (!(error instanceof RangeError)) throw error;
    return { problems: [{ message: "Its lists, quotes or brackets are nested too deeply." }] };
  }
}

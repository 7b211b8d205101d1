// The student's answers to the open lesson, as plain text for the report.
import type { Question } from "./format/lesson";
import type { Mark } from "./format/mark";
import { plainText } from "./format/markdown";
import { readTyped } from "./format/typed-number";
import { markOf, type Answer } from "./progress";
import { lessonStore } from "./store";
import { count } from "../wording";

export interface AnswerSheet {
  readonly title: string;
  readonly rows: readonly { number: number; question: string; answer: string; verdict: string }[];
}

function answerInWords(question: Question, text: string): string {
  if (question.kind === "choice") return text.split("\n").map(plainText).join("; ");
  const lacksUnit = question.kind === "number" && readTyped(text)?.unit === "";
  return (lacksUnit ? `${text} ${question.unit}` : text).trim();
}

function verdictInWords({ text, misses = 0 }: Answer, mark?: Mark): string {
  if (text.trim() === "") return "Not answered";
  if (mark?.verdict === "written") return "For the teacher to read";
  if (mark?.verdict === "wrong") return "Not right";
  if (mark?.verdict !== "right") return "Not checked";
  return misses ? `Right, after ${count(misses, "wrong answer")}` : "Right";
}

export function answerSheet(): AnswerSheet | undefined {
  const { open } = lessonStore.getState();
  if (!open) return undefined;
  const { lesson, progress } = open;
  const rows = lesson.questions.map((question) => {
    const answer = progress.answers.get(question.id) ?? { text: "" };
    return {
      number: question.number,
      question: plainText(question.prompt),
      answer: answerInWords(question, answer.text),
      verdict: verdictInWords(answer, markOf(lesson, progress, question)),
    };
  });
  return { title: lesson.title, rows };
}

import { Check, CircleHelp, Lightbulb, X } from "lucide-react";
import { useId, useRef } from "react";
import { flushSync } from "react-dom";
import { useStore } from "zustand";
import { Button } from "../widgets/button";
import { nameOf } from "../workspace/state";
import type { Lesson, Question } from "./format/lesson";
import type { Mark } from "./format/mark";
import { isDone, markOf, NO_PROGRESS } from "./progress";
import { Markdown } from "./prose";
import { lessonStore } from "./store";
import { changeAnswer, checkAnswer } from "./work";

const [LONGEST_NUMBER, LONGEST_TEXT] = [200, 5000];
const ICONS = { right: Check, wrong: X, open: CircleHelp };

interface InputProps {
  readonly question: Question;
  readonly text: string;
  /** The id of the prompt. */
  readonly label: string;
}

function Input({ question, text, label }: InputProps) {
  const set = (text: string) => changeAnswer(question, { text, checked: false });
  if (question.kind === "text") {
    return (
      <textarea
        className="field"
        aria-labelledby={label}
        rows={3}
        maxLength={LONGEST_TEXT}
        value={text}
        onChange={({ target }) => changeAnswer(question, { text: target.value })}
      />
    );
  }
  if (question.kind === "number") {
    // No inputMode: a phone's number pad may lack the minus sign.
    return (
      <div className="lesson-number">
        <input
          className="field"
          aria-labelledby={`${label} ${label}-unit`}
          placeholder="Number or sum"
          autoComplete="off"
          autoCapitalize="off"
          spellCheck={false}
          maxLength={LONGEST_NUMBER}
          value={text}
          onChange={({ target }) => set(target.value)}
        />
        <span id={`${label}-unit`}>{question.unit}</span>
      </div>
    );
  }
  const several = question.choices.filter(({ right }) => right).length > 1;
  const chosen = text.split("\n");
  const toggle = (choice: string) =>
    question.choices
      .map((each) => each.text)
      .filter((each) => (each === choice) !== chosen.includes(each));
  return (
    <div className="lesson-choices" role={several ? "group" : "radiogroup"} aria-labelledby={label}>
      {several && <small>Choose all that apply.</small>}
      {question.choices.map((choice) => (
        <label key={choice.text}>
          <input
            type={several ? "checkbox" : "radio"}
            name={label}
            checked={chosen.includes(choice.text)}
            onChange={() => set(several ? toggle(choice.text).join("\n") : choice.text)}
          />
          <span>
            <Markdown text={choice.text} inline />
          </span>
        </label>
      ))}
    </div>
  );
}

function Verdict({ lesson, mark: { verdict, message, unrun } }: { lesson: Lesson; mark: Mark }) {
  if (verdict === "written") return null;
  const Icon = ICONS[verdict];
  return (
    <p className={`lesson-verdict ${verdict}`}>
      <Icon size={15} aria-hidden />
      <span>
        {message}
        {lesson.jobs
          .filter(({ name }) => unrun?.includes(name))
          .map(({ name, text }) => (
            <button
              key={name}
              type="button"
              className="link"
              onClick={() => lessonStore.setState({ wanted: { job: name } })}
            >
              {nameOf({ text })}
            </button>
          ))}
      </span>
    </p>
  );
}

export function QuestionCard({ lesson, question }: { lesson: Lesson; question: Question }) {
  const progress = useStore(lessonStore, ({ open }) => open?.progress ?? NO_PROGRESS);
  const { text = "", checked, hints = 0 } = progress.answers.get(question.id) ?? {};
  const mark = markOf(lesson, progress, question);
  const label = useId();
  const feedback = useRef<HTMLDivElement>(null);
  const { kind, explanation } = question;
  const explained = isDone(mark) && checked && explanation;
  return (
    <form
      className={`lesson-question ${isDone(mark) ? "done" : ""} ${text ? "begun" : ""}`}
      onSubmit={(event) => {
        event.preventDefault();
        flushSync(() => checkAnswer(question));
        feedback.current?.scrollIntoView({ block: "nearest" });
      }}
    >
      <h4>Question {question.number}</h4>
      <div id={label}>
        <Markdown text={question.prompt} />
      </div>
      <div className="lesson-answer">
        <Input {...{ question, text, label }} />
        {(kind !== "text" || explanation) && (
          <button type="submit" className="button outlined" disabled={kind === "text" && !mark}>
            {kind === "text" ? "Compare" : "Check"}
          </button>
        )}
        {question.hints.length > 0 && mark?.verdict !== "right" && (
          <Button
            icon={Lightbulb}
            label={hints > 0 && hints < question.hints.length ? "More" : "Hint"}
            title="Show a hint"
            labelled="always"
            aria-disabled={hints >= question.hints.length}
            onClick={() =>
              changeAnswer(question, { hints: Math.min(hints + 1, question.hints.length) })
            }
          />
        )}
      </div>
      <div ref={feedback} className="lesson-feedback" role="status">
        {mark && <Verdict lesson={lesson} mark={mark} />}
        {mark?.verdict !== "right" &&
          question.hints.slice(0, hints).map((hint, n) => (
            <div key={n} className="lesson-hint">
              <Markdown text={hint} />
            </div>
          ))}
        {explained && (
          <div className="lesson-explanation">
            <Markdown text={explanation} />
          </div>
        )}
      </div>
    </form>
  );
}

import { Download, Ellipsis, Eraser, FileCheck, Link, X } from "lucide-react";
import { useCallback, useEffect, useRef, useState } from "react";
import { save } from "../files";
import { openShare } from "../share/store";
import { Boundary } from "../widgets/boundary";
import { Button } from "../widgets/button";
import { Dialog } from "../widgets/dialog";
import { Menu } from "../widgets/menu";
import { count, fileStem } from "../wording";
import type { Piece } from "./format/markdown";
import { JobCard } from "./job-card";
import "./lessons.css";
import { countDone } from "./progress";
import { Prose } from "./prose";
import { QuestionCard } from "./question-card";
import { closeLesson, type OpenLesson } from "./store";
import { clearAnswers } from "./work";

function Foot({ open: { lesson, progress, text } }: { open: OpenLesson }) {
  const [clearing, setClearing] = useState(false);
  const [done, total] = [countDone(lesson, progress), lesson.questions.length];
  return (
    <div className="lesson-foot">
      {total > 0 && <progress aria-label="Questions answered" max={total} value={done} />}
      <span>{total > 0 && `${done} of ${total}`}</span>
      <Button
        icon={FileCheck}
        label="Hand in"
        labelled="always"
        className={done === total ? "primary" : "outlined"}
        title="Save a report with your answers and results"
        onClick={() => openShare("report")}
      />
      <Menu icon={Ellipsis} label="Lesson options">
        <Button icon={Link} label="Make a link to the lesson" onClick={() => openShare("link")} />
        <Button
          icon={Download}
          label="Save the lesson as Markdown"
          onClick={() => save(`${fileStem(lesson.title)}.md`, text)}
        />
        <Button icon={Eraser} label="Clear my answers" onClick={() => setClearing(true)} />
        <Button icon={X} label="Close the lesson" onClick={closeLesson} />
      </Menu>
      {clearing && (
        <Dialog
          title="Clear your answers?"
          size="small"
          onClose={() => setClearing(false)}
          footer={
            <Button
              icon={Eraser}
              label="Clear them"
              labelled="always"
              className="primary"
              onClick={() => {
                clearAnswers();
                setClearing(false);
              }}
            />
          }
        >
          This cannot be undone. Your jobs and their results stay in the workspace.
        </Dialog>
      )}
    </div>
  );
}

export function LessonView({ open }: { open: OpenLesson }) {
  const { lesson } = open;
  const { title, minutes, jobs, questions, blocks, body } = lesson;
  const page = useRef<HTMLDivElement>(null);
  const special = useCallback(
    (piece: Piece) => {
      const block = blocks.get(piece);
      if (block?.kind === "job") return <JobCard job={block} />;
      return block && <QuestionCard lesson={lesson} question={block} />;
    },
    [blocks, lesson],
  );
  // Back to where the student stopped.
  useEffect(() => {
    [...(page.current?.querySelectorAll(".begun") ?? [])].at(-1)?.scrollIntoView();
    page.current?.focus({ preventScroll: true });
  }, []);
  const size = [
    minutes && `About ${count(minutes, "minute")}`,
    count(jobs.length, "job"),
    count(questions.length, "question"),
  ];
  return (
    <>
      <div ref={page} className="lesson-page" role="article" aria-label={title} tabIndex={0}>
        <h2>{title}</h2>
        <p className="lesson-size">{size.filter(Boolean).join(" · ")}</p>
        <Boundary fallback={() => <p role="alert">This lesson could not be drawn.</p>}>
          <Prose body={body} special={special} />
        </Boundary>
      </div>
      {open.unsaved && (
        <p className="strip caution" role="alert">
          This browser is not storing your answers. Hand in before you leave the page.
        </p>
      )}
      <Foot open={open} />
    </>
  );
}

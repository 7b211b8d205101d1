// The dialogs from which a lesson is chosen, and in which a damaged one is explained.
import { Trash2 } from "lucide-react";
import { useState } from "react";
import type { Problem } from "../../job/result";
import { Button } from "../widgets/button";
import { Card, Cards } from "../widgets/cards";
import { Dialog } from "../widgets/dialog";
import { FileButton } from "../widgets/file-button";
import { BUILT_IN } from "./built-in";
import { readLesson } from "./format/lesson";
import "./lessons.css";
import { openLessonFile, reopen } from "./open";
import { countDone, forget, load, NO_PROGRESS, storedIds } from "./progress";
import { closeLesson, lessonStore } from "./store";

function entryOf(id: string, builtIn?: string) {
  const { text = builtIn, progress = NO_PROGRESS } = load(id) ?? {};
  const read = text === undefined ? undefined : readLesson(text);
  if (!read || read.problems) return [];
  const { title, summary, minutes, questions } = read.lesson;
  const done = countDone(read.lesson, progress);
  const state = `${done ? `${done} of ` : ""}${questions.length} questions`;
  return [{ id, title, summary, note: minutes ? `${minutes} min · ${state}` : state }];
}

export function Shelf({ onClose }: { onClose: () => void }) {
  const [builtIn] = useState(() => BUILT_IN.flatMap(({ name, text }) => entryOf(name, text)));
  const [own, setOwn] = useState(() => storedIds().flatMap((id) => entryOf(id)));
  const [doomed, setDoomed] = useState<(typeof own)[number]>();
  function choose(id: string) {
    onClose();
    reopen(id);
  }
  function remove(id: string) {
    if (lessonStore.getState().open?.id === id) closeLesson();
    forget(id);
    setOwn(own.filter((entry) => entry.id !== id));
    setDoomed(undefined);
  }
  const card = (entry: (typeof own)[number], removable: boolean) => (
    <Card
      key={entry.id}
      {...{ title: entry.title, note: entry.note, onChoose: () => choose(entry.id) }}
      tool={
        removable && (
          <Button icon={Trash2} label={`Remove ${entry.title}`} onClick={() => setDoomed(entry)} />
        )
      }
    >
      {entry.summary}
    </Card>
  );
  return (
    <Dialog
      title="Lessons"
      hint="Your answers are checked against your own runs, and stay on this device."
      size="large"
      className="lesson-shelf"
      onClose={onClose}
      footer={
        <>
          <p>A lesson is a Markdown file. To write one, save any of these and change it.</p>
          <FileButton
            label="Open a lesson file"
            labelled="always"
            className="outlined"
            accept=".md,.markdown,.txt"
            onFiles={([file]) => {
              if (file) void openLessonFile(file);
              onClose();
            }}
          />
        </>
      }
    >
      <Cards>
        {own.map((entry) => card(entry, true))}
        {builtIn.map((entry) => card(entry, false))}
      </Cards>
      {doomed && (
        <Dialog
          title={`Remove ${doomed.title}?`}
          size="small"
          onClose={() => setDoomed(undefined)}
          footer={
            <Button
              icon={Trash2}
              label="Remove it"
              labelled="always"
              className="primary"
              onClick={() => remove(doomed.id)}
            />
          }
        >
          Your answers to it go too. This cannot be undone.
        </Dialog>
      )}
    </Dialog>
  );
}

export function Refusal({ what, problems }: { what: string; problems: readonly Problem[] }) {
  const onClose = () => lessonStore.setState({ refused: undefined });
  return (
    <Dialog title={`${what} was not opened`} onClose={onClose}>
      <ul className="lesson-problems" tabIndex={0} aria-label="Problems">
        {problems.map(({ line, message }, n) => (
          <li key={n}>
            {line && <b>Line {line}</b>} {message.slice(0, 400)}
          </li>
        ))}
      </ul>
    </Dialog>
  );
}

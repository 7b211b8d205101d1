import { Check, Eye, Pencil, Play, Square } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useStore } from "zustand";
import type { Problem } from "../../job/result";
import { useJob } from "../store/hooks";
import { activityStore, cancelRun } from "../store/run";
import { Button } from "../widgets/button";
import { askChecker } from "../workers/checker";
import { nameOf, workspace } from "../workspace/state";
import type { LessonJob } from "./format/lesson";
import { runOf } from "./progress";
import { editJob, runJob, showJob } from "./show";
import { lessonStore } from "./store";
import { standsFor } from "./work";

/** The first fault in a teacher's job, placed in the lesson. It is found without running. */
function useFault({ text, line }: LessonJob): Problem | undefined {
  const own = useStore(lessonStore, ({ open }) => !open?.name);
  const [found, setFound] = useState<Problem & { text: string }>();
  useEffect(() => {
    if (!own) return;
    askChecker((checker) => checker.checkJob(text, {})).then(
      ({ problems }) => {
        const fault = problems.find(({ severity }) => severity === "error");
        if (fault) setFound({ ...fault, text });
      },
      // Running the job finds its faults too.
      () => undefined,
    );
  }, [own, text]);
  return found?.text === text ? { ...found, line: line + (found.line ?? 1) } : undefined;
}

export function JobCard({ job }: { job: LessonJob }) {
  const run = useStore(lessonStore, ({ open }) => open && runOf(open.progress, job));
  const wanted = useStore(lessonStore, ({ wanted }) => wanted?.job === job.name && wanted);
  const kept = useStore(workspace, ({ jobs }) => jobs.get(run?.jobId ?? ""));
  const copy = kept && standsFor(job, run, kept.id, kept.text) ? kept : undefined;
  const stage = useStore(activityStore, ({ stages }) => copy && stages.get(copy.id));
  const onShow = useJob(({ id }) => id === copy?.id);
  const fault = useFault(job);
  const runButton = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!wanted) return;
    runButton.current?.scrollIntoView({ block: "center" });
    runButton.current?.focus();
  }, [wanted]);

  const title = nameOf(copy ?? { text: job.text });
  const running = copy !== undefined && stage !== undefined;
  const done = run?.finished !== undefined;
  const trouble = copy?.failure
    ? copy.failure.message
    : fault && !copy && `Line ${fault.line} of the lesson: ${fault.message}`;
  return (
    <div
      className={`lesson-job ${onShow ? "on-show" : ""}`}
      role="group"
      aria-label={`Job: ${title}`}
    >
      <div className="lesson-job-head">
        <div>
          <strong>{title}</strong>
          <p role="status">
            {running && "Running…"}
            {!running && done && <Check size={13} aria-hidden />}
            {!running && done && (onShow ? "Done, and on show" : "Done")}
            {!running && !done && (wanted ? <b>Run this job first</b> : "Not run yet")}
          </p>
        </div>
        {done && !running && (
          <Button
            icon={Eye}
            label="Show"
            title="Show its results"
            onClick={() => void showJob(job)}
          />
        )}
        <Button
          icon={Pencil}
          label="Edit"
          labelled={job.editable ? "always" : "never"}
          title="Open it in the editor"
          onClick={() => void editJob(job)}
        />
        <Button
          ref={runButton}
          icon={running ? Square : Play}
          label={running ? "Stop" : done ? "Run again" : "Run job"}
          labelled="always"
          className={done || running ? "outlined" : "primary"}
          onClick={({ detail }) => detail < 2 && (running ? cancelRun(copy.id) : void runJob(job))}
        />
      </div>
      {trouble && (
        <p className="lesson-trouble" role="alert">
          {trouble}
        </p>
      )}
      <details open={job.editable}>
        <summary>The job file</summary>
        <pre>{(copy ?? job).text}</pre>
      </details>
    </div>
  );
}

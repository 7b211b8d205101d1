import { Download } from "lucide-react";
import { useState } from "react";
import { useStore } from "zustand";
import { runOf } from "../../lessons/progress";
import { lessonStore } from "../../lessons/store";
import { useJob, useStale } from "../../store/hooks";
import { Button } from "../../widgets/button";
import { causeOf } from "../../workers/connection";
import { nameOf, workspace } from "../../workspace/state";
import { Choice } from "../choice";
import { saveReport } from "./save-report";

/** The lesson's jobs that have been run, or else the open job, go in unless the user says otherwise. */
function useJobsOnOffer() {
  const open = useStore(lessonStore, (state) => state.open);
  const { jobs, runs } = useStore(workspace);
  const openId = useJob((job) => job.id);
  const ofLesson = open?.lesson.jobs.flatMap((job) => runOf(open.progress, job)?.jobId ?? []) ?? [];
  return [...new Set([...ofLesson, openId])].flatMap((id) => {
    const job = runs.has(id) && jobs.get(id);
    return job ? [{ id, name: nameOf(job), usual: !open || ofLesson.includes(id) }] : [];
  });
}

export function ReportPanel() {
  const lesson = useStore(lessonStore, ({ open }) => open?.lesson.title);
  const offered = useJobsOnOffer();
  const stale = useStale();
  const [author, setAuthor] = useState("");
  const [withAnswers, setWithAnswers] = useState(lesson !== undefined);
  const [brief, setBrief] = useState(lesson !== undefined);
  const [chosen, setChosen] = useState<Record<string, boolean>>({});
  const [news, setNews] = useState<{ text: string; busy?: boolean }>();
  const jobIds = offered.filter(({ id, usual }) => chosen[id] ?? usual).map(({ id }) => id);
  const possible = jobIds.length > 0 || withAnswers;

  async function make() {
    if (!possible || news?.busy) return;
    setNews({ text: "Drawing the pictures…", busy: true });
    const text = await saveReport({ author: author.trim(), withAnswers, jobIds, brief }).then(
      (name) => `Saved as ${name}`,
      (error: unknown) => `The report could not be made: ${causeOf(error)}.`,
    );
    setNews({ text });
  }
  return (
    <>
      <p>
        One HTML file with pictures, tables, plots, the input, and the methods with their citations.
        It opens in any browser; print it from there for a PDF.
      </p>
      <label className="share-name">
        Your name
        <input
          className="field"
          autoComplete="name"
          placeholder="optional"
          maxLength={200}
          value={author}
          onChange={({ target }) => setAuthor(target.value)}
          onKeyDown={({ key }) => key === "Enter" && void make()}
        />
      </label>
      <div role="group" aria-label="What to include">
        {lesson && (
          <Choice
            label="Your answers"
            note={lesson}
            checked={withAnswers}
            onChange={setWithAnswers}
          />
        )}
        {offered.map(({ id, name }) => (
          <Choice
            key={id}
            label={name}
            checked={jobIds.includes(id)}
            onChange={(wanted) => setChosen({ ...chosen, [id]: wanted })}
          />
        ))}
        <Choice
          label="Every table"
          note="coordinates, charges, orbital energies, thermochemistry"
          checked={!brief}
          onChange={(every) => setBrief(!every)}
        />
      </div>
      {offered.length === 0 && (
        <p className="share-note">There are no results yet. Run the job to add them.</p>
      )}
      {stale && (
        <p className="share-note">
          The job has changed since it was run. The report has the text that gave these results.
        </p>
      )}
      <div className="share-actions">
        <Button
          className="primary"
          icon={Download}
          label="Save the report"
          labelled="always"
          disabled={!possible}
          onClick={() => void make()}
        />
        <span role="status">{news?.text}</span>
      </div>
    </>
  );
}

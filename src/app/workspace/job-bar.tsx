// Above the editor: the job's name, whether it is saved, and news of the queue.
import { Bookmark, Copy, FilePlus, ListPlus, Play } from "lucide-react";
import { useStore } from "zustand";
import { activityStore } from "../store/run";
import { Button } from "../widgets/button";
import { count } from "../wording";
import { createJob, duplicateJob, keepJob } from "./actions";
import { showWorkspace, useWorkspace } from "./hooks";
import { NameField } from "./name-field";
import { openJob } from "./open";
import { enqueue, queueStore, setGoing } from "./queue";
import { nameOf, queueOf, type KeptJob } from "./state";
import { Trouble } from "./trouble";

function SavedMark({ id }: { id: string }) {
  const pending = useWorkspace(
    ({ jobs, saved, orbitals }) => jobs.get(id) !== saved.get(id) || orbitals.has(id),
  );
  const troubled = useWorkspace(({ trouble }) => trouble !== undefined);
  return (
    <span className="saved-mark" title="In this browser, on this device">
      {!pending ? "Saved" : troubled ? "Not saved" : "Saving…"}
    </span>
  );
}

/** Of the other jobs; the run of this one has its own panel. */
function QueueNews({ id }: { id: string }) {
  const queue = queueOf(useWorkspace(({ jobs }) => jobs));
  const stages = useStore(activityStore, (state) => state.stages);
  const { going, elsewhere } = useStore(queueStore);
  const running = queue.filter((job) => job.id !== id && stages.has(job.id));
  const waiting = queue.filter((job) => !stages.has(job.id) && !elsewhere.includes(job.id));
  const paused = !going && waiting.length > 0;
  const who =
    waiting.length === 1 && waiting[0].id === id ? "This job" : count(waiting.length, "job");
  const news = [
    elsewhere.includes(id) &&
      queue.some((job) => job.id === id) &&
      "This job is running in another tab.",
    running.length > 0 && `Running ${running.map(nameOf).join(", ")}.`,
    paused && `${who} ${waiting.length === 1 ? "has" : "have"} not finished.`,
    going && waiting.length > 0 && `${who} ${waiting.length === 1 ? "is" : "are"} waiting.`,
  ].filter(Boolean);
  if (news.length === 0) return null;
  return (
    <p className="strip queue-news" role="status" aria-label="Queue">
      <span>{news.join(" ")}</span>
      {paused && (
        <Button icon={Play} label="Resume" labelled="always" onClick={() => setGoing(true)} />
      )}
      <button type="button" className="button" onClick={() => showWorkspace("jobs")}>
        Show the queue
      </button>
    </p>
  );
}

export function JobBar({ job }: { job: KeptJob }) {
  return (
    <>
      <div className="job-bar">
        <NameField key={job.id} job={job} className="job-name" title="Rename" />
        {job.example ? (
          <Button
            icon={Bookmark}
            label="Keep"
            labelled="always"
            title="Keep this job in the workspace. Changing it keeps it too."
            onClick={() => keepJob(job.id)}
          />
        ) : (
          <SavedMark id={job.id} />
        )}
        <Button
          icon={ListPlus}
          label="Add to the queue"
          disabled={job.queued !== undefined}
          onClick={() => enqueue([job.id])}
        />
        <Button
          icon={Copy}
          label="Duplicate"
          onClick={() => void duplicateJob(job).then(openJob)}
        />
        <Button icon={FilePlus} label="New job" onClick={() => void createJob()} />
      </div>
      {!job.example && <Trouble />}
      <QueueNews id={job.id} />
    </>
  );
}

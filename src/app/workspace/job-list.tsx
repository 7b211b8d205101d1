import { Columns2, Download, FilePlus, FolderOpen, ListPlus, Trash2, Undo2 } from "lucide-react";
import { useRef, useState } from "react";
import { useStore } from "zustand";
import { Button } from "../widgets/button";
import { count } from "../wording";
import { binStore, createJob, deleteJobs, undoDelete } from "./actions";
import { choiceStore, MOST_COMPARED } from "./compare/choice";
import { levelInWords } from "./computed";
import { showWorkspace, useWorkspace } from "./hooks";
import { JobRow } from "./job-row";
import { enqueue } from "./queue";
import { QueueList } from "./queue-list";
import { nameOf, newestFirst, type KeptJob } from "./state";
import { exportWorkspace, importWorkspace } from "./transfer";

function ImportButton({ onNews }: { onNews: (news: string) => void }) {
  function choose() {
    const input = Object.assign(document.createElement("input"), { type: "file" });
    input.addEventListener("change", () => {
      const file = input.files?.[0];
      if (!file) return;
      onNews(`Reading ${file.name}…`);
      void importWorkspace(file).then(onNews);
    });
    input.click();
  }
  return (
    <Button
      icon={FolderOpen}
      label="Add from a file"
      labelled="wide"
      title="Add the jobs of a workspace file"
      onClick={choose}
    />
  );
}

export function JobList() {
  const all = newestFirst(useWorkspace(({ jobs }) => jobs));
  const runs = useWorkspace((state) => state.runs);
  const deleted = useStore(binStore, ({ bin }) => bin.at(-1));
  const [search, setSearch] = useState("");
  const [ticks, setTicks] = useState<readonly string[]>([]);
  const [news, setNews] = useState<string>();
  const undo = useRef<HTMLButtonElement>(null);

  const words = search.toLowerCase().split(/\s+/);
  const jobs = all.filter((job) => {
    const result = runs.get(job.id)?.result;
    const about = [nameOf(job), result?.molecule?.formula, result && levelInWords(result)];
    return words.every((word) => about.join(" ").toLowerCase().includes(word));
  });
  const ticked = ticks.flatMap((id) => jobs.filter((job) => job.id === id));
  const comparable = ticked.map(({ id }) => id).filter((id) => runs.has(id));
  const some = ticked.length > 0;
  async function remove(doomed: readonly KeptJob[]) {
    await deleteJobs(doomed);
    requestAnimationFrame(() => undo.current?.focus());
  }

  return (
    <>
      <QueueList />
      <div className="list-tools">
        <label>
          <input
            type="checkbox"
            aria-label="Select all"
            checked={some && ticked.length === jobs.length}
            onChange={({ target }) =>
              setTicks(target.checked ? jobs.map(({ id }) => id).reverse() : [])
            }
          />
        </label>
        <input
          type="search"
          className="field"
          aria-label="Find a job"
          placeholder="Find a job"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        {some ? (
          <>
            <Button
              icon={Columns2}
              label="Compare these"
              labelled="wide"
              title={`Compare up to ${MOST_COMPARED} jobs that have results`}
              disabled={comparable.length === 0 || comparable.length > MOST_COMPARED}
              onClick={() => {
                choiceStore.setState({ ids: comparable });
                showWorkspace("compare");
              }}
            />
            <Button
              icon={ListPlus}
              label="Queue these"
              labelled="wide"
              onClick={() => enqueue(ticked.map(({ id }) => id))}
            />
            <Button
              icon={Trash2}
              label="Delete these"
              labelled="wide"
              onClick={() => void remove(ticked)}
            />
          </>
        ) : (
          <>
            <Button
              icon={FilePlus}
              label="New job"
              labelled="wide"
              onClick={() => {
                showWorkspace(undefined);
                void createJob();
              }}
            />
            <ImportButton onNews={setNews} />
          </>
        )}
        <Button
          icon={Download}
          label={some ? "Save these" : "Save all"}
          labelled="wide"
          title="Save the jobs and their results as one file"
          onClick={() => void exportWorkspace(some ? ticked : undefined).then(setNews)}
        />
      </div>
      <div role="status" aria-label="News of the workspace">
        {news && <p className="strip">{news}</p>}
        {deleted && (
          <p className="strip">
            <span>
              Deleted {deleted.length > 1 ? count(deleted.length, "job") : nameOf(deleted[0].job)}.
            </span>
            <Button ref={undo} icon={Undo2} label="Undo" labelled="always" onClick={undoDelete} />
          </p>
        )}
      </div>
      <ul className="job-list" aria-label="Jobs">
        {jobs.map((job) => (
          <JobRow
            key={job.id}
            job={job}
            ticked={ticked.includes(job)}
            onTick={(on) => setTicks(on ? [...ticks, job.id] : ticks.filter((id) => id !== job.id))}
            onDelete={() => void remove([job])}
          />
        ))}
      </ul>
      {jobs.length === 0 && <p className="placeholder">No job has all of these words.</p>}
      <p className="footnote">
        Jobs are saved as you go, in this browser alone. Clearing its data deletes them, so save a
        file to keep them safe or to hand them in.
      </p>
    </>
  );
}

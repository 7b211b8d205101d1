import { Copy, ListPlus, Pencil, Trash2 } from "lucide-react";
import { useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Energy } from "../panels/facts";
import { useJob } from "../store/hooks";
import { sameJob } from "../store/job";
import { Button } from "../widgets/button";
import { Formula } from "../widgets/notation";
import { duplicateJob } from "./actions";
import { levelInWords } from "./computed";
import { showWorkspace, useStage, useWorkspace } from "./hooks";
import { NameField } from "./name-field";
import { openJob } from "./open";
import { enqueue } from "./queue";
import { nameOf, type KeptJob, type KeptRun } from "./state";

const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });

function Status({ job, run }: { job: KeptJob; run?: KeptRun }) {
  if (useStage(job.id)) return <span className="status going">Running</span>;
  if (job.queued !== undefined) return <span className="status going">In the queue</span>;
  if (job.failure) return <span className="status failed">Failed</span>;
  if (!run) return <span className="status">Not run</span>;
  if (!sameJob(run.job, job)) return <span className="status stale">Out of date</span>;
  return <span className="status">{DAY.format(run.finished)}</span>;
}

interface Props {
  readonly job: KeptJob;
  readonly ticked: boolean;
  readonly onTick: (ticked: boolean) => void;
  readonly onDelete: () => void;
}

export function JobRow({ job, ticked, onTick, onDelete }: Props) {
  const run = useWorkspace(({ runs }) => runs.get(job.id));
  const open = useJob(({ id }) => id === job.id);
  const [renaming, setRenaming] = useState(false);
  const pencil = useRef<HTMLButtonElement>(null);
  const name = nameOf(job);
  const { molecule, energy } = run?.result ?? {};
  function endRenaming() {
    flushSync(() => setRenaming(false));
    if (document.activeElement === document.body) pencil.current?.focus();
  }
  return (
    <li className="job-row" aria-current={open}>
      <label>
        <input
          type="checkbox"
          aria-label={`Select ${name}`}
          checked={ticked}
          onChange={({ target }) => onTick(target.checked)}
        />
      </label>
      {renaming ? (
        <NameField
          job={job}
          className="field name"
          autoFocus
          onFocus={({ target }) => target.select()}
          onDone={endRenaming}
        />
      ) : (
        <button
          type="button"
          className="name"
          title="Open"
          onClick={() => {
            showWorkspace(undefined);
            void openJob(job.id);
          }}
        >
          {name}
        </button>
      )}
      <span className="theory" title={job.failure?.message}>
        {molecule && <Formula {...molecule} />}{" "}
        {run ? levelInWords(run.result) : job.failure?.message}
      </span>
      <span className="energy">
        {energy !== undefined && <Energy hartree={energy} usual="hartree" decimals={6} />}
      </span>
      <Status {...{ job, run }} />
      <span className="tools">
        <Button
          icon={ListPlus}
          label={`Queue ${name}`}
          title="Add to the queue"
          aria-disabled={job.queued !== undefined}
          onClick={() => enqueue([job.id])}
        />
        <Button
          ref={pencil}
          icon={Pencil}
          label={`Rename ${name}`}
          title="Rename"
          onClick={() => setRenaming(true)}
        />
        <Button
          icon={Copy}
          label={`Duplicate ${name}`}
          title="Duplicate"
          onClick={() => void duplicateJob(job)}
        />
        <Button icon={Trash2} label={`Delete ${name}`} title="Delete" onClick={onDelete} />
      </span>
    </li>
  );
}

// What the workspace puts on the page. The rest is downloaded when it is first wanted.
import { Library } from "lucide-react";
import { useStore } from "zustand";
import { embedded } from "../share/store";
import { useJob, usePage } from "../store/hooks";
import { chooseUnit, ENERGY_UNITS, unitStore } from "../store/units";
import { Button } from "../widgets/button";
import { Dialog } from "../widgets/dialog";
import { useDownload } from "../widgets/use-download";
import { dialogStore, showWorkspace, useWorkspace } from "./hooks";
import "./job-bar.css";
import { nameOf } from "./state";

const loadDialog = () => import("./workspace-dialog");
const loadBar = () => import("./job-bar");

export function WorkspaceButton() {
  const open = useStore(dialogStore, ({ tab }) => tab !== undefined);
  const { module, failed } = useDownload(loadDialog, open);
  if (embedded) return null;
  return (
    <>
      <Button
        icon={Library}
        label="Workspace"
        labelled="wide"
        title="Your jobs: queue them, compare them, make a reaction of them"
        onClick={() => showWorkspace("jobs")}
      />
      {open && module && <module.WorkspaceDialog />}
      {open && failed && (
        <Dialog title="Workspace" size="small" onClose={() => showWorkspace(undefined)}>
          This part could not be downloaded. Check the connection and reload.
        </Dialog>
      )}
    </>
  );
}

export function UnitSwitch() {
  const chosen = useStore(unitStore, (state) => state.chosen);
  return (
    <select
      className="field"
      aria-label="Unit of energy"
      title="Unit of energy"
      value={chosen ?? ""}
      onChange={({ target }) => chooseUnit(target.value)}
    >
      <option value="">Usual units</option>
      {ENERGY_UNITS.map((unit) => (
        <option key={unit}>{unit}</option>
      ))}
    </select>
  );
}

export function JobName() {
  const id = useJob((job) => job.id);
  const job = useWorkspace(({ jobs }) => jobs.get(id));
  const settled = usePage((page) => page.settled);
  const { module } = useDownload(loadBar, !embedded && (settled || !job?.example));
  if (embedded || !job) return null;
  if (module) return <module.JobBar job={job} />;
  return (
    <div className="job-bar">
      <span className="job-name">{nameOf(job)}</span>
    </div>
  );
}

// What the workspace puts on the page. The rest is downloaded when it is first wanted.
import { Library } from "lucide-react";
import { useStore } from "zustand";
import { embedded } from "../share/store";
import { useJob, usePage } from "../store/hooks";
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

import { useEffect, useMemo } from "react";
import { useStore } from "zustand";
import { FileSubject } from "../plot/downloads";
import { Boundary } from "../widgets/boundary";
import { Dialog } from "../widgets/dialog";
import { Tabs } from "../widgets/tabs";
import { ComparePanel } from "./compare/compare-panel";
import { computedJobs } from "./computed";
import { dialogStore, showWorkspace, useWorkspace } from "./hooks";
import { JobList } from "./job-list";
import { ReactionPanel } from "./reaction/reaction-panel";
import { loadWorkspace } from "./start";
import { Trouble } from "./trouble";
import { UnitSwitch } from "./unit-switch";
import "./workspace.css";

const TABS = { jobs: "Jobs", compare: "Compare", reaction: "Reaction" };

export function WorkspaceDialog() {
  const tab = useStore(dialogStore, (state) => state.tab ?? "jobs");
  const jobs = useWorkspace((state) => state.jobs);
  const runs = useWorkspace((state) => state.runs);
  const computed = useMemo(() => computedJobs({ jobs, runs }), [jobs, runs]);
  useEffect(() => void loadWorkspace(), []);
  return (
    <Dialog
      title="Workspace"
      size="full"
      className="workspace"
      onClose={() => showWorkspace(undefined)}
    >
      <div className="workspace-bar">
        <Tabs label="Workspace" tabs={TABS} current={tab} onChoose={showWorkspace} />
        <UnitSwitch />
      </div>
      <Trouble />
      <div key={tab} id={tab} role="tabpanel" aria-label={TABS[tab]} className="workspace-panel">
        <Boundary fallback={() => <p className="placeholder">These results cannot be shown.</p>}>
          <FileSubject value={TABS[tab]}>
            {tab === "jobs" && <JobList />}
            {tab === "compare" && <ComparePanel jobs={computed} />}
            {tab === "reaction" && <ReactionPanel jobs={computed} />}
          </FileSubject>
        </Boundary>
      </div>
    </Dialog>
  );
}

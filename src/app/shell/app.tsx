import { X } from "lucide-react";
import { JobPane } from "../editor/job-pane";
import { LessonPane } from "../lessons/slots";
import { closeLesson } from "../lessons/store";
import { ShareBanners } from "../share/slots";
import { ResultsPane } from "../panels/results-pane";
import { usePage } from "../store/hooks";
import { notify, showPane } from "../store/page";
import { ViewerPane } from "../viewer/viewer-pane";
import { Button } from "../widgets/button";
import { Tabs } from "../widgets/tabs";
import { Header } from "./header";
import { usePaneFocus } from "./pane-focus";
import "./shell.css";
import { useFileDrop } from "./use-file-drop";
import { useShortcuts } from "./use-shortcuts";

const SIDES = { lesson: "Lesson", job: "Job" };
const PANES = { job: "Job", molecule: "Molecule", results: "Results" };

export function App() {
  const pane = usePage((page) => page.pane);
  const side = usePage((page) => page.side);
  const notice = usePage((page) => page.notice);
  const dragging = useFileDrop();
  useShortcuts();
  usePaneFocus();
  return (
    <div className="app" data-pane={pane} data-side={side}>
      <Header />
      <ShareBanners />
      <main>
        {side && (
          <div className="side-tabs">
            <Tabs label="Left column" tabs={SIDES} current={side} onChoose={showPane} />
            <Button icon={X} label="Close the lesson" onClick={closeLesson} />
          </div>
        )}
        <LessonPane />
        <JobPane />
        <ViewerPane />
        <ResultsPane />
      </main>
      <nav className="pane-tabs">
        <Tabs
          label="Panes"
          tabs={side ? { ...SIDES, ...PANES } : PANES}
          current={pane}
          onChoose={showPane}
        />
      </nav>
      {notice && (
        <div className="notice" role="alert">
          <span>{notice}</span>
          <Button icon={X} label="Dismiss" onClick={() => notify(undefined)} />
        </div>
      )}
      {dragging && (
        <div className="drop-target">Drop a job, a geometry, a basis set or a lesson</div>
      )}
    </div>
  );
}

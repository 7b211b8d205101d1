import { Ellipsis, Moon, Play, Save, Square, Sun } from "lucide-react";
import { useEffect } from "react";
import { BuildButton } from "../builder/slots";
import { LessonsButton } from "../lessons/slots";
import { ShareButton } from "../share/slots";
import { WorkspaceButton } from "../workspace/slots";
import { UnitSwitch } from "../workspace/unit-switch";
import { Gallery } from "../examples/gallery";
import { save } from "../files";
import { openFiles } from "../open-files";
import { usePage, useRun } from "../store/hooks";
import { jobStore } from "../store/job";
import { chooseTheme } from "../store/page";
import { cancel, run } from "../store/run";
import { Button } from "../widgets/button";
import { FileButton } from "../widgets/file-button";
import { Menu } from "../widgets/menu";
import { fileStem, titleOf } from "../wording";
import { stepPane } from "./pane-focus";
import { RUN_KEYS } from "./use-shortcuts";

function saveJob(): void {
  const { text } = jobStore.getState();
  save(`${fileStem(titleOf(text))}.yaml`, text);
  jobStore.setState({ typed: false });
}

/** One button, so that the keyboard's focus stays on it. */
function RunButton() {
  const status = useRun((state) => state.status);
  const running = status === "running";
  // A lesson has Run buttons of its own, from which this one should not draw the eye.
  const reading = usePage((page) => page.side === "lesson");
  useEffect(() => {
    if (status === "cancelled") performance.mark("cancel-shown");
  }, [status]);
  return (
    <button
      type="button"
      className={`button run ${running || reading ? "outlined" : "primary"}`}
      aria-keyshortcuts={running ? undefined : "Control+Enter Meta+Enter"}
      // The second click of a double click is not a change of mind.
      onClick={({ detail }) => detail < 2 && (running ? cancel() : void run())}
    >
      {running ? <Square size={12} aria-hidden /> : <Play size={13} aria-hidden />}
      {running ? "Cancel" : "Run"}
      {!running && <kbd aria-hidden>{RUN_KEYS}</kbd>}
    </button>
  );
}

export function Header() {
  const dark = usePage((page) => page.theme === "dark");
  const running = useRun((state) => state.status === "running");
  return (
    <header className={`header ${running ? "working" : ""}`}>
      <button type="button" className="button primary skip" onClick={() => stepPane(1)}>
        Skip the header. F6 moves from pane to pane
      </button>
      <div className="header-job">
        <h1>
          <img src="./icon.svg" alt="" width={22} height={22} />
          Tabinitio
        </h1>
        <RunButton />
      </div>
      <div className="header-tools">
        <BuildButton />
        <Gallery />
        <LessonsButton />
        <Menu className="header-more" icon={Ellipsis} label="More">
          <hr />
          <FileButton
            label="Open"
            labelled="wide"
            title="Open a job, a geometry, a basis set, a lesson or a workspace"
            multiple
            onFiles={(files) => void openFiles(files)}
          />
          <Button icon={Save} label="Save" labelled="wide" title="Save the job" onClick={saveJob} />
          <WorkspaceButton />
          <ShareButton />
          <hr className="spring" />
          <UnitSwitch />
          <Button
            icon={dark ? Sun : Moon}
            label={dark ? "Light theme" : "Dark theme"}
            onClick={() => chooseTheme(dark ? "light" : "dark")}
          />
        </Menu>
      </div>
    </header>
  );
}

// The builder's places on the page. What fills them is downloaded when it is first wanted.
import { Hexagon, Pencil } from "lucide-react";
import { useStore } from "zustand";
import { UndoButtons } from "../editor/undo";
import { usePage } from "../store/hooks";
import { notify } from "../store/page";
import { Button } from "../widgets/button";
import { useDownload } from "../widgets/use-download";
import "./slots.css";
import { builderStore, closeBuilder, openBuilder } from "./store";

/** Closes what was opened, so that the next click tries again. */
function giveUp(error: unknown): never {
  builderStore.setState({ tab: undefined, editing: false });
  notify("The builder could not be downloaded. Check the connection and reload.");
  throw error;
}

const loadForm = () => import("./job-form");
const loadDialog = () => import("./build-dialog").catch(giveUp);
const loadTools = () => import("./atom-tools").catch(giveUp);

export function JobForm() {
  const settled = usePage((page) => page.settled);
  const { module, failed } = useDownload(loadForm, settled);
  return (
    <div className={failed ? "" : "job-form"} role="group" aria-label="Settings of the job">
      {module && <module.Fields />}
      <UndoButtons />
    </div>
  );
}

export function BuildButton() {
  const tab = useStore(builderStore, (state) => state.tab);
  const { module } = useDownload(loadDialog, tab !== undefined);
  return (
    <>
      <Button
        icon={Hexagon}
        label="Build"
        labelled="wide"
        title="Find, sketch or paste a molecule"
        onClick={() => openBuilder()}
      />
      {tab && module && <module.BuildDialog tab={tab} onClose={closeBuilder} />}
    </>
  );
}

export function EditTools() {
  const editing = useStore(builderStore, (state) => state.editing);
  const { module } = useDownload(loadTools, editing);
  return (
    <div className="edit-tools" role="group" aria-label="Editing">
      <div className="edit-bar">
        <Button
          icon={Pencil}
          label="Edit atoms"
          labelled="always"
          aria-pressed={editing}
          onClick={() => builderStore.setState({ editing: !editing })}
        />
        {editing && <UndoButtons />}
      </div>
      {editing && module && <module.AtomTools />}
    </div>
  );
}

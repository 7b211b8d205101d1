import { Redo2, Undo2 } from "lucide-react";
import { useEffect } from "react";
import { useStore } from "zustand";
import { Button } from "../widgets/button";
import { historyStore, redo, undo } from "./history";

/** They are never disabled outright, which would drop the keyboard's focus at the last step. */
export function UndoButtons() {
  const { canUndo, canRedo } = useStore(historyStore);
  return (
    <div className="undo-buttons">
      <Button icon={Undo2} label="Undo" aria-disabled={!canUndo} onClick={undo} />
      <Button icon={Redo2} label="Redo" aria-disabled={!canRedo} onClick={redo} />
    </div>
  );
}

/** What has an undo of its own. */
const OWN_UNDO = "input, dialog, .monaco-editor, textarea:not(.editor > *)";

function onKeyDown(event: KeyboardEvent): void {
  const key = event.key?.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
  if (event.target instanceof Element && event.target.closest(OWN_UNDO)) return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}

/** Ctrl+Z undoes a change of the job also where a button or the form made it. */
export function useUndoKeys(): void {
  useEffect(() => {
    window.addEventListener("keydown", onKeyDown);
    return () => window.removeEventListener("keydown", onKeyDown);
  }, []);
}

import { useEffect, useState } from "react";
import { openFiles, openText } from "../open-files";
import { notify } from "../store/page";

/** Where pasted text is meant as text. */
const FIELDS = "input, textarea, [contenteditable], .monaco-editor, dialog";

function onPaste(event: ClipboardEvent): void {
  const files = [...(event.clipboardData?.files ?? [])];
  const text = event.clipboardData?.getData("text/plain").trimEnd() ?? "";
  // A spreadsheet puts a picture of its cells beside their text.
  const hasFiles = files.some(({ type }) => !text || !type.startsWith("image/"));
  const inField = event.target instanceof Element && event.target.closest(FIELDS);
  if (!hasFiles && (inField || !text)) return;
  event.preventDefault();
  event.stopPropagation();
  if (hasFiles) void openFiles(files);
  else void openText(text).then((refusal) => refusal && notify(refusal));
}

/** Opens what is dropped or pasted anywhere on the page. True while files are held over it. */
export function useFileDrop(): boolean {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    function onDrag(event: DragEvent) {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      setDragging(event.type === "dragover" || event.relatedTarget !== null);
      if (event.type === "drop") void openFiles([...event.dataTransfer.files]);
    }
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      window.addEventListener(type, onDrag, { capture: true, signal: listening.signal });
    }
    window.addEventListener("paste", onPaste, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, []);
  return dragging;
}

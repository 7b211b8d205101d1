import { Paperclip, Undo2, X } from "lucide-react";
import { useCallback, useRef, type RefObject } from "react";
import { JobForm } from "../builder/slots";
import { CostLine } from "../cost/cost-line";
import { JobName } from "../workspace/slots";
import { RunPanel } from "../panels/run-panel";
import { useJob, usePage } from "../store/hooks";
import { detachFile, forgetDisplaced, restoreDisplaced } from "../store/job";
import { Button } from "../widgets/button";
import { useDownload } from "../widgets/use-download";
import "./editor.css";
import { typePlainly } from "./history";
import { Problems } from "./problems";
import { useUndoKeys } from "./undo";

const loadEditor = () => import("./code-editor");

/** Takes typing until Monaco is there, and for good if it cannot be downloaded. */
function PlainEditor({ caretRef }: { caretRef: RefObject<number | undefined> }) {
  const text = useJob((job) => job.text);
  const handOver = useCallback(
    (area: HTMLTextAreaElement) => () => {
      caretRef.current = document.activeElement === area ? area.selectionEnd : undefined;
    },
    [caretRef],
  );
  return (
    <textarea
      ref={handOver}
      aria-label="Job file"
      value={text}
      wrap="off"
      spellCheck={false}
      autoCapitalize="off"
      onChange={({ target }) => typePlainly(target.value)}
    />
  );
}

function OpenedFiles() {
  const names = Object.keys(useJob((job) => job.files));
  if (names.length === 0) return null;
  return (
    <ul className="opened-files" aria-label="Opened files">
      {names.map((name) => (
        <li key={name}>
          <Paperclip size={12} aria-hidden />
          <span>{name}</span>
          <Button icon={X} label={`Close ${name}`} onClick={() => detachFile(name)} />
        </li>
      ))}
    </ul>
  );
}

export function JobPane() {
  const { module, failed } = useDownload(
    loadEditor,
    usePage((page) => page.settled),
  );
  // Where the user was typing when Monaco took over.
  const caretRef = useRef<number>(undefined);
  const displaced = useJob((job) => job.displaced !== undefined);
  useUndoKeys();
  return (
    <section id="job" className="job-pane" aria-label="Job">
      <JobName />
      <JobForm />
      {displaced && (
        <div className="strip">
          <span>This replaced your text.</span>
          <Button icon={Undo2} label="Bring it back" labelled="always" onClick={restoreDisplaced} />
          <Button icon={X} label="Dismiss" onClick={forgetDisplaced} />
        </div>
      )}
      {failed && (
        <p className="strip caution">
          The full editor could not be downloaded. This plain one has no completion.
        </p>
      )}
      <div className="editor">
        {module ? <module.CodeEditor caretRef={caretRef} /> : <PlainEditor caretRef={caretRef} />}
      </div>
      <OpenedFiles />
      <Problems />
      <CostLine />
      <RunPanel />
    </section>
  );
}

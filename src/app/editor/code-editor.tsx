import { editor, KeyCode, MarkerSeverity, Range } from "monaco-editor/editor";
import { useEffect, useRef, type RefObject } from "react";
import type { Diagnostic } from "../../languages/native/source";
import { jobStore, typeText } from "../store/job";
import { pageStore } from "../store/page";
import "./assistance";
import { handHistoryTo, showHistory } from "./history";
import { editorOptions } from "./monaco";

type Editor = editor.IStandaloneCodeEditor;

/** Without an end column, the mark runs to the end of the line. */
function markerOf(model: editor.ITextModel, problem: Diagnostic): editor.IMarkerData {
  const { message, severity, line = 1, column = 1, endColumn = Infinity } = problem;
  return {
    ...model.validateRange(new Range(line, column, line, endColumn)),
    message,
    severity: severity === "error" ? MarkerSeverity.Error : MarkerSeverity.Warning,
  };
}

/** As one step of the undo history. Only what differs is replaced, so the caret stays. */
function changeTo(model: editor.ITextModel, text: string): void {
  const old = model.getValue();
  const shorter = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < shorter && old[start] === text[start]) start++;
  // Whole lines, so that no character is cut in two.
  start = start > 0 ? old.lastIndexOf("\n", start - 1) + 1 : 0;
  while (start + end < shorter && old.at(-1 - end) === text.at(-1 - end)) end++;
  while (end > 0 && old.at(-end) !== "\n") end--;
  const [from, to] = [start, old.length - end].map((offset) => model.getPositionAt(offset));
  const edit = { range: Range.fromPositions(from, to), text: text.slice(start, text.length - end) };
  model.pushStackElement();
  model.pushEditOperations([], [edit], () => null);
  model.pushStackElement();
}

/** With no history. On Windows, a text of one line would otherwise go on with CRLF. */
function reset(model: editor.ITextModel, text: string): void {
  model.setValue(text);
  model.setEOL(editor.EndOfLineSequence.LF);
}

/** What was done before Monaco came can still be undone. */
function takeOverHistory(model: editor.ITextModel): void {
  const [first, ...later] = [...handHistoryTo(model), jobStore.getState().text];
  reset(model, first);
  for (const text of later) changeTo(model, text);
  showHistory();
}

/** Keeps the editor and the job store in step, until the returned function is called. */
function bind(code: Editor, model: editor.ITextModel): () => void {
  function mark() {
    const { check, text } = jobStore.getState();
    if (check?.job.text !== text) return;
    editor.setModelMarkers(
      model,
      "job",
      check.problems.map((problem) => markerOf(model, problem)),
    );
  }
  mark();
  code.onDidChangeModelContent(() => {
    typeText(model.getValue());
    // The history is written after the text.
    queueMicrotask(showHistory);
  });
  return jobStore.subscribe(({ id, text, check, target }, before) => {
    if (id !== before.id) reset(model, text);
    else if (text !== before.text && text !== model.getValue()) changeTo(model, text);
    if (check !== before.check) mark();
    if (target && target !== before.target) {
      const line = Math.min(target.line, model.getLineCount());
      if (target.column) code.setPosition({ lineNumber: line, column: target.column });
      else code.setSelection(new Range(line, 1, line, model.getLineMaxColumn(line)));
      code.revealLineInCenterIfOutsideViewport(line);
      if (target.focus) code.focus();
    }
  });
}

/** Tab indents, but after Escape it moves on, so the keyboard is never trapped. */
function letTabOut(code: Editor): void {
  code.onKeyDown(({ keyCode }) => {
    if (keyCode === KeyCode.Tab || keyCode === KeyCode.Shift) return;
    const tabFocusMode =
      keyCode === KeyCode.Escape && !code.getDomNode()?.querySelector(".suggest-widget.visible");
    if (tabFocusMode !== code.getRawOptions().tabFocusMode) code.updateOptions({ tabFocusMode });
  });
}

export function CodeEditor({ caretRef }: { caretRef: RefObject<number | undefined> }) {
  const host = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!host.current) return;
    const model = editor.createModel("", "yaml");
    takeOverHistory(model);
    model.updateOptions({
      tabSize: 2,
      indentSize: 2,
      insertSpaces: true,
      bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
    });
    const code = editor.create(host.current, {
      ...editorOptions(),
      model,
      theme: pageStore.getState().theme,
    });
    if (caretRef.current !== undefined) {
      code.setPosition(model.getPositionAt(caretRef.current));
      code.focus();
    }
    letTabOut(code);
    const unbind = bind(code, model);
    const unsubscribe = pageStore.subscribe(({ theme }) => editor.setTheme(theme));
    return () => {
      unbind();
      handHistoryTo();
      unsubscribe();
      code.dispose();
      model.dispose();
    };
  }, [caretRef]);
  return <div ref={host} />;
}

import { editor, KeyCode, MarkerSeverity, Range } from "monaco-editor/editor";
import { useEffect, useRef, type RefObject } from "react";
import type { Diagnostic } from "../../languages/native/source";
import { jobStore, typeText } from "../store/job";
import { pageStore } from "../store/page";
import "./assistance";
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

/** As one step of the undo history. */
function replaceAll(model: editor.ITextModel, text: string): void {
  model.pushStackElement();
  model.pushEditOperations([], [{ range: model.getFullModelRange(), text }], () => null);
  model.pushStackElement();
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
  code.onDidChangeModelContent(() => typeText(model.getValue()));
  return jobStore.subscribe(({ text, check, target }, before) => {
    if (text !== before.text && text !== model.getValue()) {
      replaceAll(model, text);
      code.setPosition({ lineNumber: 1, column: 1 });
      code.setScrollTop(0);
    }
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
    const model = editor.createModel(jobStore.getState().text, "yaml");
    model.setEOL(editor.EndOfLineSequence.LF);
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
      unsubscribe();
      code.dispose();
      model.dispose();
    };
  }, [caretRef]);
  return <div ref={host} />;
}

// Monaco, with only the features that a job file needs.
import { editor } from "monaco-editor/editor";
import "monaco-editor/editor/browser/coreCommands";
import "monaco-editor/editor/contrib/suggest/browser/suggestController";
import EditorWorker from "monaco-editor/editor/editor.worker?worker";
import "monaco-editor/features/clipboard/register";
import "monaco-editor/features/codicon/register";
import "monaco-editor/features/comment/register";
import "monaco-editor/features/find/register";
import "monaco-editor/features/hover/register";
import "monaco-editor/features/linesOperations/register";
import "monaco-editor/features/multicursor/register";
import "monaco-editor/features/snippet/register";
import "monaco-editor/features/toggleTabFocusMode/register";
import "monaco-editor/features/wordOperations/register";
import "monaco-editor/languages/definitions/yaml/register";
import type { Theme } from "../store/page";

self.MonacoEnvironment = { getWorker: () => new EditorWorker({ name: "editor" }) };

const PALETTES = {
  light: {
    base: "vs",
    panel: "#ffffff",
    text: "#1b2230",
    muted: "#5c6676",
    line: "#e2e5ea",
    key: "#0b7a6b",
    number: "#1f5fb0",
    wash: "#e6f4f1",
    selection: "#c9e8e2",
  },
  dark: {
    base: "vs-dark",
    panel: "#181d26",
    text: "#e4e8ef",
    muted: "#9aa4b4",
    line: "#2a313d",
    key: "#4fd1bd",
    number: "#8fbff5",
    wash: "#1b3336",
    selection: "#24504f",
  },
} as const satisfies Record<Theme, object>;

for (const [
  theme,
  { base, panel, text, muted, line, key, number, wash, selection },
] of Object.entries(PALETTES)) {
  const tokens = {
    type: key,
    "string.yaml": text,
    string: text,
    operators: muted,
    comment: muted,
    number,
    keyword: number,
  };
  editor.defineTheme(theme, {
    base,
    inherit: true,
    rules: Object.entries(tokens).map(([token, foreground]) => ({ token, foreground })),
    colors: {
      focusBorder: key,
      "editor.background": panel,
      "editor.foreground": text,
      "editor.selectionBackground": selection,
      "editor.inactiveSelectionBackground": selection,
      "editorLineNumber.foreground": muted,
      "editorLineNumber.dimmedForeground": muted,
      "editorLineNumber.activeForeground": text,
      "editorWidget.background": panel,
      "editorWidget.border": line,
      "editorSuggestWidget.selectedBackground": wash,
      "editorSuggestWidget.selectedForeground": text,
      "editorSuggestWidget.selectedIconForeground": text,
      "editorSuggestWidget.highlightForeground": key,
      "editorSuggestWidget.focusHighlightForeground": key,
    },
  });
}

export const editorOptions = (): editor.IStandaloneEditorConstructionOptions => ({
  ariaLabel: "Job file. Escape and then Tab leaves the editor.",
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontFamily: getComputedStyle(document.body).getPropertyValue("--mono"),
  fontSize: 13,
  lineHeight: 20,
  lineNumbersMinChars: 4,
  lineDecorationsWidth: 11,
  padding: { top: 12, bottom: 12 },
  minimap: { enabled: false },
  folding: false,
  guides: { indentation: false },
  overviewRulerLanes: 0,
  overviewRulerBorder: false,
  renderLineHighlight: "none",
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 8, horizontalScrollbarSize: 8, useShadows: false },
  wordWrap: "on",
  wrappingIndent: "indent",
  quickSuggestions: { other: true, strings: true, comments: false },
  wordBasedSuggestions: "off",
  acceptSuggestionOnEnter: "smart",
  suggest: { showIcons: false },
});

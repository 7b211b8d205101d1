// Completion and hover help. The checker worker knows the language; this only translates.
import { languages, Range } from "monaco-editor/editor";
import { askChecker } from "../workers/checker";
// Its features must be in place before Monaco is first used.
import "./monaco";

const SUGGEST_AGAIN = { id: "editor.action.triggerSuggest", title: "Suggest values" };

const firstSentence = (markdown: string) => markdown.split(/\.(?:\s|$)/)[0].replaceAll("`", "");

languages.registerCompletionItemProvider("yaml", {
  triggerCharacters: [" "],
  async provideCompletionItems(model, { lineNumber, column }, { triggerCharacter }) {
    const before = model.getLineContent(lineNumber).slice(0, column - 1);
    if (triggerCharacter && !before.endsWith(": ")) return undefined;
    const found = await askChecker((checker) =>
      checker.complete(model.getValue(), lineNumber, column),
    ).catch(() => undefined);
    if (!found) return undefined;
    const range = new Range(lineNumber, found.startColumn, lineNumber, found.endColumn);
    const suggestions = found.items.map(({ label, insertText, kind, help }, rank) => ({
      label: { label, description: firstSentence(help) },
      insertText,
      range,
      documentation: { value: help },
      sortText: String(rank).padStart(4, "0"),
      ...(kind === "key"
        ? { kind: languages.CompletionItemKind.Property, command: SUGGEST_AGAIN }
        : { kind: languages.CompletionItemKind.Value }),
    }));
    return { suggestions };
  },
});

languages.registerHoverProvider("yaml", {
  async provideHover(model, { lineNumber, column }) {
    const found = await askChecker((checker) =>
      checker.hover(model.getValue(), lineNumber, column),
    ).catch(() => undefined);
    if (!found) return undefined;

    return {
      range: new Range(lineNumber, found.startColumn, lineNumber, found.endColumn),
      contents: [{ value: `\`${found.title}\`` }, { value: found.help }],
    };
  },
});

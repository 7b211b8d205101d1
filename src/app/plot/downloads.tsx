import { createContext, use } from "react";
import { save } from "../files";
import { runStore } from "../store/run";
import { fileStem } from "../wording";
import { csvOf, type Sheet } from "./csv";
import "./plot.css";
import { svgFile } from "./svg-file";

interface Props {
  readonly title: string;
  readonly sheet: () => Sheet;
  readonly drawing?: () => SVGSVGElement | null;
}

/** What the files are named after, in place of the job on show. */
export const FileSubject = createContext<string | undefined>(undefined);

/** The buttons that save a plot or a table. */
export function Downloads({ title, sheet, drawing }: Props) {
  const subject = use(FileSubject);
  function saveAs(extension: string, content: Blob) {
    const job = subject ?? runStore.getState().outcome?.result.title;
    save(`${fileStem(job)}-${fileStem(title)}.${extension}`, content);
  }
  function saveDrawing() {
    const svg = drawing?.();
    if (svg) saveAs("svg", svgFile(svg));
  }
  const button = (format: string, onClick: () => void) => (
    <button
      type="button"
      className="button"
      title={`Save as ${format}`}
      aria-label={`${title} as ${format}`}
      onClick={onClick}
    >
      {format}
    </button>
  );
  return (
    <span className="downloads">
      {drawing && button("SVG", saveDrawing)}
      {button("CSV", () => saveAs("csv", new Blob([csvOf(sheet())], { type: "text/csv" })))}
    </span>
  );
}

// A report as one HTML file: drawn out of sight by React, so that all text stays text, and copied.
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";
import correlationStyle from "../../correlation/correlation.css?inline";
import panelStyle from "../../panels/results.css?inline";
import plotStyle from "../../plot/plot.css?inline";
import baseStyle from "../../styles/base.css?inline";
import { ReportPage, titleOfReport, type Contents } from "./report-page";
import reportStyle from "./report.css?inline";

const FORMAT = "Tabinitio report 1";
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
/** Plots take the size of this stage, which is that of the text on A4 paper. */
const STAGE = "position: fixed; left: -9999px; width: 700px; --plot-height: 250px";
const MOST_FRAMES_WAITED = 60;

async function plotsDrawn(stage: HTMLElement): Promise<void> {
  for (let n = 0; n < MOST_FRAMES_WAITED && stage.querySelector(".plot-frame:empty"); n++) {
    await new Promise(requestAnimationFrame);
  }
}

/** Takes out what only a living page can use. */
function still(page: Element): Element {
  const controls = ".controls, .downloads, .plot .chosen, .brief .numbers table";
  page.querySelectorAll(controls).forEach((control) => control.remove());
  page
    .querySelectorAll("button")
    .forEach((button) => button.replaceWith(...button.childNodes, " "));
  page.querySelectorAll(".plot figcaption small").forEach((note) => {
    if (note.textContent.startsWith("click")) note.remove();
  });
  return page;
}

async function drawn(contents: Contents): Promise<Element> {
  const stage = document.body.appendChild(document.createElement("div"));
  Object.assign(stage, { inert: true, style: STAGE });
  let failure: unknown;
  const root = createRoot(stage, { onUncaughtError: (error) => (failure = error) });
  try {
    flushSync(() => root.render(<ReportPage {...contents} />));
    await plotsDrawn(stage);
    if (!stage.firstElementChild) throw failure;
    return still(stage.firstElementChild.cloneNode(true) as Element);
  } finally {
    root.unmount();
    stage.remove();
  }
}

export async function reportFile(contents: Contents): Promise<Blob> {
  const page = document.implementation.createHTMLDocument(titleOfReport(contents));
  const element = (tag: string, attributes: Record<string, string>) => {
    const made = page.createElement(tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    return made;
  };
  page.documentElement.lang = "en";
  page.documentElement.dataset.theme = "light";
  page.head.prepend(
    element("meta", { charset: "utf-8" }),
    element("meta", { "http-equiv": "Content-Security-Policy", content: POLICY }),
    element("meta", { name: "viewport", content: "width=device-width, initial-scale=1" }),
    element("meta", { name: "generator", content: FORMAT }),
  );
  page.head
    .appendChild(element("style", {}))
    .append(baseStyle, panelStyle, plotStyle, correlationStyle, reportStyle);
  page.body.append(await drawn(contents));
  return new Blob(["<!doctype html>\n", page.documentElement.outerHTML], { type: "text/html" });
}

// A link to what is on the page, and the lines that put it on a course page.
import { lessonStore } from "../../lessons/store";
import { jobStore, sameJob } from "../../store/job";
import { runStore } from "../../store/run";
import { fragmentOf, type LinkContent } from "./content";
import { readView } from "./view";

export interface Parts {
  readonly job: boolean;
  readonly view: boolean;
  readonly lesson: boolean;
}

/** Only results of the text as it stands have a view that the reader will get again. */
export function hasView(): boolean {
  const ran = runStore.getState().outcome?.job;
  return ran !== undefined && sameJob(ran, jobStore.getState());
}

/** A file that the job does not name stays on the device. */
export function namedFiles(): [name: string, content: string][] {
  const { text, files } = jobStore.getState();
  return Object.entries(files).filter(([name]) => text.includes(name));
}

function contentWith(parts: Parts): LinkContent {
  const files = namedFiles();
  const lesson = parts.lesson ? lessonStore.getState().open : undefined;
  return {
    ...(parts.job && {
      job: jobStore.getState().text,
      files: files.length > 0 ? Object.fromEntries(files) : undefined,
      view: parts.view && hasView() ? readView() : undefined,
    }),
    lesson: lesson && (lesson.name ? { name: lesson.name } : { text: lesson.text }),
  };
}

/** Throws a `LinkError` if it would be too large. */
export const makeLink = (parts: Parts, embed = false): string =>
  `${location.origin}${location.pathname}${embed ? "?embed" : ""}#${fragmentOf(contentWith(parts))}`;

const attribute = (text: string): string =>
  text.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);

export const iframeFor = (link: string, title: string): string =>
  `<iframe title="${attribute(title)}" loading="lazy" ` +
  `style="width: 100%; height: 520px; border: 1px solid #8884" src="${attribute(link)}"></iframe>`;

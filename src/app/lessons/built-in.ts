// The lessons that come with the page: every file in texts/, in the order of their numbers.
import { readHead } from "./format/head";

const TEXTS = import.meta.glob<string>("./texts/*.md", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** Links and stored answers go by `name`, which leaves the number out, so the order may change. */
export const BUILT_IN = Object.keys(TEXTS)
  .sort()
  .map((path) => ({
    name: path.replace(/^.*\/\d+-|\.md$/g, ""),
    text: TEXTS[path],
    ...readHead(TEXTS[path].split(/\r?\n/)).head,
  }));

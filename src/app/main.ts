// The first job starts before anything else loads, so that its orbital comes as early as it can.
import { FIRST_JOB } from "./examples/first";
import { reloadedForThreads, wantsServiceWorker } from "./share/offline/isolate";
import { embedded } from "./share/store";
import { checkText, jobStore } from "./store/job";
import { notify, pageStore, settle } from "./store/page";
import { run } from "./store/run";
import "./store/motion";
import "./styles/base.css";
import { warmSpare } from "./workers/engines";
import { resumeWorkspace } from "./workspace/start";

const LONGEST_WAIT_MS = 3000;
const NOT_DOWNLOADED = "could not be downloaded. Check the connection and reload.";

/** Whether the address holds a link, and that opened a job. */
async function followAddress(): Promise<boolean> {
  const fragment = location.hash.slice(1);
  if (!/^v\d/i.test(fragment)) return false;
  const links = await import("./share/link/follow").catch(() =>
    notify(`The part that opens links ${NOT_DOWNLOADED}`),
  );
  return links ? links.followLink(fragment) : false;
}

async function openFirstJob(): Promise<void> {
  if ((await followAddress()) || (await resumeWorkspace())) return;
  jobStore.setState({ text: FIRST_JOB });
  void run();
}

async function start(): Promise<void> {
  if (await reloadedForThreads()) return;
  if (embedded) document.documentElement.dataset.embed = "";
  let opening: Promise<unknown> = openFirstJob();
  addEventListener("hashchange", () => (opening = opening.then(followAddress)));

  pageStore.subscribe(({ settled }, before) => {
    if (settled === before.settled) return;
    checkText();
    warmSpare();
    if (!wantsServiceWorker) return;
    import("./share/offline/keep-site").then(({ keepSite }) => keepSite()).catch(() => undefined);
  });
  setTimeout(settle, LONGEST_WAIT_MS);

  import("./shell/render").catch(() => {
    document.body.textContent = `Tabinitio ${NOT_DOWNLOADED}`;
  });
  // Fetched now, beside React; the viewer reports a failure when it asks again.
  import("./viewer/scene").catch(() => undefined);
}

void start();

// The first job starts before anything else loads, so that its orbital comes as early as it can.
import { FIRST_JOB } from "./examples/first";
import { checkText, jobStore } from "./store/job";
import { pageStore, settle } from "./store/page";
import { run } from "./store/run";
import "./store/motion";
import "./styles/base.css";
import { warmSpare } from "./workers/engines";

const LONGEST_WAIT_MS = 3000;

jobStore.setState({ text: FIRST_JOB });
void run();

pageStore.subscribe(({ settled }, before) => {
  if (settled === before.settled) return;
  checkText();
  warmSpare();
});
setTimeout(settle, LONGEST_WAIT_MS);

// Nothing is stored, so leaving would lose what was typed.
addEventListener("beforeunload", (event) => {
  if (jobStore.getState().typed) event.preventDefault();
});

import("./shell/render").catch(() => {
  document.body.textContent = "Tabinitio could not be downloaded. Check the connection and reload.";
});
// Fetched now, beside React; the viewer reports a failure when it asks again.
import("./viewer/scene").catch(() => undefined);

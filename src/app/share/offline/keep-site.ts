// The page's side of the service worker: has the site stored, and watches for a new version.
import { runStore } from "../../store/run";
import { viewStore } from "../../store/view";
import { shareStore } from "../store";
import { register } from "./isolate";
import type { Order } from "./service-worker";

const CHECK_EVERY_MS = 3_600_000;

const give = (worker: ServiceWorker, order: Order, ...ports: MessagePort[]) =>
  worker.postMessage(order, ports);

function keep({ active }: ServiceWorkerRegistration): void {
  if (!active || shareStore.getState().offline === "ready") return;
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = ({ data }) => shareStore.setState({ offline: data ? "ready" : "failed" });
  shareStore.setState({ offline: "saving" });
  const entry = document.querySelector<HTMLScriptElement>("script[type=module]")?.src ?? "";
  give(active, { kind: "keep", entry }, port2);
}

function watchForUpdates(registration: ServiceWorkerRegistration): void {
  const offer = () => registration.waiting && shareStore.setState({ reloadFor: "update" });
  function follow() {
    registration.installing?.addEventListener("statechange", offer);
    offer();
  }
  registration.addEventListener("updatefound", follow);
  follow();
  setInterval(() => void registration.update().catch(() => undefined), CHECK_EVERY_MS);
}

/** On a slow network the first job and its picture may still be waiting for their downloads. */
async function firstResult(): Promise<void> {
  const { status, iterations } = runStore.getState();
  if ((status !== "running" || iterations.length > 0) && !viewStore.getState().making) return;
  await new Promise((resolve) => setTimeout(resolve, 500));
  return firstResult();
}

export async function keepSite(): Promise<void> {
  await firstResult();
  if (!(await register())) return;
  const registration = await navigator.serviceWorker.ready;
  // If the page came through the service worker, another load would end the same way.
  const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (!crossOriginIsolated && load?.workerStart === 0)
    shareStore.setState({ reloadFor: "threads" });
  watchForUpdates(registration);
  keep(registration);
  addEventListener("online", () => keep(registration));
}

/** Reloads this tab into the newest version. Other tabs go on with theirs. */
export async function reloadIntoNewest(): Promise<void> {
  const { waiting } = await navigator.serviceWorker.ready;
  if (!waiting) return location.reload();
  waiting.addEventListener("statechange", () => waiting.state === "activated" && location.reload());
  give(waiting, { kind: "takeOver" });
}

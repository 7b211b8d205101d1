// A host that sends no isolation headers gets them from the service worker, from the next load on.

/** The first job waits no longer for threads. */
const PATIENCE_MS = 1500;

/** Not in a frame: it is isolated only if the page around it is, and should download little. */
export const wantsServiceWorker =
  import.meta.env.PROD && window === window.top && "serviceWorker" in navigator;

/** Undefined where the browser or its settings refuse. */
export const register = (): Promise<ServiceWorkerRegistration | undefined> =>
  navigator.serviceWorker.register("./sw.js").catch(() => undefined);

/**
 * Reloads for threads, before anything has started that could be lost, and then resolves to true.
 * A load that is itself a reload never does, so this cannot loop.
 */
export async function reloadedForThreads(): Promise<boolean> {
  if (crossOriginIsolated || !wantsServiceWorker || navigator.serviceWorker.controller)
    return false;
  const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (!load || load.type === "reload") return false;
  const active = await Promise.race([
    register().then((registration) => registration && navigator.serviceWorker.ready),
    new Promise<void>((resolve) => setTimeout(resolve, PATIENCE_MS)),
  ]);
  if (active) location.reload();
  return Boolean(active);
}

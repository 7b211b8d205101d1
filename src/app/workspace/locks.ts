// A tab holds a lock for each job that it runs. The browser frees it if the tab dies, which tells
// a job that was interrupted from one that is running elsewhere. Without HTTPS there are no locks.
import { TAB } from "./notes";

const PREFIX = "tabinitio.run";

const locks = navigator.locks as LockManager | undefined;
const releases = new Map<string, () => void>();

export function holdLock(id: string): void {
  const released = new Promise<void>((resolve) => releases.set(id, resolve));
  locks?.request(`${PREFIX} ${TAB} ${id}`, () => released).catch(() => undefined);
}

/** The function that frees the lock of this run, and not that of a later one. */
export function takeRelease(id: string): (() => void) | undefined {
  const release = releases.get(id);
  releases.delete(id);
  return release;
}

export async function runningElsewhere(): Promise<string[]> {
  const held = (await locks?.query().catch(() => undefined))?.held ?? [];
  return held.flatMap(({ name = "" }) => {
    const [prefix, tab, id] = name.split(" ");
    return prefix === PREFIX && tab !== TAB ? id : [];
  });
}

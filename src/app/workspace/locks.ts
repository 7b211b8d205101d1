// A tab holds a lock for each job that it runs. The browser frees it if the tab dies, which tells
// a job that was interrupted from one that is running elsewhere. Without HTTPS there are no locks.
const PREFIX = "tabinitio.run.";

const locks = navigator.locks as LockManager | undefined;
const held = new Map<string, () => void>();

export function holdLock(id: string): void {
  const released = new Promise<void>((resolve) => held.set(id, resolve));
  locks?.request(PREFIX + id, { mode: "shared" }, () => released).catch(() => undefined);
}

export function releaseLock(id: string): void {
  held.get(id)?.();
  held.delete(id);
}

export async function runningElsewhere(): Promise<string[]> {
  const own = [...held.keys()];
  const all = (await locks?.query().catch(() => undefined))?.held ?? [];
  return all
    .flatMap(({ name }) => (name?.startsWith(PREFIX) ? name.slice(PREFIX.length) : []))
    .filter((id) => !own.includes(id) && !held.has(id));
}

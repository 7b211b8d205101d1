// Short notes in the browser's storage, which may be full or switched off.
type Area = "localStorage" | "sessionStorage";

export function recall(key: string, area: Area = "localStorage"): string | undefined {
  try {
    return globalThis[area].getItem(`tabinitio.${key}`) ?? undefined;
  } catch {
    return undefined;
  }
}

/** `undefined` forgets the note. */
export function remember(key: string, value?: string, area: Area = "localStorage"): void {
  try {
    if (value === undefined) globalThis[area].removeItem(`tabinitio.${key}`);
    else globalThis[area].setItem(`tabinitio.${key}`, value);
  } catch {
    // It lasts until the page is closed.
  }
}

export function keysFrom(start: string): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(`tabinitio.${start}`))
      .map((key) => key.slice("tabinitio.".length));
  } catch {
    return [];
  }
}

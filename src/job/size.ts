export const GIB = 2 ** 30;

export const SIZE_EXAMPLE = "a size with its unit, such as 512 MiB or 2 GB";

/** Bytes of `512 MiB`, `2GB` or `1.5g`; a letter alone is a power of 1024. */
export function parseSize(text: string): number | undefined {
  const [, number, prefix, unit] =
    /^(\d+(?:\.\d*)?|\.\d+) *([kmgt])(i?b)?$/i.exec(text.trim()) ?? [];
  if (number === undefined) return undefined;
  const power = "kmgt".indexOf(prefix.toLowerCase()) + 1;
  return Math.floor(Number(number) * (unit?.length === 1 ? 1000 : 1024) ** power) || undefined;
}

export function formatSize(bytes: number): string {
  if (bytes > 1e6 * GIB) return `${(bytes / GIB).toExponential(0)} GiB`;
  const [amount, unit] = bytes >= GIB / 2 ? [bytes / GIB, "GiB"] : [bytes / 2 ** 20, "MiB"];
  return `${Number(amount.toPrecision(3))} ${unit}`;
}

const DURATIONS = [
  ["days", 86_400],
  ["hours", 3600],
  ["minutes", 60],
  ["s", 1],
] as const;

/** An estimate, with no more digits than it deserves. */
export function formatDuration(seconds: number): string {
  if (seconds < 1) return "Under a second";
  const [unit, length] = DURATIONS.find(([, one]) => seconds >= 2 * one) ?? DURATIONS[3];
  const amount = seconds / length;
  const step = amount < 12 ? 1 : amount < 50 ? 5 : 10;
  return `About ${step * Math.round(amount / step)} ${unit}`;
}

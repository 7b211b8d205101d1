import type { Progress } from "../job/result";

interface Stream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

function describe(progress: Progress): string | undefined {
  if (progress.kind === "stage") return progress.name;
  if (progress.kind === "log") return undefined;
  if (progress.kind === "frame")
    return `${progress.step} ${progress.index + 1}: ${progress.energy.toFixed(9)} hartree`;
  const { iteration, energy, gradient } = progress;
  return `SCF ${iteration}: ${energy.toFixed(9)} hartree, gradient ${gradient.toExponential(1)}`;
}

const ERASE_LINE = "\r\x1b[K";

/** On a terminal, one line that rewrites itself; in a log, a line for each event. */
export function progressLine(stream: Stream) {
  return {
    show(this: void, progress: Progress): void {
      const text = describe(progress);
      if (text === undefined) return;
      stream.write(
        stream.isTTY ? ERASE_LINE + text.slice(0, (stream.columns || 80) - 1) : `${text}\n`,
      );
    },
    clear(): void {
      if (stream.isTTY) stream.write(ERASE_LINE);
    },
  };
}

// What a running job has said so far. A path takes hundreds of SCFs, so only the first is logged.
import type { Progress, ScfIteration } from "../../job/result";
import type { Frame, SurfaceProgress } from "../../job/surface-results";

/** The frames of the step that is moving the nuclei. */
export interface Live {
  readonly step: SurfaceProgress["step"];
  /** Frames of this step have begun more than once. */
  readonly restarted: boolean;
  /** A scan has one for each method; the last is the one that grows. */
  readonly curves: readonly { readonly method: string; readonly frames: readonly Frame[] }[];
}

export interface Journal {
  readonly stage: string;
  /** How many SCFs have begun. */
  readonly solutions: number;
  /** Of the latest SCF. */
  readonly iterations: readonly ScfIteration[];
  readonly log: readonly string[];
  /** The method that a scan has announced. */
  readonly method: string;
  readonly live?: Live;
}

export const BLANK_JOURNAL: Journal = {
  stage: "Starting",
  solutions: 0,
  iterations: [],
  log: [],
  method: "",
  live: undefined,
};

const MOST_LINES = 2000;
/** Every point of a path goes through these. */
const ROUTINE_STAGES = ["Integrals", "SCF", "Gradient"];
const DOING = {
  optimize: "Optimising, step",
  transitionState: "Seeking the saddle, step",
  scan: "Scanning, point",
  irc: "Following the path, point",
  dynamics: "Moving the nuclei, step",
};

function logged(journal: Journal, ...lines: string[]): Journal {
  const log = [...journal.log, ...lines];
  return { ...journal, log: log.length > MOST_LINES ? ["…", ...log.slice(1 - MOST_LINES)] : log };
}

const row = (number: number, energy: number, slope?: number, rest = ""): string =>
  [
    `${number}`.padStart(4),
    energy.toFixed(9).padStart(17),
    slope?.toExponential(1).padStart(8),
    rest,
  ]
    .join("  ")
    .trimEnd();

function withFrame(journal: Journal, frame: SurfaceProgress): Journal {
  const { step, index, energy, force } = frame;
  const before = journal.live?.step === step ? journal.live.curves : [];
  const growing = index > 0 ? before.at(-1) : undefined;
  const finished = growing ? before.slice(0, -1) : step === "scan" ? before : [];
  const method = step === "scan" ? journal.method : "";
  const curves = [...finished, { method, frames: [...(growing?.frames ?? []), frame] }];
  const restarted = growing ? journal.live?.restarted === true : before.length > 0;
  return logged(
    { ...journal, stage: `${DOING[step]} ${index + 1}`, live: { step, restarted, curves } },
    ...(index === 0 ? [`${step}: energy${force === undefined ? "" : " and largest force"}`] : []),
    row(index + 1, energy, force),
  );
}

export function record(journal: Journal, progress: Progress): Journal {
  const first = journal.solutions <= 1 && !journal.live;
  switch (progress.kind) {
    case "frame":
      return withFrame(journal, progress);
    case "log": {
      const counting = /^(Displacement .*)\.$/.exec(progress.text)?.[1];
      if (counting) return { ...journal, stage: counting };
      // The iterations of a correlated method come as lines of the log.
      const iteration = /^(\d+): .* residual/.exec(progress.text)?.[1];
      const stage = journal.stage.replace(/(, iteration \d+)?$/, `, iteration ${iteration}`);
      return logged(iteration ? { ...journal, stage } : journal, `  ${progress.text}`);
    }
    case "stage": {
      const { name } = progress;
      if (!first && ROUTINE_STAGES.includes(name)) return journal;
      const method = /^Scan with (.*)/.exec(name)?.[1] ?? journal.method;
      const staged = { ...journal, stage: name, method };
      return first || !journal.log.includes(name) ? logged(staged, name) : staged;
    }
    case "scf": {
      const { iteration, energy, gradient, solver } = progress;
      const solutions = journal.solutions + (iteration === 1 ? 1 : 0);
      const iterations = iteration === 1 ? [progress] : [...journal.iterations, progress];
      const next = { ...journal, solutions, iterations };
      return solutions > 1 ? next : logged(next, row(iteration, energy, gradient, solver));
    }
  }
}

// The tabs of the results, in order. A new tab is one entry here.
import type { ComponentType } from "react";
import type { Result } from "../../job/result";
import { correlationViews } from "../correlation/views";
import { useDownload } from "../widgets/use-download";
import { LevelDiagram } from "./level-diagram";
import { Log } from "./log";
import { Summary } from "./summary";

type Panel = ComponentType<{ result: Result }>;

interface Tab {
  readonly name: string;
  /** In place of `name`, if it gives one. */
  nameFor?(result: Result): string | undefined;
  /** While the nuclei move there is a path, but no result. */
  offered(result: Result | undefined, hasPath: boolean): unknown;
  /** It asks for a wide pane. */
  readonly wide?: boolean;
  /** It has controls of its own, so the keyboard need not stop at the panel to scroll it. */
  readonly focusable?: boolean;
  readonly Panel?: Panel;
  /** In place of `Panel`, for one that needs no result. */
  readonly LivePanel?: ComponentType;
}

/** A panel that is fetched when it is first shown. */
function fetched<Props extends object>(load: () => Promise<ComponentType<Props>>) {
  return function Fetched(props: Props) {
    const { module: Loaded, failed } = useDownload(load);
    if (!failed) return Loaded && <Loaded {...props} />;
    return <p className="placeholder">This panel could not be downloaded. See the Log.</p>;
  };
}

const motion = () => import("./motion-panels");
const atRest: Tab["offered"] = (result, hasPath) => result ?? !hasPath;

const Levels: Panel = ({ result }) =>
  result.orbitals && <LevelDiagram result={result} orbitals={result.orbitals} />;

export const RESULT_TABS: Record<string, Tab> = {
  spectrum: {
    name: "Spectrum",
    offered: (result) => result?.vibrations?.modes.length,
    Panel: fetched(async () => (await motion()).SpectrumPanel),
  },
  thermo: {
    name: "Thermo",
    offered: (result) => result?.thermochemistry,
    Panel: fetched(async () => (await motion()).ThermoPanel),
  },
  path: {
    name: "Path",
    offered: (_, hasPath) => hasPath,
    LivePanel: fetched<object>(async () => (await motion()).PathPanel),
  },
  correlation: {
    name: "Correlation",
    nameFor: ({ excitations, correlation }) => (excitations && !correlation ? "States" : undefined),
    offered: (result) => result && correlationViews(result).length,
    focusable: true,
    Panel: fetched(async () => (await import("../correlation/correlation-panel")).CorrelationPanel),
  },
  orbitals: { name: "Orbitals", offered: atRest, focusable: true, Panel: Levels },
  summary: { name: "Summary", offered: atRest, Panel: Summary },
  inside: {
    name: "Inside",
    offered: (result) => result?.orbitals,
    wide: true,
    focusable: true,
    Panel: fetched(async () => (await import("../inside/inside-panel")).InsidePanel),
  },
  log: { name: "Log", offered: () => true, LivePanel: Log },
};

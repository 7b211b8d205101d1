import { Download, TriangleAlert } from "lucide-react";
import type { Result } from "../../job/result";
import { save } from "../files";
import { usePage, useResult, useRun, useStale } from "../store/hooks";
import { chooseTab } from "../store/motion";
import type { ResultTab } from "../store/page";
import { Button } from "../widgets/button";
import { Tabs } from "../widgets/tabs";
import { useDownload } from "../widgets/use-download";
import { fileStem } from "../wording";
import { Headline, LiveHeadline } from "./headline";
import { LevelDiagram } from "./level-diagram";
import { Log } from "./log";
import { UnfinishedSearch } from "./remedies";
import "./results.css";
import { Summary } from "./summary";

const TABS: Record<ResultTab, string> = {
  spectrum: "Spectrum",
  thermo: "Thermo",
  path: "Path",
  orbitals: "Orbitals",
  summary: "Summary",
  log: "Log",
};

const loadPanels = () => import("./motion-panels");

function tabsFor(result: Result | undefined, hasPath: boolean) {
  const still = result !== undefined || !hasPath;
  const offered = {
    spectrum: result?.vibrations?.modes.length,
    thermo: result?.thermochemistry,
    path: hasPath,
    orbitals: still,
    summary: still,
    log: true,
  };
  const entries = Object.entries(TABS).filter(([id]) => offered[id as ResultTab]);
  return Object.fromEntries(entries) as Partial<typeof TABS>;
}

export function ResultsPane() {
  const result = useResult();
  const stale = useStale();
  const running = useRun((state) => state.status === "running");
  const hasPath = useRun((state) => state.paths.length > 0);
  const tabs = tabsFor(result, hasPath);
  const tab = usePage((page) => (page.tab in tabs ? page.tab : hasPath ? "path" : "orbitals"));
  const moves = hasPath || result?.vibrations !== undefined;
  const { module: panels, failed } = useDownload(loadPanels, moves);
  const download = () =>
    save(`${fileStem(result?.title)}.json`, `${JSON.stringify(result, null, 2)}\n`);
  return (
    <section
      id="results"
      className={`results-pane ${stale ? "stale" : ""} ${moves ? "wide" : ""}`}
      aria-label="Results"
    >
      {result ? <Headline result={result} /> : <LiveHeadline />}
      <UnfinishedSearch />
      {stale && !running && (
        <p className="strip caution" role="status">
          Out of date: the job has changed. Run it again.
        </p>
      )}
      {result && result.warnings.length > 0 && (
        <ul className="warnings" aria-label="Warnings" tabIndex={0}>
          {result.warnings.map((warning, i) => (
            <li key={i}>
              <TriangleAlert size={14} aria-hidden />
              {warning}
            </li>
          ))}
        </ul>
      )}
      <div className="results-bar">
        <Tabs label="Results" tabs={tabs} current={tab} onChoose={chooseTab} />
        <Button
          icon={Download}
          label="JSON"
          labelled={moves ? "never" : "always"}
          title="Save the result as JSON"
          disabled={!result}
          onClick={download}
        />
      </div>
      <div
        key={tab}
        id={tab}
        role="tabpanel"
        aria-label={TABS[tab]}
        className="results-body"
        tabIndex={tab === "orbitals" ? undefined : 0}
      >
        {tab === "log" && <Log />}
        {tab !== "log" && !result && !hasPath && (
          <p className="placeholder">{running ? "Computing…" : "Run a job to see its results."}</p>
        )}
        {tab === "orbitals" && result?.orbitals && (
          <LevelDiagram key={result.energy} result={result} orbitals={result.orbitals} />
        )}
        {tab === "path" && panels && <panels.PathPanel />}
        {tab === "spectrum" && panels && result && <panels.SpectrumPanel result={result} />}
        {tab === "thermo" && panels && result && <panels.ThermoPanel result={result} />}
        {failed && ["path", "spectrum", "thermo"].includes(tab) && (
          <p className="placeholder">
            This panel could not be downloaded. Its numbers are under Log.
          </p>
        )}
        {tab === "summary" && result && <Summary result={result} />}
      </div>
    </section>
  );
}

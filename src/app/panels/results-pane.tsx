import { Download, TriangleAlert } from "lucide-react";
import { save } from "../files";
import { usePage, useResult, useRun, useStale } from "../store/hooks";
import { chooseTab } from "../store/motion";
import { Boundary } from "../widgets/boundary";
import { Button } from "../widgets/button";
import { Tabs } from "../widgets/tabs";
import { fileStem } from "../wording";
import { Headline, LiveHeadline } from "./headline";
import { UnfinishedSearch } from "./remedies";
import { RESULT_TABS } from "./result-tabs";
import "./results.css";

const DAMAGED = "These results cannot be shown. Run the job again.";

export function ResultsPane() {
  const result = useResult();
  const stale = useStale();
  const running = useRun((state) => state.status === "running");
  const hasPath = useRun((state) => state.paths.length > 0);
  const offered = Object.entries(RESULT_TABS).filter(([, tab]) => tab.offered(result, hasPath));
  const tabs = Object.fromEntries(
    offered.map(([id, one]) => [id, (result && one.nameFor?.(result)) ?? one.name]),
  );
  const tab = usePage((page) => (page.tab in tabs ? page.tab : hasPath ? "path" : "orbitals"));
  const crowded = hasPath || result?.vibrations !== undefined || "correlation" in tabs;
  const { wide, focusable, Panel, LivePanel } = RESULT_TABS[tab];
  const download = () =>
    save(`${fileStem(result?.title)}.json`, `${JSON.stringify(result, null, 2)}\n`);
  return (
    <section
      id="results"
      className={`results-pane ${stale ? "stale" : ""} ${crowded || wide ? "wide" : ""}`}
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
          title="Save the result as JSON"
          disabled={!result}
          onClick={download}
        />
      </div>
      <div
        key={tab}
        id={tab}
        role="tabpanel"
        aria-label={tabs[tab]}
        className="results-body"
        tabIndex={focusable ? undefined : 0}
      >
        <Boundary key={result?.energy} fallback={() => <p className="placeholder">{DAMAGED}</p>}>
          {LivePanel && <LivePanel />}
          {Panel && result && <Panel result={result} />}
        </Boundary>
        {Panel && !result && (
          <p className="placeholder">{running ? "Computing…" : "Run a job to see its results."}</p>
        )}
      </div>
    </section>
  );
}

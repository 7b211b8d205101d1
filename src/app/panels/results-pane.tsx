import { Download, TriangleAlert } from "lucide-react";
import { useState } from "react";
import type { Result } from "../../job/result";
import { save } from "../files";
import { useResult, useRun, useStale } from "../store/hooks";
import { Button } from "../widgets/button";
import { Formula, SymmetrySymbol } from "../widgets/notation";
import { Tabs } from "../widgets/tabs";
import { fileStem, fixed } from "../wording";
import { LevelDiagram } from "./level-diagram";
import { Log } from "./log";
import "./results.css";
import { Summary } from "./summary";

const TABS = { orbitals: "Orbitals", summary: "Summary", log: "Log" };

function Headline({ result }: { result: Result }) {
  const { title, molecule, energy, scf, method, basis } = result;
  return (
    <header className="headline">
      <h2>{title ?? (molecule && <Formula {...molecule} />)}</h2>
      <p className="headline-level">
        <span>
          {scf?.reference ?? method}/{basis?.name}
        </span>
        {title && molecule && <Formula {...molecule} />}
        {molecule && <SymmetrySymbol text={molecule.pointGroup} />}
      </p>
      {energy !== undefined && (
        <p className="headline-energy">
          <output aria-label="Total energy">{fixed(energy, 8)}</output> hartree
        </p>
      )}
    </header>
  );
}

export function ResultsPane() {
  const result = useResult();
  const stale = useStale();
  const running = useRun((state) => state.status === "running");
  const [tab, setTab] = useState<keyof typeof TABS>("orbitals");
  const download = () =>
    save(`${fileStem(result?.title)}.json`, `${JSON.stringify(result, null, 2)}\n`);
  return (
    <section id="results" className={`results-pane ${stale ? "stale" : ""}`} aria-label="Results">
      {result && <Headline result={result} />}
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
        <Tabs label="Results" tabs={TABS} current={tab} onChoose={setTab} />
        <Button
          icon={Download}
          label="JSON"
          labelled="always"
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
        {tab !== "log" && !result && (
          <p className="placeholder">{running ? "Computing…" : "Run a job to see its results."}</p>
        )}
        {tab === "orbitals" && result?.orbitals && (
          <LevelDiagram key={result.energy} result={result} orbitals={result.orbitals} />
        )}
        {tab === "summary" && result && <Summary result={result} />}
      </div>
    </section>
  );
}

import { useEffect, useState } from "react";
import { ProblemButton } from "../editor/problems";
import { embedded } from "../share/store";
import { useProblems, useResult, useRun } from "../store/hooks";
import { count, duration } from "../wording";
import { ConvergencePlot } from "./convergence-plot";
import { MoreIterations } from "./remedies";
import "./run-panel.css";

function Stopwatch() {
  const [seconds, setSeconds] = useState(0);
  useEffect(() => {
    const start = performance.now();
    const timer = setInterval(
      () => setSeconds(Math.round((performance.now() - start) / 1000)),
      1000,
    );
    return () => clearInterval(timer);
  }, []);
  return seconds > 0 && `${seconds} s`;
}

export function RunPanel() {
  const { status, stage, iterations, solutions, failure } = useRun((state) => state);
  const { resources, correlation } = useResult() ?? {};
  const listed = useProblems().some(({ message }) => message === failure?.message);
  const headline = {
    idle: "Not run yet",
    running: `${stage}…`,
    done:
      solutions === 0
        ? "Kept from an earlier run"
        : solutions > 1
          ? `Finished, after ${solutions} SCFs`
          : correlation
            ? `Finished; the SCF took ${count(iterations.length, "iteration")}`
            : `Converged in ${count(iterations.length, "iteration")}`,
    failed: "The job failed",
    cancelled: "Cancelled",
  }[status];
  return (
    <section className="run-panel" aria-label="Run" data-status={status}>
      <div className="run-status">
        <strong role="status">{headline}</strong>
        <span>
          {status === "running" && <Stopwatch />}
          {status === "done" &&
            resources &&
            `${duration(resources.seconds)} · ${count(resources.threads, "thread")}`}
        </span>
      </div>
      {failure && !listed && <ProblemButton problem={failure} />}
      <MoreIterations />
      {!crossOriginIsolated && !embedded && (
        <p className="strip caution">
          Running on one thread: this page is not served with cross-origin isolation.
        </p>
      )}
      {status !== "idle" && <ConvergencePlot iterations={iterations} />}
    </section>
  );
}

// One click to go on with what did not converge.
import { StepForward } from "lucide-react";
import { useRun } from "../store/hooks";
import { rewriteAndRun } from "../store/rewrite";
import { Button } from "../widgets/button";
import { count } from "../wording";

/** The default of `scf.maxIterations`, and the most that it takes. */
const [USUAL_ITERATIONS, MOST_ITERATIONS] = [200, 10_000];

export function MoreIterations() {
  const message = useRun((state) => state.failure?.message) ?? "";
  const spent = Number(/SCF did not converge in (\d+)/.exec(message)?.[1]);
  if (!(spent < MOST_ITERATIONS)) return null;
  const maxIterations = Math.min(Math.max(4 * spent, USUAL_ITERATIONS), MOST_ITERATIONS);
  return (
    <p className="strip">
      <Button
        icon={StepForward}
        label={`Go on, with up to ${maxIterations} iterations`}
        labelled="always"
        onClick={() => void rewriteAndRun({ maxIterations })}
      />
    </p>
  );
}

/** For a search that gave up, or that was stopped on its way. */
export function UnfinishedSearch() {
  const status = useRun((state) => state.status);
  const live = useRun((state) => state.live);
  const outcome = useRun((state) => state.outcome);
  const path = useRun((state) => state.paths[0]);
  const toProduct = useRun(({ job }) => /^[^#\n]*product\s*:/im.test(job?.text ?? ""));
  const step = path?.step;
  if (status === "running" || (step !== "optimize" && step !== "transitionState")) return null;
  if (!live && outcome?.result.optimization?.converged) return null;
  const { frames } = path.curves[0];
  const coordinates = outcome?.result.molecule?.coordinates ?? frames.at(-1)?.coordinates;
  const steps = count(frames.length, "step");
  const what = step === "optimize" ? "The optimisation" : "The saddle search";
  const news = live
    ? `The job ${status === "cancelled" ? "was cancelled" : "stopped"} after ${steps}.`
    : `${what} did not converge in ${steps}.`;
  // The first frames on the way to a product only look for a guess: there is no search to continue.
  const begun = !(live && !live.restarted && step === "transitionState" && toProduct);
  return (
    <p className="strip caution unfinished" role="status" aria-label="Unfinished search">
      <span>{news} Its last geometry is kept.</span>
      {begun && (
        <Button
          icon={StepForward}
          label="Continue"
          labelled="always"
          title="Put the last geometry in the job, and run it"
          onClick={() => void rewriteAndRun({ coordinates, resume: step })}
        />
      )}
    </p>
  );
}

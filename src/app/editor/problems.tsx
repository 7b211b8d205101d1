import { Check, CircleAlert, TriangleAlert } from "lucide-react";
import type { Problem } from "../../job/result";
import { useJob, useProblems } from "../store/hooks";
import { goToProblem } from "../store/job";
import { showPane } from "../store/page";
import { SymmetrySymbol } from "../widgets/notation";
import { count } from "../wording";

export function ProblemButton({ problem, warning }: { problem: Problem; warning?: boolean }) {
  const Icon = warning ? TriangleAlert : CircleAlert;
  const goThere = () => {
    showPane("job");
    if (problem.line) goToProblem(problem);
  };
  return (
    <button type="button" className={`problem ${warning ? "warning" : ""}`} onClick={goThere}>
      <Icon size={14} aria-hidden />
      <span>
        {problem.line && <b>Line {problem.line} </b>}
        {problem.message}
      </span>
    </button>
  );
}

/** The mistakes in the text, or else what the text amounts to. */
export function Problems() {
  const problems = useProblems();
  const check = useJob((job) => job.check);
  return (
    <div className="problems" role="status" aria-label="Check of the job">
      {problems.map((problem, i) => (
        <ProblemButton key={i} problem={problem} warning={problem.severity === "warning"} />
      ))}
      {problems.every(({ severity }) => severity === "warning") && check?.molecule && (
        <p>
          <Check size={14} aria-hidden />
          <span>{count(check.molecule.atoms.length, "atom")}</span>
          {check.pointGroup && <SymmetrySymbol text={check.pointGroup} />}
          {check.basisSize && <span>{count(check.basisSize, "basis function")}</span>}
        </p>
      )}
    </div>
  );
}

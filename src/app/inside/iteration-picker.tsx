import { ChevronLeft, ChevronRight } from "lucide-react";
import type { Iteration } from "../../methods/scf/solve";
import { Energy, Fact } from "../panels/facts";
import { Button } from "../widgets/button";
import { scientific } from "../wording";
import { setInside } from "./state";

/** Hartree. */
const SAME_SOLUTION = 1e-6;

interface Props {
  readonly steps: readonly Iteration[];
  readonly step: Iteration;
  /** That the job found. */
  readonly energy?: number;
}

export function IterationPicker({ steps, step, energy }: Props) {
  const { iteration } = step;
  const go = (to: number) => setInside({ iteration: Math.min(Math.max(to, 1), steps.length) });
  const before = steps[iteration - 2];
  const astray =
    energy !== undefined && Math.abs(steps[steps.length - 1].energy - energy) > SAME_SOLUTION;
  return (
    <>
      <div className="controls">
        <Button icon={ChevronLeft} label="Earlier iteration" onClick={() => go(iteration - 1)} />
        <input
          type="range"
          aria-label="Iteration"
          min={1}
          max={steps.length}
          value={iteration}
          onChange={({ target }) => go(target.valueAsNumber)}
        />
        <Button icon={ChevronRight} label="Later iteration" onClick={() => go(iteration + 1)} />
        <span>
          Iteration {iteration} of {steps.length}
        </span>
      </div>
      <dl className="facts across">
        <Fact name="Energy">
          <Energy hartree={step.energy} usual="hartree" decimals={8} />
        </Fact>
        <Fact name="Change">
          {before ? (
            <Energy hartree={step.energy - before.energy} usual="hartree" decimals={8} />
          ) : (
            "–"
          )}
        </Fact>
        <Fact name="FP − PF">{scientific(step.gradient)}</Fact>
      </dl>
      {astray && (
        <p className="strip caution">
          Started afresh at this geometry, the SCF ends at another solution than the job's.
        </p>
      )}
    </>
  );
}

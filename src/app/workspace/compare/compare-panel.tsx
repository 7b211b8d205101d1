import { X } from "lucide-react";
import { useStore } from "zustand";
import { useJob } from "../../store/hooks";
import { Button } from "../../widgets/button";
import { doubtsAbout, type Computed } from "../computed";
import { JobPicker, Warnings } from "../parts";
import { choiceStore, letterOf, MOST_COMPARED } from "./choice";
import { NumberTable } from "./number-table";
import { Overlays } from "./overlays";
import { Pictures } from "./pictures";

export function ComparePanel({ jobs }: { jobs: readonly Computed[] }) {
  const open = useJob((job) => job.id);
  const wanted = useStore(choiceStore, (state) => state.ids);
  const chosen = wanted
    ? wanted.flatMap((id) => jobs.filter((job) => job.id === id))
    : jobs.toSorted((a, b) => +(b.id === open) - +(a.id === open)).slice(0, 2);
  const ids = chosen.map(({ id }) => id);
  const others = jobs.filter((job) => !chosen.includes(job));
  const choose = (ids: readonly string[]) => choiceStore.setState({ ids });
  /** Choosing a job that has another letter swaps the two. */
  const replace = (old: string, id: string) =>
    choose(ids.map((each) => (each === old ? id : each === id ? old : each)));
  const formulas = new Set(chosen.map(({ result }) => result.molecule?.formula));
  return (
    <div className="report comparison">
      <div className="chosen-jobs">
        {ids.map((id, n) => (
          <div key={n}>
            <b>{letterOf(n)}</b>
            <JobPicker
              label={`Job ${letterOf(n)}`}
              jobs={jobs}
              value={id}
              onPick={(picked) => replace(id, picked)}
            />
            <Button
              icon={X}
              label={`Take out ${letterOf(n)}`}
              onClick={() => choose(ids.toSpliced(n, 1))}
            />
          </div>
        ))}
        {ids.length < MOST_COMPARED && others.length > 0 && (
          <JobPicker label="Add a job" jobs={others} onPick={(id) => choose([...ids, id])} />
        )}
      </div>
      {jobs.length < 2 && (
        <p className="placeholder">
          It takes two jobs with results to compare. Duplicate this one, change it, and run it.
        </p>
      )}
      <Warnings warnings={chosen.flatMap(doubtsAbout)} />
      {chosen.length > 0 && (
        <>
          <Pictures jobs={chosen} />
          <Overlays jobs={chosen} />
          <NumberTable jobs={chosen} />
          {formulas.size > 1 && (
            <p className="footnote">
              These jobs have different atoms, so the differences of their total energies mean
              nothing alone. Balance them under Reaction.
            </p>
          )}
        </>
      )}
    </div>
  );
}

// Under the level diagram: the job's active space, and the mode in which clicks choose another.
import { useEffect, useState } from "react";
import { useStore } from "zustand";
import { spinCounts } from "../../chem/molecule";
import type { OrbitalsResult, Result } from "../../job/result";
import { formatDuration } from "../../job/size";
import { completeSpace, countDeterminants } from "../../methods/ci/counting";
import type { Wavefunction } from "../../methods/wavefunction";
import type { Quote } from "../../worker/cost";
import { keysForMethod, takesActiveSpace } from "../builder/method-keys";
import { formStore } from "../builder/form-store";
import { quote } from "../cost/estimate";
import { useAnswer } from "../inside/use-answer";
import { groupLevels } from "../panels/level-layout";
import { useJob, useRun, useStale } from "../store/hooks";
import { jobStore } from "../store/job";
import { rewriteAndRun, rewriteJob } from "../store/rewrite";
import type { JobOutcome } from "../store/run";
import { sameGeometry } from "../store/view";
import { askChecker } from "../workers/checker";
import { count } from "../wording";
import { activeStore } from "./active-space";

type Outcome = JobOutcome & { readonly wavefunction: Wavefunction };

const places = (from: number, to: number): number[] =>
  Array.from({ length: Math.max(to - from, 0) }, (_, n) => from + n);

/** Whether the orbitals on show are those that the text, as it stands, would give. */
function useFits({ wavefunction: { molecule }, result }: Outcome): boolean {
  const stale = useStale();
  const typed = useJob(({ check }) => check?.molecule);
  const basis = useStore(formStore, ({ values }) => values?.basis);
  return (
    !stale ||
    (sameGeometry(molecule, typed) &&
      molecule.charge === typed?.charge &&
      molecule.multiplicity === typed.multiplicity &&
      (basis ?? result.basis?.name) === result.basis?.name)
  );
}

/** A list is read from the text, and so is a count until it has run. Else the result tells,
 * and there is nothing until it has. */
function useMarked({ wavefunction, result }: Outcome, fits: boolean): number[] | undefined {
  const stale = useStale();
  const { electrons, orbitals } = useStore(formStore, ({ values }) => values?.activeSpace) ?? {};
  const { alpha, beta } = spinCounts(wavefunction.molecule);
  const inactive = (alpha + beta - (electrons ?? NaN)) / 2;
  let typed: number[] | undefined;
  if (typeof orbitals === "object") typed = orbitals.map((number) => number - 1);
  else if (orbitals && Number.isInteger(inactive)) typed = places(inactive, inactive + orbitals);
  const asks =
    typeof orbitals !== "object" && !stale && wavefunction.active && result.method !== "FCI";
  const { answer, failure } = useAnswer("mostActive", wavefunction, asks ? [] : undefined);
  if (asks && !answer && !failure) return undefined;
  const there = (index: number) => index in wavefunction.alpha.energies;
  return fits ? (answer ?? typed ?? []).filter(there).sort((a, b) => a - b) : [];
}

function changesFor(picked: readonly number[], { molecule, optimization }: Result) {
  const { values } = formStore.getState();
  const method = values?.method && takesActiveSpace(values.method) ? values.method : "CASSCF";
  const { keys, steps } = keysForMethod(method, values);
  return {
    keys: { ...keys, activeSpace: { orbitals: picked.map((index) => index + 1) } },
    steps,
    // The numbers are those of the orbitals at the geometry that the search found.
    coordinates: optimization && molecule?.coordinates,
  };
}

/** Why the choice cannot be taken, or else a doubt about it. */
function objection(picked: readonly number[], levels: OrbitalsResult, alpha: number, beta: number) {
  const unpaired = places(beta, alpha).find((index) => !picked.includes(index));
  const split = groupLevels(levels).find(
    ({ orbitals }) => new Set(orbitals.map((index) => picked.includes(index))).size > 1,
  );
  const mixed = picked.some((index) => index < alpha) && picked.some((index) => index >= beta);
  if (picked.length === 0) return { refusal: "Click orbitals, or press Space on them." };
  if (unpaired !== undefined)
    return { refusal: `Add ${levels.labels[unpaired]}: it holds an unpaired electron.` };
  if (!mixed) return { refusal: "Take both full and empty orbitals, so that electrons can move." };
  return { doubt: split && `Taking only a part of ${split.label} breaks the symmetry.` };
}

function Chooser({ outcome, picked }: { outcome: Outcome; picked: readonly number[] }) {
  const { result, wavefunction } = outcome;
  const { alpha, beta } = spinCounts(wavefunction.molecule);
  const electrons = picked.reduce((all, index) => all + +(index < alpha) + +(index < beta), 0);
  const { refusal, doubt } = objection(picked, result.orbitals!.alpha, alpha, beta);
  const [priced, setPriced] = useState<{ picked: readonly number[]; cost?: Quote }>();
  useEffect(() => {
    if (refusal) return;
    let wanted = true;
    const { text, files } = jobStore.getState();
    const { keys, steps } = changesFor(picked, result);
    void askChecker((checker) => checker.rewriteJob(text, { keys, steps }))
      .then((rewritten = "") => quote({ text: rewritten, files }))
      .catch(() => undefined)
      .then((cost) => wanted && setPriced({ picked, cost }));
    return () => void (wanted = false);
  }, [picked, refusal, result]);
  const cost = priced?.picked === picked ? priced.cost : undefined;
  const leave = () => activeStore.setState({ picked: undefined });
  const take = (
    label: string,
    className: string,
    rewrite: typeof rewriteAndRun | typeof rewriteJob,
  ) => (
    <button
      type="button"
      className={`button ${className}`}
      disabled={refusal !== undefined || cost?.fits === false}
      onClick={() => {
        void rewrite(changesFor(picked, result));
        leave();
      }}
    >
      {label}
    </button>
  );
  const space = completeSpace(electrons, picked.length);
  const determinants = refusal ? 0 : countDeterminants(space, alpha - beta + 1);
  return (
    <div className="active-bar choosing" role="group" aria-label="Choosing the active space">
      <p role="status" aria-label="Active space">
        <b>
          Active space ({electrons}, {picked.length}):
        </b>{" "}
        {count(electrons, "electron")} in {count(picked.length, "orbital")}
        <small>
          {refusal ?? `${determinants.toLocaleString("en")} determinants. `}
          {cost && (cost.fits ? `${formatDuration(cost.seconds)}. ` : "Too large to run. ")}
          {doubt}
        </small>
      </p>
      {take("Use and run", "primary", rewriteAndRun)}
      {take("Use", "outlined", rewriteJob)}
      <button type="button" className="button" onClick={leave}>
        Cancel
      </button>
    </div>
  );
}

function Bar({ outcome, onBegin }: { outcome: Outcome; onBegin: () => void }) {
  const { result, wavefunction } = outcome;
  const fits = useFits(outcome);
  const marked = useMarked(outcome, fits);
  const picked = useStore(activeStore, (state) => state.picked);
  const key = marked?.join();
  useEffect(() => activeStore.setState({ marked: key ? key.split(",").map(Number) : [] }), [key]);
  useEffect(() => () => activeStore.setState({ picked: undefined }), [result, fits]);
  useEffect(() => () => activeStore.setState({ marked: [] }), []);
  // CASSCF counts the orbitals of Hartree-Fock, whose order may not be that of a functional.
  if (!fits || result.functional) return null;
  if (picked) return <Chooser outcome={outcome} picked={picked} />;
  const { alpha, beta } = spinCounts(wavefunction.molecule);
  return (
    <div className="active-bar">
      <p>{marked?.[0] !== undefined && `Boxed: the ${count(marked.length, "active orbital")}`}</p>
      <button
        type="button"
        className="button outlined"
        disabled={!marked}
        title="Click the orbitals that CASSCF is to treat in full"
        onClick={() => {
          activeStore.setState({ picked: marked?.length ? marked : places(beta, alpha) });
          onBegin();
        }}
      >
        Choose an active space
      </button>
    </div>
  );
}

export function ActiveSpaceBar({ onBegin }: { onBegin: () => void }) {
  const outcome = useRun((state) => state.outcome);
  const wavefunction = outcome?.wavefunction;
  return (
    outcome && wavefunction && <Bar outcome={{ ...outcome, wavefunction }} onBegin={onBegin} />
  );
}

// What the views share.
import { useEffect, useEffectEvent, useState, type ReactNode } from "react";
import { useStore } from "zustand";
import type { Molecule } from "../../chem/molecule";
import type { Result } from "../../job/result";
import { pickColumns, type Matrix } from "../../math/matrix";
import type { Wavefunction } from "../../methods/wavefunction";
import type { Subject } from "../../properties/surfaces";
import type { JobText } from "../../worker/inside/setting";
import { showSubject, viewStore } from "../store/view";
import { Segments } from "../widgets/segments";
import { atomName, fixed } from "../wording";
import { insideStore, setInside } from "./state";
import type { Reply } from "./use-answer";

export interface ViewProps {
  readonly result: Result;
  readonly orbitals: NonNullable<Result["orbitals"]>;
  readonly wavefunction: Wavefunction;
  readonly job: JobText;
}

export const NOT_KEPT = "The orbitals of these results were not kept. Run the job again.";

export const useInside = () => useStore(insideStore);

export const columnOf = (matrix: Matrix, column: number): number[] => [
  ...pickColumns(matrix, [column]).data,
];

export const atomNames = ({ atoms }: Molecule): string[] =>
  atoms.map(({ symbol }, atom) => atomName(symbol, atom));

export const percent = (share: number, decimals = 0): string => fixed(100 * share, decimals);

/** Such as `O1 78% · H2 11% · H3 11%`. */
export function largestShares(shares: readonly number[], names: readonly string[]): string {
  const ranked = [...shares.keys()].sort((a, b) => +(shares[b] - shares[a]).toFixed(6));
  const shown = ranked.filter((atom, rank) => rank === 0 || shares[atom] >= 0.05);
  const words = shown.slice(0, 3).map((atom) => `${names[atom]} ${percent(shares[atom])}%`);
  return words.join(" · ") + (shown.length > 3 ? " …" : "");
}

/** Puts the subject in the 3D view whenever it becomes another. */
export function useShown(subject: Subject | undefined): void {
  const key = JSON.stringify(subject);
  const show = useEffectEvent(() => {
    if (subject && key !== JSON.stringify(viewStore.getState().subject)) showSubject(subject);
  });
  useEffect(() => show(), [key]);
}

/** If the 3D view has no surface at first, it gets the orbital that was last chosen. */
export function useSomethingShown(): void {
  useEffect(() => {
    const { subject, orbital } = viewStore.getState();
    if (!subject) showSubject(orbital);
  }, []);
}

export function Waiting({ failure, retry }: Reply<unknown>) {
  if (!failure) return <p className="placeholder waiting">Computing…</p>;
  return (
    <p className="placeholder" role="alert">
      {failure}.{" "}
      <button type="button" className="link" onClick={retry}>
        Try again
      </button>
    </p>
  );
}

/** An SCF with more functions may take a while. */
export const QUICK_FUNCTIONS = 70;

/** Slow work waits to be asked for: a link can open any view, and must not start it. */
export function useConsent(action: string, slow: boolean): { agreed: boolean; offer: ReactNode } {
  const [asked, setAsked] = useState(false);
  const offer = (
    <p className="placeholder">
      This may take a while, and surfaces wait until it is done.
      <button type="button" className="button outlined" onClick={() => setAsked(true)}>
        {action}
      </button>
    </p>
  );
  return { agreed: asked || !slow, offer };
}

/** The spin to show, and its switch where there is a choice. */
export function useSpin(twoSpins: boolean) {
  const { spin: chosen } = useInside();
  const spin = (twoSpins && chosen) || "alpha";
  const chooser = twoSpins && (
    <Segments
      label="Spin"
      names={["α", "β"]}
      current={+(spin === "beta")}
      onChoose={(n) => setInside({ spin: n ? "beta" : "alpha" })}
    />
  );
  return { spin, chooser };
}

/** The heading of a table's row, by which the keyboard chooses it. The row takes the click. */
export const RowButton = ({ chosen, children }: { chosen: boolean; children: ReactNode }) => (
  <button type="button" className="mode" aria-pressed={chosen}>
    {children}
  </button>
);

/** One of several things, by its key. */
export function Choice<Key extends string>(props: {
  label: string;
  names: Readonly<Record<Key, string>>;
  current: Key;
  onChoose: (key: Key) => void;
}) {
  const keys = Object.keys(props.names) as Key[];
  return (
    <Segments
      label={props.label}
      names={keys.map((key) => props.names[key])}
      current={keys.indexOf(props.current)}
      onChoose={(n) => props.onChoose(keys[n])}
    />
  );
}

/** One of many things, by its index. */
export function Dropdown(props: {
  label: string;
  names: readonly string[];
  current: number;
  onChoose: (index: number) => void;
}) {
  return (
    <select
      className="field"
      aria-label={props.label}
      value={props.current}
      onChange={({ target }) => props.onChoose(+target.value)}
    >
      {props.names.map((name, n) => (
        <option key={n} value={n}>
          {name}
        </option>
      ))}
    </select>
  );
}

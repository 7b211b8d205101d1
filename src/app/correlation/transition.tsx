// Electrons that move between the orbitals of the SCF, each of which can be shown.
import type { Result } from "../../job/result";
import type { Transition } from "../../job/state-results";
import { useView } from "../store/hooks";
import { showSubject, type Orbital } from "../store/view";
import { SymmetrySymbol } from "../widgets/notation";
import { describeOrbital } from "../wording";

type Move = Omit<Transition, "weight">;

export interface End {
  readonly orbital: Orbital;
  readonly label: string;
  /** α or β, where the spins differ. */
  readonly mark: string;
}

const MARKS: Record<string, string | undefined> = { a: "α", b: "β" };

/** An amplitude gives each electron's spin once, and a transition gives it at both ends. */
export function endsOf(
  result: Result,
  { from, to, spins = "" }: Move,
): Record<"from" | "to", End[]> {
  const ends = (numbers: number[], letters: string) =>
    numbers.map((number, n): End => {
      const spin = letters[n] === "b" && result.orbitals?.beta ? "beta" : "alpha";
      const orbital = { kind: "orbital", spin, index: number - 1 } as const;
      const label = describeOrbital(result, orbital).label || `${number}`;
      return { orbital, label, mark: MARKS[letters[n]] ?? "" };
    });
  return { from: ends(from, spins), to: ends(to, spins.slice(spins.length - to.length)) };
}

/** An electron that is taken away or added has no orbital at one end. */
const OUTSIDE = { from: "e⁻", to: "e⁻" };

export function moveInWords(result: Result, move: Move): string {
  const ends = endsOf(result, move);
  const side = (end: "from" | "to") =>
    ends[end].map(({ label, mark }) => `${label} ${mark}`.trim()).join(" ") || OUTSIDE[end];
  return `${side("from")} → ${side("to")}`;
}

function OrbitalButton({ result, end: { orbital, label, mark } }: { result: Result; end: End }) {
  const shown = useView(
    ({ subject }) =>
      subject?.kind === "orbital" &&
      subject.spin === orbital.spin &&
      subject.index === orbital.index,
  );
  return (
    <button
      type="button"
      className="chip"
      title={`Orbital ${orbital.index + 1}, ${describeOrbital(result, orbital).name}`}
      aria-pressed={shown}
      onClick={(event) => {
        event.stopPropagation();
        showSubject(orbital);
      }}
    >
      <SymmetrySymbol text={label} />
      {mark && <small>{mark}</small>}
    </button>
  );
}

export function MoveButtons({ result, move }: { result: Result; move: Move }) {
  const ends = endsOf(result, move);
  const side = (end: "from" | "to") =>
    ends[end].length === 0
      ? OUTSIDE[end]
      : ends[end].map((each, n) => <OrbitalButton key={n} result={result} end={each} />);
  return (
    <span className="move">
      {side("from")} → {side("to")}
    </span>
  );
}

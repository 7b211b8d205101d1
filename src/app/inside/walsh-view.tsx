import { useEffect, useEffectEvent, useState } from "react";
import { valenceRange } from "../../chem/inner-orbitals";
import { MOST_FUNCTIONS } from "../../worker/inside/limits";
import { Energy, Fact } from "../panels/facts";
import { useRun, useView } from "../store/hooks";
import { movedTo, placeInWords, type Path } from "../store/paths";
import { sameGeometry, showSubject, showVisit } from "../store/view";
import { SymmetrySymbol } from "../widgets/notation";
import { fixed } from "../wording";
import {
  Dropdown,
  QUICK_FUNCTIONS,
  useConsent,
  useInside,
  useSpin,
  Waiting,
  type ViewProps,
} from "./parts";
import { setInside } from "./state";
import { useAnswer, type Answer } from "./use-answer";
import { WalshPlot, type Line } from "./walsh-plot";

const [MOST_OCCUPIED, EMPTY_SHOWN] = [16, 2];
/** Hartree: lines that stay this close are the partners of a degenerate level. */
const TOGETHER = 1e-5;

/** The valence lines that are ever occupied, and the lowest of the others. */
function linesOf(
  { lines, frames }: Answer<"walsh">,
  spin: "alpha" | "beta",
  cores: number,
): Line[] {
  const all = (lines[spin] ?? lines.alpha).map(({ label, orbitals }) => ({
    label,
    points: orbitals.map((index, n) => {
      const { labels, energies, occupations } =
        frames[n].orbitals[spin] ?? frames[n].orbitals.alpha;
      return {
        index,
        label: labels[index],
        energy: energies[index],
        electrons: occupations[index],
      };
    }),
  }));
  const lowest = ({ points }: Line) => Math.min(...points.map(({ energy }) => energy));
  const distinct = all.slice(Math.min(cores, all.length - 1)).filter((line, k, kept) => {
    const twin = kept[k - 1]?.label === line.label && kept[k - 1].points;
    return (
      !twin || line.points.some(({ energy }, n) => Math.abs(energy - twin[n].energy) > TOGETHER)
    );
  });
  const occupied = distinct.filter(({ points }) => points.some(({ electrons }) => electrons > 0));
  const empty = distinct
    .filter((line) => !occupied.includes(line))
    .sort((a, b) => lowest(a) - lowest(b));
  return [...occupied.slice(-MOST_OCCUPIED), ...empty.slice(0, EMPTY_SHOWN)];
}

interface CutProps extends ViewProps {
  readonly path: Path;
  /** The frames along the first axis that were solved. */
  readonly indices: readonly number[];
}

function Diagram({ walsh, path, indices, wavefunction }: CutProps & { walsh: Answer<"walsh"> }) {
  const { spin, chooser } = useSpin(walsh.lines.beta !== undefined);
  const lines = linesOf(walsh, spin, valenceRange(wavefunction.molecule).start);
  const { level = Infinity } = useInside();
  const visited = useView(({ visit }) => (visit?.path === path ? visit.index : path.opening));
  const point = Math.max(indices.indexOf(visited), 0);
  const line =
    level < lines.length
      ? level
      : Math.max(
          lines.findLastIndex(({ points }) => points[0].electrons > 0),
          0,
        );
  const { frames } = path.curves[0];
  const across = path.axes[1]?.values.length ?? 1;
  const axis = {
    ...path.axes[0],
    values: indices.map((n) => path.axes[0].values[Math.floor(n / across)]),
  };

  function show(k: number, n: number) {
    const { wavefunction } = walsh.frames[n];
    showVisit(
      { path, curve: 0, index: indices[n], frame: frames[indices[n]]!, wavefunction },
      wavefunction.molecule,
    );
    showSubject({ kind: "orbital", spin, index: lines[k].points[n].index });
  }
  function choose(k: number, n: number) {
    setInside({ level: k });
    show(k, n);
  }
  const showChosen = useEffectEvent(() => show(line, point));
  useEffect(() => showChosen(), [walsh, spin, line]);

  const here = lines[line].points[point];
  return (
    <>
      <WalshPlot {...{ axis, lines, line, point }} onChoose={choose} />
      <div className="controls">
        <Dropdown
          label="Level"
          names={lines.map(({ label }) => label)}
          current={line}
          onChoose={(k) => choose(k, point)}
        />
        <input
          type="range"
          aria-label="Point on the path"
          aria-valuetext={placeInWords(path, indices[point])}
          max={indices.length - 1}
          value={point}
          onChange={({ target }) => choose(line, target.valueAsNumber)}
        />
        {chooser}
      </div>
      <dl className="facts">
        <Fact name="Geometry">
          {placeInWords(path, indices[point])},{" "}
          <SymmetrySymbol text={walsh.frames[point].pointGroup} />
        </Fact>
        <Fact name="Orbital">
          <SymmetrySymbol text={here.label} />,{" "}
          <Energy hartree={here.energy} usual="eV" decimals={2} />
        </Fact>
        <Fact name={`Total energy, ${path.curves[0].method}`}>
          <Energy hartree={frames[indices[point]]!.energy} usual="hartree" decimals={6} />
        </Fact>
      </dl>
      <p className="footnote">
        Valence levels, labelled in <SymmetrySymbol text={walsh.pointGroup} /> and followed from
        point to point by their overlap. Levels of one symmetry share a colour and do not cross.
        Choose a point to see its geometry and orbital.
      </p>
    </>
  );
}

function Cut(props: CutProps) {
  const { wavefunction, job, path, indices } = props;
  const kept = useRun((state) => state.outcome?.pathWavefunctions);
  const [{ method, frames }] = path.curves;
  const points = indices.map((n) => {
    const molecule = movedTo(wavefunction.molecule, frames[n]!.coordinates);
    return {
      molecule,
      wavefunction: sameGeometry(molecule, kept?.[n]?.molecule) ? kept?.[n] : undefined,
    };
  });
  const { size } = wavefunction.basis;
  const missing = points.filter((point) => !point.wavefunction).length;
  // The cost of an SCF grows about as the cube of its size.
  const { agreed, offer } = useConsent(
    "Find the orbitals",
    size * Math.cbrt(missing) > QUICK_FUNCTIONS && size <= MOST_FUNCTIONS.walsh,
  );
  const reply = useAnswer(
    "walsh",
    wavefunction,
    agreed ? [job, method, points] : undefined,
    `${path.step} ${indices.join()}`,
  );
  if (reply.answer) return <Diagram {...props} walsh={reply.answer} />;
  return agreed ? <Waiting {...reply} /> : offer;
}

export function WalshView(props: ViewProps) {
  const path = useRun(({ paths }) =>
    ["scan", "irc"].map((step) => paths.find((each) => each.step === step)).find(Boolean),
  );
  const second = path?.axes[1];
  const across = second?.values.length ?? 1;
  const [column, setColumn] = useState((path?.opening ?? 0) % across);
  if (!path) {
    return (
      <p className="placeholder">
        A Walsh diagram follows the orbitals along a scan or a reaction path. To bend water, run
        <code>{"run:\n  - scan: {angle: [2, 1, 3], from: 90, to: 180}"}</code>
      </p>
    );
  }
  const indices = path.curves[0].frames.flatMap((frame, n) =>
    frame && n % across === column ? n : [],
  );
  return (
    <>
      {second && (
        <label className="controls">
          {second.label}
          <Dropdown
            label={second.label}
            names={second.values.map((value) => `${fixed(value, second.decimals)} ${second.unit}`)}
            current={column}
            onChoose={setColumn}
          />
        </label>
      )}
      {indices.length > 1 ? (
        <Cut {...props} {...{ path, indices }} />
      ) : (
        <p className="placeholder">Fewer than two points were solved.</p>
      )}
    </>
  );
}

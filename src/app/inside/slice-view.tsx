import { useMemo } from "react";
import { toBohr } from "../../chem/units";
import { useView } from "../store/hooks";
import { useFigures, type Figure } from "../viewer/figure-store";
import { SubjectChooser } from "../viewer/surface-controls";
import { fixed } from "../wording";
import {
  atomNames,
  Choice,
  Dropdown,
  useInside,
  useSomethingShown,
  Waiting,
  type ViewProps,
} from "./parts";
import { squareOf, usualPlanes, type Plane } from "./planes";
import { SlicePicture } from "./slice-picture";
import { setInside } from "./state";
import { useAnswer } from "./use-answer";

const KINDS = { x: "yz", y: "zx", z: "xy" };
/** Along a side. The potential is costly at each point. */
const [POINTS, POTENTIAL_POINTS] = [161, 91];
const ORDINALS = ["First", "Second", "Third"];

function replaced(atoms: readonly number[], place: number, atom: number): Plane {
  const [a, b, c] = atoms.with(place, atom);
  return [a, b, c];
}

export function SliceView({ wavefunction: final }: ViewProps) {
  const wavefunction = useView((view) => view.visit?.wavefunction) ?? final;
  const subject = useView((view) => view.subject);
  const { plane: chosen, offset = 0 } = useInside();
  const { molecule } = wavefunction;
  useSomethingShown();

  const usual = useMemo(() => usualPlanes(molecule), [molecule]);
  const planes = chosen ? [chosen] : usual;
  const points = subject?.kind === "potential" ? POTENTIAL_POINTS : POINTS;
  const squares = planes.flatMap(
    (plane) => squareOf(molecule, plane, toBohr(offset, "angstrom"), points) ?? [],
  );
  const reply = useAnswer(
    "slice",
    wavefunction,
    subject && squares.length > 0 ? [subject, squares] : undefined,
  );
  const slice = reply.answer ?? reply.earlier;
  const plane = planes[slice?.choice ?? 0] ?? planes[0];
  const figures = useMemo((): Figure[] => {
    const { center, axes } = slice?.square ?? {};
    return center && axes ? [{ kind: "plane", center, direction: axes[2] }] : [];
  }, [slice]);
  useFigures(molecule, figures);

  const trio: Plane = [plane, ...usual].find((each) => typeof each !== "string") ?? [0, 1, 2];
  const names = molecule.atoms.length > 2 ? { ...KINDS, atoms: "Three atoms" } : KINDS;
  return (
    <>
      <div className="controls">
        <Choice<string>
          label="Plane"
          names={names}
          current={typeof plane === "string" ? plane : "atoms"}
          onChoose={(key) =>
            setInside({ plane: key === "x" || key === "y" || key === "z" ? key : trio })
          }
        />
        {typeof plane !== "string" &&
          ORDINALS.map((ordinal, k) => (
            <Dropdown
              key={k}
              label={`${ordinal} atom of the plane`}
              names={atomNames(molecule)}
              current={plane[k]}
              onChoose={(atom) => setInside({ plane: replaced(plane, k, atom) })}
            />
          ))}
      </div>
      <div className="controls">
        <label htmlFor="slice-offset">Offset</label>
        <input
          id="slice-offset"
          type="range"
          {...{ min: -5, max: 5, step: 0.05, value: offset }}
          onChange={({ target }) => setInside({ plane, offset: target.valueAsNumber })}
        />
        <span className="reading">{fixed(offset, 2, true)} Å</span>
      </div>
      {!subject && <p className="placeholder">Choose an orbital or another surface to slice.</p>}
      {squares.length === 0 && (
        <p className="placeholder">Choose three atoms that do not lie on one line.</p>
      )}
      {slice ? (
        <SlicePicture {...{ slice, molecule }} />
      ) : (
        subject && squares.length > 0 && <Waiting {...reply} />
      )}
      <div className="phone-only">
        <SubjectChooser />
      </div>
      <p className="footnote">
        A cut through whatever the 3D view shows, in its colours: an orbital of any kind, basis
        functions, a density or the potential.
      </p>
    </>
  );
}

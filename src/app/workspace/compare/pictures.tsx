import { ChevronDown, ChevronUp } from "lucide-react";
import { useEffect, useState, useSyncExternalStore } from "react";
import type { Result } from "../../../job/result";
import type { Subject } from "../../../properties/surfaces";
import { useEnergyUnit } from "../../store/units";
import { legendOf } from "../../viewer/legend";
import { LegendKey } from "../../viewer/readouts";
import { Boundary } from "../../widgets/boundary";
import { Button } from "../../widgets/button";
import { Formula } from "../../widgets/notation";
import { Segments } from "../../widgets/segments";
import { useDownload } from "../../widgets/use-download";
import { describeOrbital } from "../../wording";
import { causeOf } from "../../workers/connection";
import { makeSurface } from "../../workers/engines";
import { levelInWords, type Computed } from "../computed";
import { orbitalsOf } from "../open";
import { letterOf } from "./choice";
import type { Sight } from "./linked-scene";

const SHOWS = ["Atoms", "HOMO", "LUMO", "Density", "Potential"] as const;
type Show = (typeof SHOWS)[number];

const loadScene = () => import("./linked-scene");

/** `step` counts orbitals from the one that `show` names. */
function subjectOf({ orbitals }: Result, show: Show, step = 0): Subject | undefined {
  if (show === "Atoms" || !orbitals) return undefined;
  if (show === "Density" || show === "Potential") {
    return { kind: show === "Density" ? "density" : "potential" };
  }
  const { occupations } = orbitals.alpha;
  const frontier = occupations.findLastIndex((electrons) => electrons > 0) + +(show === "LUMO");
  const index = Math.min(Math.max(frontier + step, 0), occupations.length - 1);
  return { kind: "orbital", spin: "alpha", index };
}

interface Picture extends Sight {
  readonly failure?: string;
}

async function pictureOf(id: string, subject?: Subject): Promise<Picture> {
  const wavefunction = (await orbitalsOf(id))?.wavefunction;
  if (!wavefunction) return { failure: "Its orbitals were not kept. Run it again for a picture." };
  const { molecule } = wavefunction;
  try {
    return { molecule, surface: subject && (await makeSurface(wavefunction, subject)) };
  } catch (error) {
    return { molecule, failure: `No surface: ${causeOf(error)}.` };
  }
}

/** Each is shown as it comes. Until then, the job's last picture stays. */
function usePictures(jobs: readonly Computed[], show: Show, steps: Record<string, number>) {
  const [made, setMade] = useState(new Map<Result, Picture & { wish: string }>());
  const wishes = jobs.map(({ id, result }) => {
    const subject = subjectOf(result, show, steps[id]);
    return { id, result, subject, wish: JSON.stringify(subject ?? null) };
  });
  const next = wishes.find(({ result, wish }) => made.get(result)?.wish !== wish);
  const { id, result, wish } = next ?? {};
  useEffect(() => {
    if (!id || !result || !wish) return;
    let wanted = true;
    void pictureOf(id, (JSON.parse(wish) as Subject | null) ?? undefined).then(
      (picture) => wanted && setMade((all) => new Map(all).set(result, { ...picture, wish })),
    );
    return () => void (wanted = false);
  }, [id, result, wish]);
  return { pictures: jobs.map(({ result }): Picture => made.get(result) ?? {}), busy: !!next };
}

interface CaptionProps extends Picture {
  readonly letter: string;
  readonly result: Result;
  readonly onStep: (step: number) => void;
}

function Caption({ letter, result, surface, failure, onStep }: CaptionProps) {
  const { unit, text } = useEnergyUnit("eV", 2);
  const subject = surface?.subject.kind === "orbital" ? surface.subject : undefined;
  const legend = surface && legendOf(surface, result);
  const last = (result.orbitals?.alpha.energies.length ?? 0) - 1;
  return (
    <div className="cell" role="group" aria-label={`Picture ${letter}`}>
      <p>
        <b>{letter}</b> {result.molecule && <Formula {...result.molecule} />}{" "}
        <small>{levelInWords(result)}</small>
      </p>
      {subject && (
        <p className="orbital">
          <span>
            {legend?.title}{" "}
            <small>{`${text(describeOrbital(result, subject).energy)} ${unit}`}</small>
          </span>
          <Button
            icon={ChevronDown}
            label={`Lower orbital of ${letter}`}
            disabled={subject.index === 0}
            onClick={() => onStep(-1)}
          />
          <Button
            icon={ChevronUp}
            label={`Higher orbital of ${letter}`}
            disabled={subject.index === last}
            onClick={() => onStep(1)}
          />
        </p>
      )}
      {!subject && result.correlation && <p>{legend?.title}</p>}
      {failure && <p className="placeholder">{failure}</p>}
      {legend && <LegendKey legend={legend} />}
    </div>
  );
}

const narrow = matchMedia("(width < 720px)");

function watchWidth(onChange: () => void) {
  narrow.addEventListener("change", onChange);
  return () => narrow.removeEventListener("change", onChange);
}

export function Pictures({ jobs }: { jobs: readonly Computed[] }) {
  const { module, failed } = useDownload(loadScene);
  const [{ show, steps }, setView] = useState<{ show: Show; steps: Record<string, number> }>({
    show: "HOMO",
    steps: {},
  });
  const { pictures, busy } = usePictures(jobs, show, steps);
  const columns = Math.min(
    jobs.length,
    useSyncExternalStore(watchWidth, () => narrow.matches) ? 2 : 4,
  );
  const noPictures = <p className="placeholder no-pictures">This browser cannot draw in 3D now.</p>;
  return (
    <>
      <div className="controls">
        <Segments
          label="Show"
          names={SHOWS}
          current={SHOWS.indexOf(show)}
          onChoose={(n) => setView({ show: SHOWS[n], steps: {} })}
        />
        <small>Drag to turn them together.</small>
      </div>
      <div
        className="pictures"
        aria-busy={busy}
        style={{ gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` }}
      >
        {failed && noPictures}
        <Boundary fallback={() => noPictures}>
          {module && <module.LinkedScene sights={pictures} columns={columns} />}
        </Boundary>
        {jobs.map(({ id, result }, n) => (
          <Caption
            key={id}
            {...pictures[n]}
            letter={letterOf(n)}
            result={result}
            onStep={(step) => setView({ show, steps: { ...steps, [id]: (steps[id] ?? 0) + step } })}
          />
        ))}
      </div>
    </>
  );
}

// Words and numbers around the picture.
import { X } from "lucide-react";
import { DEBYE_PER_AU } from "../../chem/units";
import type { Result } from "../../job/result";
import type { Subject, Surface } from "../../properties/surfaces";
import { isCorrelated } from "../builder/method-keys";
import { useResult, useRun, useStale, useView } from "../store/hooks";
import { setPlaying } from "../store/motion";
import { PATH_NAMES, placeInWords } from "../store/paths";
import { useEnergyUnit } from "../store/units";
import { clearPicks, showResults, type Mode } from "../store/view";
import { Button } from "../widgets/button";
import { SymmetrySymbol } from "../widgets/notation";
import { PlayButton } from "../widgets/play-button";
import {
  atomName,
  count,
  describeOrbital,
  fixed,
  originOf,
  scientific,
  wavenumber,
} from "../wording";
import { SUBJECT_NAMES, type Legend } from "./legend";
import { measure } from "./measurement";

type Levels = Pick<Result, "orbitals">;

/** The frames of a scan are those of its first method, which may not be the job's. */
function useOrigin(subject: Subject): string | undefined {
  const result = useResult();
  const visit = useView((view) => view.visit);
  if (!result || !visit) return result && originOf(subject, result);
  const method = visit.path.curves[0].method || (result.method ?? "");
  if (visit.wavefunction?.density && subject.kind !== "orbital") return method;
  return isCorrelated(method) ? "the SCF" : undefined;
}

function SurfaceCaption({ surface, levels }: { surface: Surface; levels?: Levels }) {
  const { subject, isovalue, positive, negative } = surface;
  const orbital = levels && subject.kind === "orbital" && describeOrbital(levels, subject);
  const sum = subject.kind === "combination" ? subject : undefined;
  const { name = SUBJECT_NAMES[subject.kind], label, energy } = orbital || sum || {};
  const { unit, text } = useEnergyUnit("eV");
  const origin = useOrigin(subject);
  const facts = [
    origin && `From ${origin}`,
    energy !== undefined && `${text(energy)} ${unit}`,
    orbital ? (orbital.electrons > 0 ? count(orbital.electrons, "electron") : "empty") : sum?.note,
  ].filter(Boolean);
  return (
    <>
      <h2>
        {name} {label && <SymmetrySymbol text={label} />}
      </h2>
      {facts.length > 0 && <p>{facts.join(" · ")}</p>}
      {subject.kind === "potential" && <p>where the density is {isovalue} e/bohr³</p>}
      {positive.indices.length + negative.indices.length === 0 && (
        <p>It nowhere reaches {isovalue}. Lower the isovalue.</p>
      )}
    </>
  );
}

function ModeCaption({ mode: { index, label, frequency } }: { mode: Mode }) {
  const playing = useView((view) => view.playing);
  return (
    <>
      <h2>
        Mode {index + 1} <SymmetrySymbol text={label} />
      </h2>
      <p>{wavenumber(frequency)} cm⁻¹</p>
      <div className="caption-tools">
        <PlayButton what="mode" playing={playing} onChange={setPlaying} />
        <Button icon={X} label="Leave the mode" onClick={() => showResults()} />
      </div>
    </>
  );
}

export function Caption({ surface, levels }: { surface?: Surface; levels?: Levels }) {
  const visit = useView((view) => view.visit);
  const mode = useView((view) => view.mode);
  const playing = useView((view) => view.playing);
  const failure = useView((view) => view.failure);
  const fitsResults = useView((view) => view.fitsResults);
  const stale = useStale();
  const running = useRun((state) => state.status === "running");
  return (
    <div
      className="caption"
      role="status"
      aria-label="Shown"
      aria-live={visit && (playing || running) ? "off" : undefined}
    >
      {surface && <SurfaceCaption surface={surface} levels={levels} />}
      {mode && <ModeCaption mode={mode} />}
      {visit && !surface && <h2>{PATH_NAMES[visit.path.step]}</h2>}
      {visit && <p>{placeInWords(visit.path, visit.index)}</p>}
      {failure && (
        <p className="failure">The surface could not be made: {failure}. Choose it again.</p>
      )}
      {stale && (surface ?? visit ?? mode) && <p className="badge">From the last run</p>}
      {stale && !fitsResults && !visit && !running && (
        <p className="badge">As typed, not yet computed</p>
      )}
      {!fitsResults && !visit && running && <p>Computing…</p>}
    </div>
  );
}

export function LegendKey({ legend: { swatches, scale, unit } }: { legend: Legend }) {
  return (
    <div className="legend" role="group" aria-label="Legend">
      {swatches.map(({ colour, text }) => (
        <span key={colour}>
          <i style={{ background: colour }} />
          {text}
        </span>
      ))}
      {scale && (
        <div className="legend-scale">
          <i style={{ background: `linear-gradient(to right, ${scale.colours.join()})` }} />
          {scale.ticks.map((tick, i) => (
            <span key={i}>{tick}</span>
          ))}
        </div>
      )}
      <span>{unit}</span>
    </div>
  );
}

export function DipoleReadout({ dipole }: { dipole: readonly number[] }) {
  const debye = fixed(Math.hypot(...dipole) * DEBYE_PER_AU, 2);
  return (
    <p className="dipole">
      <b>Dipole {debye} D</b> {Number(debye) > 0 && "pointing from δ− to δ+"}
    </p>
  );
}

export function ForceReadout({ largest }: { largest: number }) {
  return (
    <p className="dipole">
      <b>Forces</b> of up to {scientific(largest)} hartree/bohr
    </p>
  );
}

export function MeasurementReadout() {
  const molecule = useView((view) => view.molecule);
  const picked = useView((view) => view.picked);
  if (!molecule) return null;
  if (picked.length === 0) return <p className="hint">Drag to turn · click atoms to measure</p>;
  const measured = measure(molecule, picked);
  return (
    <div className="measurement">
      <output aria-label="Measurement">
        {measured?.kind}{" "}
        {picked.map((atom) => atomName(molecule.atoms[atom].symbol, atom)).join("–")}{" "}
        {measured ? <b>{measured.value}</b> : "· pick another atom"}
      </output>
      <Button icon={X} label="Clear the measurement" onClick={clearPicks} />
    </div>
  );
}

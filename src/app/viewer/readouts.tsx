// Words and numbers around the picture.
import { X } from "lucide-react";
import { DEBYE_PER_AU, HARTREE_IN_EV } from "../../chem/units";
import type { Surface } from "../../properties/surfaces";
import { useResult, useRun, useStale, useView } from "../store/hooks";
import { clearPicks } from "../store/view";
import { Button } from "../widgets/button";
import { SymmetrySymbol } from "../widgets/notation";
import { atomName, count, describeOrbital, fixed } from "../wording";
import { SUBJECT_NAMES, type Legend } from "./legend";
import { measure } from "./measurement";

function SurfaceCaption({ surface }: { surface: Surface }) {
  const result = useResult();
  const { subject, isovalue, positive, negative } = surface;
  const orbital = result && subject.kind === "orbital" && describeOrbital(result, subject);
  return (
    <>
      <h2>
        {orbital ? orbital.name : SUBJECT_NAMES[subject.kind]}{" "}
        {orbital && <SymmetrySymbol text={orbital.label} />}
      </h2>
      {orbital && (
        <p>
          {fixed(orbital.energy * HARTREE_IN_EV, 2)} eV ·{" "}
          {orbital.electrons > 0 ? count(orbital.electrons, "electron") : "empty"}
        </p>
      )}
      {subject.kind === "potential" && <p>where the density is {isovalue} e/bohr³</p>}
      {positive.indices.length + negative.indices.length === 0 && (
        <p>It nowhere reaches {isovalue}. Lower the isovalue.</p>
      )}
    </>
  );
}

export function Caption({ surface }: { surface?: Surface }) {
  const failure = useView((view) => view.failure);
  const fitsResults = useView((view) => view.fitsResults);
  const stale = useStale();
  const running = useRun((state) => state.status === "running");
  return (
    <div className="caption" role="status" aria-label="Shown">
      {surface && <SurfaceCaption surface={surface} />}
      {failure && (
        <p className="failure">The surface could not be made: {failure}. Choose it again.</p>
      )}
      {stale && fitsResults && surface && <p className="badge">From the last run</p>}
      {stale && !fitsResults && !running && <p className="badge">As typed, not yet computed</p>}
      {!fitsResults && running && <p>Computing…</p>}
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

import { TrendingDown } from "lucide-react";
import { useMemo } from "react";
import type { Result } from "../../job/result";
import { followDownhill } from "../../surface/vibrations/follow";
import { useView } from "../store/hooks";
import { showMode } from "../store/motion";
import { rewriteAndRun } from "../store/rewrite";
import { Button } from "../widgets/button";
import { NumberField } from "../widgets/number-field";
import { Segments } from "../widgets/segments";
import { wavenumber } from "../wording";
import { ModeTable } from "./mode-table";
import { adjust, speciesOf, useSettings, type Species, type SpectrumKind } from "./settings";
import { SpectrumPlot } from "./spectrum-plot";

const KINDS: [SpectrumKind, string][] = [
  ["transmittance", "Transmittance"],
  ["absorbance", "Absorbance"],
  ["raman", "Raman"],
];

function play({ modes, frequencies, labels }: Species, index: number): void {
  showMode({ index, vectors: modes[index], frequency: frequencies[index], label: labels[index] });
}

/** Offers the chosen mode if it is imaginary, and else the most imaginary. */
function Downhill({
  result,
  species,
  chosen = 0,
}: {
  result: Result;
  species: Species;
  chosen?: number;
}) {
  const index = species.frequencies[chosen] < 0 ? chosen : 0;
  const { molecule, gradient } = result;
  if (!molecule || !(species.frequencies[index] < 0)) return null;
  const follow = () => {
    const coordinates = followDownhill(molecule.coordinates, species.modes[index], gradient);
    void rewriteAndRun({ coordinates, downhill: true });
  };
  return (
    <p className="strip">
      <span>
        <button type="button" className="link" onClick={() => play(species, index)}>
          Mode {index + 1}
        </button>{" "}
        is imaginary: {wavenumber(species.frequencies[index])} cm⁻¹
      </span>
      <Button
        icon={TrendingDown}
        label="Follow it downhill"
        labelled="always"
        title="Displace the geometry in the job along this mode, and optimise"
        onClick={follow}
      />
    </p>
  );
}

export function SpectrumPanel({ result }: { result: Result }) {
  const { width, scale, isotopologue, ...settings } = useSettings();
  const all = useMemo(() => speciesOf(result), [result]);
  const species = all[isotopologue] ?? all[0];
  const chosen = useView((view) => view.mode?.index);
  const kinds = KINDS.filter(([kind]) => kind !== "raman" || species.ramanActivities);
  const kind = settings.kind ?? (species.ramanActivities ? "raman" : "transmittance");
  const choice = { species, scale, chosen, onChoose: (index: number) => play(species, index) };
  return (
    <>
      <Downhill {...{ result, species, chosen }} />
      <div className="report">
        <SpectrumPlot
          {...choice}
          {...{ kind, width }}
          parent={all[0] === species ? undefined : all[0]}
        />
        <div className="controls">
          <Segments
            label="Spectrum"
            names={kinds.map(([, name]) => name)}
            current={kinds.findIndex(([each]) => each === kind)}
            onChoose={(n) => adjust({ kind: kinds[n][0] })}
          />
          <Segments
            label="Isotopologue"
            names={all.map(({ name }) => name)}
            current={isotopologue}
            onChoose={(n) => {
              adjust({ isotopologue: n });
              if (chosen !== undefined) play(all[n], chosen);
            }}
          />
        </div>
        <div className="controls">
          <label htmlFor="line-width">Width</label>
          <input
            id="line-width"
            type="range"
            {...{ min: 2, max: 120, step: 2, value: width }}
            aria-valuetext={`${width} cm⁻¹`}
            onChange={({ target }) => adjust({ width: target.valueAsNumber })}
          />
          <span className="reading">{width} cm⁻¹</span>
          <NumberField
            label="Scale factor"
            value={scale}
            range={[0.5, 1.5]}
            step={0.01}
            onChange={(scale) => adjust({ scale })}
          />
        </div>
        <ModeTable {...choice} />
      </div>
    </>
  );
}

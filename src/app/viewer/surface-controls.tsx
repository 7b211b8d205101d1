import { ChevronDown, ChevronUp } from "lucide-react";
import type { Subject } from "../../properties/surfaces";
import { useResult, useView } from "../store/hooks";
import { setIsovalue, showSubject, stepOrbital, takesSurface } from "../store/view";
import { Button } from "../widgets/button";
import { hasSpinDensity } from "../wording";
import { ISOVALUES } from "./isovalues";

export function SubjectChooser() {
  const result = useResult();
  const current = useView((view) => (takesSurface(view) ? view.subject?.kind : undefined));
  const orbital = useView((view) => view.orbital);
  const frame = useView((view) => view.visit?.wavefunction);
  const hasSpin = (result && hasSpinDensity(result)) || frame?.restricted === false;
  const choices: [name: string, help: string, subject: Subject | undefined][] = [
    ["Orbital", "The orbital chosen in the level diagram", orbital],
    ["Density", "Electron density", { kind: "density" }],
    [
      "Spin",
      hasSpin ? "Spin density" : "A closed shell has no spin density",
      { kind: "spinDensity" },
    ],
    ["Potential", "Electrostatic potential, mapped on the density", { kind: "potential" }],
    ["None", "Atoms and bonds alone", undefined],
  ];
  return (
    <div className="subject-chooser">
      <div className="segments" role="group" aria-label="Surface">
        {choices.map(([name, help, subject]) => (
          <button
            key={name}
            type="button"
            title={help}
            aria-pressed={result !== undefined && subject?.kind === current}
            disabled={!result || (subject?.kind === "spinDensity" && !hasSpin)}
            onClick={() => showSubject(subject)}
          >
            {name}
          </button>
        ))}
      </div>
      <Button
        icon={ChevronDown}
        label="Lower orbital"
        disabled={current !== "orbital"}
        onClick={() => stepOrbital(-1)}
      />
      <Button
        icon={ChevronUp}
        label="Higher orbital"
        disabled={current !== "orbital"}
        onClick={() => stepOrbital(1)}
      />
    </div>
  );
}

export function IsovalueSlider() {
  const kind = useView((view) => (takesSurface(view) ? view.subject?.kind : undefined));
  const chosen = useView((view) => kind && view.isovalues[kind]);
  const shown = useView(({ surface }) =>
    surface?.subject.kind === kind ? surface?.isovalue : undefined,
  );
  const stops = ISOVALUES[kind ?? "orbital"];
  const isovalue = chosen ?? shown;
  return (
    <div className="isovalue">
      <label htmlFor="isovalue">Isovalue</label>
      <input
        id="isovalue"
        type="range"
        max={stops.length - 1}
        value={Math.max(stops.indexOf(isovalue ?? 0), 0)}
        aria-valuetext={isovalue?.toString()}
        disabled={isovalue === undefined}
        onChange={({ target }) => kind && setIsovalue(kind, stops[target.valueAsNumber])}
      />
      <span>{isovalue ?? "–"}</span>
      <button
        type="button"
        className="button"
        title="Let each surface have an isovalue that suits it"
        aria-pressed={chosen === undefined}
        disabled={isovalue === undefined}
        onClick={() => kind && setIsovalue(kind, chosen === undefined ? shown : undefined)}
      >
        Auto
      </button>
    </div>
  );
}

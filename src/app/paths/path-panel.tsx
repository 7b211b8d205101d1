import { FileInput, Orbit } from "lucide-react";
import { useState } from "react";
import type { Result } from "../../job/result";
import { Energy, Fact } from "../panels/facts";
import { useResult, useRun, useView } from "../store/hooks";
import { setPlaying, showFrame, showPath } from "../store/motion";
import { PATH_NAMES, placeInWords, type Path } from "../store/paths";
import { rewriteJob } from "../store/rewrite";
import { useEnergyUnit } from "../store/units";
import { showSubject, type Visit } from "../store/view";
import { Button } from "../widgets/button";
import { PlayButton } from "../widgets/play-button";
import { Segments } from "../widgets/segments";
import { count, scientific } from "../wording";
import { PathCurves } from "./path-curves";
import { aboveLowest } from "./path-data";
import { PathMap } from "./path-map";

/** How the step ended. */
function Verdict({ step, result }: { step: Path["step"]; result: Result }) {
  const { optimization, scan, irc, dynamics } = result;
  const { unit, perHartree } = useEnergyUnit("hartree");
  if (step === "scan")
    return <Fact name="Other coordinates">{scan?.relaxed ? "relaxed" : "rigid"}</Fact>;
  if (step === "dynamics" && dynamics) {
    return (
      <Fact name="Drift of the total energy">
        {scientific(dynamics.drift * perHartree)} <small>{unit}</small>
      </Fact>
    );
  }
  if (step === "irc" && irc) {
    const saddle = irc.frames.find(({ position }) => position === 0)?.energy ?? NaN;
    return [irc.frames[0], irc.frames[irc.frames.length - 1]].map((end, n) => (
      <Fact key={n} name={`Barrier from the ${n === 0 ? "left" : "right"}`}>
        {irc.converged[n] || "unfinished, over "}
        <Energy hartree={saddle - end.energy} usual="kJ/mol" decimals={1} />
      </Fact>
    ));
  }
  if (!optimization) return null;
  const { converged, steps } = optimization;
  return (
    <Fact name="Search">
      {converged ? "converged in" : "not converged after"} {count(steps, "step")}
    </Fact>
  );
}

function FrameFacts({ visit: { path, curve, index, frame } }: { visit: Visit }) {
  const { method } = path.curves[curve];
  return (
    <>
      <Fact name="On show">
        {path.step === "scan" && `${method}, `}
        {placeInWords(path, index)}
      </Fact>
      <Fact name={path.step === "dynamics" ? "Potential energy" : "Energy"}>
        <Energy hartree={frame.energy} usual="hartree" decimals={8} />
      </Fact>
      <Fact name="Above the lowest point">
        <Energy
          hartree={aboveLowest(path.curves[curve])(frame.energy)}
          usual="kJ/mol"
          decimals={2}
        />
      </Fact>
      {frame.force !== undefined && (
        <Fact name="Largest force">
          {scientific(frame.force)} <small>hartree/bohr</small>
        </Fact>
      )}
    </>
  );
}

function Player({ path, visit }: { path: Path; visit?: Visit }) {
  const playing = useView((view) => view.playing) && visit !== undefined;
  const { curve = 0, index = path.opening } = visit ?? {};
  const { frames } = path.curves[curve];
  function slideTo(wanted: number) {
    // Points that failed are passed over.
    const solved =
      wanted > index
        ? frames.findIndex((frame, n) => frame && n >= wanted)
        : frames.findLastIndex((frame, n) => frame && n <= wanted);
    setPlaying(false);
    showFrame(path, curve, solved);
  }
  return (
    <div className="controls">
      <PlayButton
        what="path"
        playing={playing}
        onChange={(play) => {
          if (!visit) showPath(path);
          setPlaying(play);
        }}
      />
      <input
        type="range"
        aria-label="Point on the path"
        aria-valuetext={placeInWords(path, index)}
        max={frames.length - 1}
        value={index}
        onChange={({ target }) => slideTo(target.valueAsNumber)}
      />
    </div>
  );
}

function OrbitalToggle({ visit }: { visit?: Visit }) {
  const shown = useView((view) => view.subject !== undefined);
  const orbital = useView((view) => view.orbital);
  const kept = visit?.wavefunction !== undefined;
  return (
    <Button
      icon={Orbit}
      label="Orbital along the path"
      labelled="always"
      title={kept ? "Choose another below the 3D view" : "No orbitals were kept for this point"}
      aria-pressed={shown}
      disabled={!kept}
      onClick={() => showSubject(shown ? undefined : orbital)}
    />
  );
}

export function PathPanel() {
  const paths = useRun((state) => state.paths);
  const result = useResult();
  const withOrbitals = useRun((state) => state.outcome?.pathWavefunctions.length);
  const visit = useView((view) => view.visit);
  const [total, setTotal] = useState(false);
  const path = paths.find(({ step }) => step === visit?.path.step) ?? paths.at(-1);
  if (!path) return null;
  const here = visit?.path === path ? visit : undefined;
  const { curve = 0, index } = here ?? {};
  const onChoose = (curve: number, index: number) => {
    setPlaying(false);
    showFrame(path, curve, index);
  };
  const plot = { path, curve, index, onChoose };
  const isMap = path.axes.length > 1;
  const isScan = path.step === "scan";
  const hasOrbitals = withOrbitals === path.curves[0].frames.length;
  return (
    <div className="report">
      <div className="controls">
        <Segments
          label="Path"
          names={paths.map(({ step }) => PATH_NAMES[step])}
          current={paths.indexOf(path)}
          onChoose={(n) => showPath(paths[n])}
        />
        <Segments
          label="Method"
          names={path.curves.map(({ method }) => method)}
          current={curve}
          onChoose={(n) => {
            const { frames } = path.curves[n];
            onChoose(n, index !== undefined && frames[index] ? index : frames.findIndex(Boolean));
          }}
        />
        {isScan && !isMap && (
          <Segments
            label="Energies"
            names={["Relative", "Total"]}
            current={+total}
            onChoose={(n) => setTotal(n === 1)}
          />
        )}
      </div>
      {isMap ? <PathMap {...plot} /> : <PathCurves {...plot} total={total && isScan} />}
      <Player path={path} visit={here} />
      <dl className="facts">
        {here && <FrameFacts visit={here} />}
        {result && <Verdict step={path.step} result={result} />}
      </dl>
      <div className="controls actions">
        {hasOrbitals && <OrbitalToggle visit={here} />}
        <Button
          icon={FileInput}
          label="Put this geometry in the job"
          labelled="always"
          disabled={!here}
          onClick={() => here && void rewriteJob({ coordinates: here.frame.coordinates })}
        />
      </div>
    </div>
  );
}

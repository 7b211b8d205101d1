import { Camera, Focus, Move, MoveUpRight, Tag } from "lucide-react";
import { useMemo, useRef } from "react";
import { EditTools } from "../builder/slots";
import { save } from "../files";
import { ProblemButton } from "../editor/problems";
import { MoreIterations } from "../panels/remedies";
import { useResult, useRun, useView } from "../store/hooks";
import { settle } from "../store/page";
import { useEnergyUnit } from "../store/units";
import { takesSurface, viewStore } from "../store/view";
import { Boundary } from "../widgets/boundary";
import { Button } from "../widgets/button";
import { useDownload } from "../widgets/use-download";
import { fileStem, levelsOf } from "../wording";
import { legendOf } from "./legend";
import { Caption, DipoleReadout, ForceReadout, LegendKey, MeasurementReadout } from "./readouts";
import type { SceneHandle } from "./scene";
import { IsovalueSlider, SubjectChooser } from "./surface-controls";
import "./viewer.css";

/** Hartree/bohr. Arrows for smaller forces would only magnify noise. */
const LEAST_FORCE = 1e-6;

const loadScene = () => import("./scene");

function NoPicture({ cause, retry }: { cause: string; retry?: () => void }) {
  return (
    <p className="viewer-message" ref={settle}>
      {cause} Jobs still run, and their numbers are under Results.{" "}
      {retry && (
        <button type="button" className="link" onClick={retry}>
          Try again
        </button>
      )}
    </p>
  );
}

export function ViewerPane() {
  const { module, failed } = useDownload(loadScene);
  const scene = useRef<SceneHandle>(null);
  const view = useView((state) => state);
  const result = useResult();
  const runFailure = useRun((state) => state.failure);
  const final = useRun((state) => state.outcome?.wavefunction);
  const surface = takesSurface(view) ? view.surface : undefined;
  const atRest = view.fitsResults && !view.mode;
  const dipole = atRest && view.dipole ? result?.dipole : undefined;
  const gradient = atRest && view.forces ? result?.gradient : undefined;
  const forces = useMemo(() => gradient?.map((row) => row.map((slope) => -slope)), [gradient]);
  const largest = Math.max(0, ...(forces ?? []).map((force) => Math.hypot(...force)));
  const levels = view.source && view.source !== final ? levelsOf(view.source) : result;
  // The legend follows the unit.
  useEnergyUnit("kJ/mol");
  const legend = surface && levels && legendOf(surface, levels);

  async function savePicture() {
    const picture = await scene.current?.picture(legend);
    if (picture) save(`${fileStem(result?.title)}.png`, picture);
  }
  const toggle = (key: "labels" | "dipole" | "forces") => ({
    "aria-pressed": view[key],
    onClick: () => viewStore.setState({ [key]: !view[key] }),
  });

  return (
    <section id="molecule" className="viewer-pane" aria-label="Molecule" aria-busy={view.making}>
      <div className="stage">
        {failed && <NoPicture cause="The 3D view could not be downloaded." />}
        <Boundary
          fallback={(retry) => (
            <NoPicture cause="The 3D view needs WebGL, which this browser refuses." retry={retry} />
          )}
        >
          {module && (
            <module.Scene
              ref={scene}
              molecule={view.molecule}
              surface={surface}
              dipole={dipole}
              forces={largest > LEAST_FORCE ? forces : undefined}
            />
          )}
        </Boundary>
        <div className="stage-top">
          <Caption surface={surface} levels={levels} />
          <div className="stage-tools">
            <Button icon={Tag} label="Atom labels" {...toggle("labels")} />
            <Button icon={MoveUpRight} label="Dipole arrow" {...toggle("dipole")} />
            {result?.gradient && <Button icon={Move} label="Force arrows" {...toggle("forces")} />}
            <Button
              icon={Focus}
              label="Reset the view"
              onClick={() => scene.current?.resetView()}
            />
            <Button
              icon={Camera}
              label="Save the picture as PNG"
              onClick={() => void savePicture()}
            />
          </div>
        </div>
        <div className="stage-bottom">
          <div>
            {dipole && <DipoleReadout dipole={dipole} />}
            {atRest && view.dipole && result && !dipole && (
              <p className="dipole">The dipole of {result.method} was not computed.</p>
            )}
            {forces && <ForceReadout largest={largest} />}
            {legend && <LegendKey legend={legend} />}
          </div>
          <MeasurementReadout />
        </div>
      </div>
      <EditTools />
      {runFailure && (
        <div className="phone-only">
          <ProblemButton problem={runFailure} />
          <MoreIterations />
        </div>
      )}
      <div className="surface-controls">
        <SubjectChooser />
        <IsovalueSlider />
      </div>
    </section>
  );
}

import { Camera, Focus, MoveUpRight, Tag } from "lucide-react";
import { useRef } from "react";
import { save } from "../files";
import { ProblemButton } from "../editor/problems";
import { useResult, useRun, useView } from "../store/hooks";
import { settle } from "../store/page";
import { viewStore } from "../store/view";
import { Boundary } from "../widgets/boundary";
import { Button } from "../widgets/button";
import { useDownload } from "../widgets/use-download";
import { fileStem } from "../wording";
import { legendOf } from "./legend";
import { Caption, DipoleReadout, LegendKey, MeasurementReadout } from "./readouts";
import type { SceneHandle } from "./scene";
import { IsovalueSlider, SubjectChooser } from "./surface-controls";
import "./viewer.css";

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
  const surface = view.fitsResults ? view.surface : undefined;
  const dipole = view.fitsResults && view.dipole ? result?.dipole : undefined;
  const legend = surface && result && legendOf(surface, result);

  async function savePicture() {
    const picture = await scene.current?.picture(legend);
    if (picture) save(`${fileStem(result?.title)}.png`, picture);
  }
  const toggle = (key: "labels" | "dipole") => ({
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
            <module.Scene ref={scene} molecule={view.molecule} surface={surface} dipole={dipole} />
          )}
        </Boundary>
        <div className="stage-top">
          <Caption surface={surface} />
          <div className="stage-tools">
            <Button icon={Tag} label="Atom labels" {...toggle("labels")} />
            <Button icon={MoveUpRight} label="Dipole arrow" {...toggle("dipole")} />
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
            {legend && <LegendKey legend={legend} />}
          </div>
          <MeasurementReadout />
        </div>
      </div>
      {runFailure && (
        <div className="phone-only">
          <ProblemButton problem={runFailure} />
        </div>
      )}
      <div className="surface-controls">
        <SubjectChooser />
        <IsovalueSlider />
      </div>
    </section>
  );
}

// The one WebGL canvas of the page. It draws only when something has changed.
import { Canvas, type RootState } from "@react-three/fiber";
import { memo, useEffect, useImperativeHandle, useMemo, useRef, useState, type Ref } from "react";
import { useStore } from "zustand";
import type { Molecule } from "../../chem/molecule";
import type { Surface } from "../../properties/surfaces";
import { usePage, useRun, useView } from "../store/hooks";
import { pickAtom, sameGeometry } from "../store/view";
import { BallAndStick, SolidArrows } from "./ball-and-stick";
import { CameraRig } from "./camera-rig";
import { figureStore } from "./figure-store";
import { Figures, tagsOf } from "./figures";
import { Frames, paintPicture } from "./frames";
import type { Legend } from "./legend";
import { measure } from "./measurement";
import { buildModel, dipoleArrow, slimmedFor } from "./model";
import { INKS } from "./palette";
import { SurfaceMesh } from "./surface-mesh";
import { tellingView } from "./telling-view";
import { useAtomClicks } from "./use-atom-clicks";
import { useContextRecovery } from "./use-context-recovery";
import { useFraming } from "./use-framing";
import { useSwing } from "./use-swing";
import { atomArrows, motionOfPath, outward, reachOfPath, swung, type Vectors } from "./vectors";

export interface SceneHandle {
  resetView(): void;
  /** A PNG of the view with its labels and legend. */
  picture(legend?: Legend): Promise<Blob | null>;
}

interface Props {
  readonly molecule?: Molecule;
  readonly surface?: Surface;
  readonly dipole?: readonly number[];
  readonly forces?: Vectors;
  readonly ref: Ref<SceneHandle>;
}

export const Scene = memo(function Scene({ molecule, surface, dipole, forces, ref }: Props) {
  const ink = INKS[usePage((page) => page.theme)];
  const labels = useView((view) => view.labels);
  const picked = useView((view) => view.picked);
  const given = useView((view) => view.mode?.vectors);
  const path = useView((view) => view.visit?.path);
  const live = useRun((state) => state.live !== undefined);
  const playing = useView((view) => view.playing);
  const [rig] = useState(() => new CameraRig());
  const [root, setRoot] = useState<RootState>();
  const overlay = useRef<HTMLCanvasElement>(null);
  const { generation, lost } = useContextRecovery(root);

  const full = useMemo(() => molecule && buildModel(molecule), [molecule]);
  const resting = useMemo(
    () => (full && surface ? slimmedFor(full, surface) : full),
    [full, surface],
  );
  const mode = useMemo(() => full && given && outward(full, given), [full, given]);
  const swing = useSwing(playing && mode !== undefined, overlay);
  const model = useMemo(
    () => (resting && mode ? swung(resting, mode, swing) : resting),
    [resting, mode, swing],
  );
  const vectors = mode ?? forces;
  const arrows = useMemo(() => model && vectors && atomArrows(model, vectors), [model, vectors]);
  const arrow = useMemo(() => model && dipole && dipoleArrow(model, dipole), [model, dipole]);
  const measured = molecule && measure(molecule, picked)?.value;
  const drawn = useStore(figureStore);
  const figures = molecule && sameGeometry(molecule, drawn.molecule) ? drawn.figures : undefined;
  const tags = useMemo(() => full && figures && tagsOf(figures, full), [full, figures]);
  const annotations = useMemo(
    () => model && { model, ink, labels, picked, measured, arrow, tags },
    [model, ink, labels, picked, measured, arrow, tags],
  );
  const pathReach = useMemo(() => path && reachOfPath(path), [path]);
  const motion = useMemo(
    () => given ?? (path?.step === "dynamics" && !live ? motionOfPath(path) : undefined),
    [given, path, live],
  );
  const radius = useFraming(rig, { molecule, model: resting, surface, motion, pathReach });
  const clicks = useAtomClicks(rig.camera, model, pickAtom, tags);

  useEffect(() => {
    if (root && overlay.current) return rig.connect(overlay.current, () => root.invalidate());
  }, [rig, root]);

  useImperativeHandle(ref, () => ({
    resetView: () => model && rig.reset(model.centre, tellingView(model, surface, motion)),
    picture: async (legend) =>
      root && annotations ? paintPicture(root.get(), rig.camera, annotations, legend) : null,
  }));

  return (
    <>
      <Canvas
        key={generation}
        frameloop="demand"
        camera={rig.camera}
        resize={{ scroll: false }}
        onCreated={setRoot}
        aria-hidden
        flat
        linear
        legacy
      >
        {model && <BallAndStick model={model} ink={ink} />}
        {arrow && <SolidArrows arrows={[arrow]} ink={ink} />}
        {arrows && <SolidArrows arrows={arrows} ink={ink} />}
        {full && figures && <Figures figures={figures} model={full} ink={ink} />}
        {surface && <SurfaceMesh surface={surface} />}
        <Frames {...{ rig, radius, overlay, annotations, surface, arrows }} />
      </Canvas>
      <canvas
        ref={overlay}
        className="overlay"
        tabIndex={0}
        role="application"
        aria-label="3D view. Arrow keys turn the molecule; plus and minus zoom."
        {...clicks}
      />
      {lost && <p className="viewer-message">The browser dropped the picture. Restoring it…</p>}
    </>
  );
});

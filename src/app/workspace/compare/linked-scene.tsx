// Several molecules on one canvas, each in its own cell, seen by one camera so that they turn as one.
import { Canvas, useFrame, useThree, type RootState } from "@react-three/fiber";
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from "react";
import { Vector3 } from "three";
import type { Molecule } from "../../../chem/molecule";
import type { Surface } from "../../../properties/surfaces";
import { usePage } from "../../store/hooks";
import { BallAndStick } from "../../viewer/ball-and-stick";
import { CameraRig } from "../../viewer/camera-rig";
import { buildModel, slimmedFor } from "../../viewer/model";
import { INKS } from "../../viewer/palette";
import { SurfaceMesh } from "../../viewer/surface-mesh";
import { tellingView } from "../../viewer/telling-view";
import { useContextRecovery } from "../../viewer/use-context-recovery";

export interface Sight {
  readonly molecule?: Molecule;
  readonly surface?: Surface;
}

/** Bohr around the balls, for a surface and the caption. */
const ROOM = 3;

/** About its centre and in its own axes, so that like molecules look alike however they were typed. */
function Placed({ molecule, surface }: Sight & { molecule: Molecule }) {
  const ink = INKS[usePage((page) => page.theme)];
  const full = useMemo(() => buildModel(molecule), [molecule]);
  const model = useMemo(() => (surface ? slimmedFor(full, surface) : full), [full, surface]);
  const turn = useMemo(() => tellingView(full).invert(), [full]);
  return (
    <group quaternion={turn} position={full.centre.clone().negate().applyQuaternion(turn)}>
      <BallAndStick model={model} ink={ink} />
      {surface && <SurfaceMesh surface={surface} />}
    </group>
  );
}

interface Props {
  readonly sights: readonly Sight[];
  readonly columns: number;
}

function Cells({ sights, columns, rig }: Props & { rig: CameraRig }) {
  const invalidate = useThree((state) => state.invalidate);
  useLayoutEffect(() => invalidate());
  // One scale for all, so that sizes can be compared.
  const radius = useMemo(
    () => ROOM + Math.max(0, ...sights.map(({ molecule: m }) => (m ? buildModel(m).radius : 0))),
    [sights],
  );
  useFrame(({ gl, scene, size }) => {
    const rows = Math.ceil(sights.length / columns);
    const [width, height] = [size.width / columns, size.height / rows];
    if (width === 0 || height === 0) return;
    rig.frame(radius, width, height);
    gl.setScissorTest(false);
    gl.clear();
    gl.setScissorTest(true);
    sights.forEach((_, n) => {
      const [x, y] = [(n % columns) * width, (rows - 1 - Math.floor(n / columns)) * height];
      gl.setViewport(x, y, width, height);
      gl.setScissor(x, y, width, height);
      scene.children.forEach((cell) => (cell.visible = cell.name === `${n}`));
      gl.render(scene, rig.camera);
    });
  }, 1);
  return sights.map(({ molecule, surface }, n) => (
    <group key={n} name={`${n}`}>
      {molecule && <Placed {...{ molecule, surface }} />}
    </group>
  ));
}

export function LinkedScene(props: Props) {
  const [rig] = useState(() => new CameraRig());
  const [root, setRoot] = useState<RootState>();
  const hand = useRef<HTMLDivElement>(null);
  const { molecule, surface } = props.sights.find((sight) => sight.molecule) ?? {};
  // Until the user turns it, the view is the one that shows the first surface best.
  useLayoutEffect(() => {
    if (!molecule || rig.handled) return;
    const model = buildModel(molecule);
    rig.reset(new Vector3(), tellingView(model).invert().multiply(tellingView(model, surface)));
  }, [rig, molecule, surface]);
  const { generation } = useContextRecovery(root);
  useEffect(() => {
    if (root && hand.current) return rig.connect(hand.current, () => root.invalidate());
  }, [rig, root]);
  return (
    <div className="linked-scene">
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
        <Cells {...props} rig={rig} />
      </Canvas>
      <div
        ref={hand}
        className="hand"
        tabIndex={0}
        role="application"
        aria-label="Linked 3D views. Arrow keys turn the molecules; plus and minus zoom."
      />
    </div>
  );
}

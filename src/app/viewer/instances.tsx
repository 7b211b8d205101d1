import { useEffect, useLayoutEffect, useMemo } from "react";
import {
  Color,
  InstancedMesh,
  Matrix4,
  Quaternion,
  Vector3,
  type BufferGeometry,
  type Material,
} from "three";

export interface Instance {
  readonly matrix: Matrix4;
  readonly colour: string;
}

const UP = new Vector3(0, 1, 0);

/** Lays a shape of unit radius and height, such as a cylinder, from one point to another. */
export function between(from: Vector3, to: Vector3, radius: number): Matrix4 {
  const along = to.clone().sub(from);
  return new Matrix4().compose(
    from.clone().lerp(to, 0.5),
    new Quaternion().setFromUnitVectors(UP, along.clone().normalize()),
    new Vector3(radius, along.length(), radius),
  );
}

function place(mesh: InstancedMesh, instances: readonly Instance[]): void {
  instances.forEach(({ matrix, colour }, i) => {
    mesh.setMatrixAt(i, matrix);
    mesh.setColorAt(i, new Color(colour));
  });
  mesh.instanceMatrix.needsUpdate = true;
  if (mesh.instanceColor) mesh.instanceColor.needsUpdate = true;
  mesh.computeBoundingSphere();
}

interface Props {
  readonly geometry: BufferGeometry;
  readonly material: Material;
  readonly instances: readonly Instance[];
  readonly renderOrder?: number;
}

/** Many copies of one shape, in one draw call. Moving them makes no new buffers. */
export function Instances({ geometry, material, instances, renderOrder = 0 }: Props) {
  const { length } = instances;
  const mesh = useMemo(
    () => new InstancedMesh(geometry, material, length),
    [geometry, material, length],
  );
  useLayoutEffect(() => place(mesh, instances), [mesh, instances]);
  useEffect(() => () => void mesh.dispose(), [mesh]);
  return instances.length > 0 && <primitive object={mesh} renderOrder={renderOrder} />;
}

import { useEffect, useMemo } from "react";
import { BufferAttribute, BufferGeometry, Color } from "three";
import { mergeGeometries } from "three/addons/utils/BufferGeometryUtils.js";
import type { Mesh } from "../../properties/isosurface";
import type { Surface } from "../../properties/surfaces";
import { depthOnly, satin } from "./material";
import { PARTNER_COLOURS, POTENTIAL_COLOURS, potentialRange, SURFACE_COLOURS } from "./palette";

// Depth first, then colour: only the nearest sheet is blended over the atoms, with no sorting.
const DEPTH = depthOnly();
const GLASS = satin({ opacity: 0.7, vertexColors: true, depthWrite: false });
const MAP = satin({ opacity: 0.84, relief: 0.45, vertexColors: true, depthWrite: false });

function painted(mesh: Mesh, colourAt: (vertex: number) => Color): BufferGeometry {
  const colours = new Float32Array(mesh.positions.length);
  for (let at = 0; at < colours.length; at += 3) colourAt(at / 3).toArray(colours, at);
  return new BufferGeometry()
    .setAttribute("position", new BufferAttribute(mesh.positions, 3))
    .setAttribute("normal", new BufferAttribute(mesh.normals, 3))
    .setAttribute("color", new BufferAttribute(colours, 3))
    .setIndex(new BufferAttribute(mesh.indices, 1));
}

function potentialMap(mesh: Mesh, potential: Float64Array): BufferGeometry {
  const [low, high] = potentialRange(potential);
  const stops = POTENTIAL_COLOURS.map((colour) => new Color(colour));
  const mixed = new Color();
  return painted(mesh, (vertex) => {
    const along = ((potential[vertex] - low) / (high - low)) * (stops.length - 1);
    const stop = Math.min(Math.max(Math.floor(along), 0), stops.length - 2);
    return mixed.lerpColors(stops[stop], stops[stop + 1], along - stop);
  });
}

export function geometryOf(surface: Surface): BufferGeometry {
  const { kind } = surface.subject;
  if (kind === "potential") {
    return potentialMap(surface.positive, surface.potential ?? new Float64Array());
  }
  return mergeGeometries(
    (["positive", "negative"] as const).map((sign) => {
      const colour = new Color(SURFACE_COLOURS[kind][sign]);
      const partner = new Color(PARTNER_COLOURS[sign]);
      const from = surface.partnerFrom?.[sign] ?? Infinity;
      return painted(surface[sign], (vertex) => (vertex < from ? colour : partner));
    }),
  );
}

export function SurfaceMesh({ surface }: { surface: Surface }) {
  const geometry = useMemo(() => geometryOf(surface), [surface]);
  useEffect(() => () => geometry.dispose(), [geometry]);
  return (
    <>
      <mesh geometry={geometry} material={DEPTH} renderOrder={2} />
      <mesh geometry={geometry} material={surface.potential ? MAP : GLASS} renderOrder={3} />
    </>
  );
}

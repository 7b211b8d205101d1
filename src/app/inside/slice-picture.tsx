import { useCallback, useMemo, useRef } from "react";
import { findBonds } from "../../chem/bonds";
import { add, scale, subtract } from "../../chem/geometry";
import type { Molecule } from "../../chem/molecule";
import { apply } from "../../chem/symmetry/matrix3";
import { BOHR_IN_ANGSTROM } from "../../chem/units";
import type { Slice } from "../../properties/slices";
import { contour } from "../paths/contours";
import { Downloads } from "../plot/downloads";
import { PARTNER_COLOURS, POTENTIAL_COLOURS, SURFACE_COLOURS } from "../viewer/palette";
import { atomNames } from "./parts";
import { TintCanvas, tintOf, type Hues } from "./tint";

const SIZE = 400;
/** The first contour and its unit. Each further one is twice the last. */
const CONTOURS = {
  orbital: [0.01, "a.u."],
  combination: [0.01, "a.u."],
  density: [0.002, "e/bohr³"],
  spinDensity: [0.0005, "e/bohr³"],
  potential: [0.005, "hartree/e"],
} as const;
const DOUBLINGS = 10;
/** The tint is deepest at this many times the first contour. */
const DEEPEST = 64;
/** Bohr from the plane; atoms further off are drawn faintly. */
const NEAR = 0.6;
const POTENTIAL_HUES = { positive: POTENTIAL_COLOURS[4], negative: POTENTIAL_COLOURS[0] };

/** The contours at these levels, as one SVG path. */
function linesOf(values: Float32Array, points: number, levels: readonly number[]): string {
  const step = SIZE / (points - 1);
  let path = "";
  for (let k = 0; k < values.length - points; k++) {
    if ((k + 1) % points === 0) continue;
    const corners = [k, k + 1, k + points, k + points + 1];
    const heights = corners.map((n) => values[n]);
    const [low, high] = [Math.min(...heights), Math.max(...heights)];
    for (const level of levels) {
      if (level <= low || level > high) continue;
      const cell = corners.map((n) => ({
        x: step * Math.floor(n / points),
        y: SIZE - step * (n % points),
        value: values[n],
      }));
      for (const ends of contour(cell, 2, level))
        path += `M${ends.map(({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`).join("L")}`;
    }
  }
  return path;
}

function sheetOf({ square: { center, axes, halfWidth, points }, layers, subject }: Slice) {
  const along = (n: number) => halfWidth * ((2 * n) / (points - 1) - 1);
  const rows = Array.from(layers[0], (_, k) => {
    const r = add(
      center,
      add(scale(axes[0], along(Math.floor(k / points))), scale(axes[1], along(k % points))),
    );
    const numbers = [...scale(r, BOHR_IN_ANGSTROM), ...layers.map((values) => values[k])];
    return numbers.map((x) => +x.toPrecision(7));
  });
  return [
    ["x, Å", "y, Å", "z, Å", ...layers.map(() => `Value, ${CONTOURS[subject.kind][1]}`)],
    ...rows,
  ];
}

function Atoms({
  molecule,
  square: { center, axes, halfWidth },
}: {
  molecule: Molecule;
  square: Slice["square"];
}) {
  const names = atomNames(molecule);
  const spots = molecule.atoms.map(({ position }) => {
    const [x, y, height] = apply(axes, subtract(position, center));
    return {
      x: (SIZE * (1 + x / halfWidth)) / 2,
      y: (SIZE * (1 - y / halfWidth)) / 2,
      near: Math.abs(height) < NEAR,
    };
  });
  const angstrom = SIZE / (2 * halfWidth * BOHR_IN_ANGSTROM);
  return (
    <g className="atoms">
      {findBonds(molecule.atoms).map(([a, b], n) => (
        <line
          key={n}
          x1={spots[a].x}
          y1={spots[a].y}
          x2={spots[b].x}
          y2={spots[b].y}
          className={spots[a].near && spots[b].near ? "" : "far"}
        />
      ))}
      {spots.map(({ x, y, near }, a) => (
        <g key={a} className={near ? "" : "far"} transform={`translate(${x} ${y})`}>
          <circle r={3} />
          <text x={6} y={-5}>
            {names[a]}
          </text>
        </g>
      ))}
      <line x1={12} x2={12 + angstrom} y1={SIZE - 12} y2={SIZE - 12} />
      <text x={12} y={SIZE - 18}>
        1 Å
      </text>
    </g>
  );
}

export function SlicePicture({ slice, molecule }: { slice: Slice; molecule: Molecule }) {
  const { layers, square, subject } = slice;
  const { points } = square;
  const [first, unit] = CONTOURS[subject.kind];
  const svg = useRef<SVGSVGElement>(null);
  const hues = useMemo(
    (): Hues[] => [
      subject.kind === "potential" ? POTENTIAL_HUES : SURFACE_COLOURS[subject.kind],
      PARTNER_COLOURS,
    ],
    [subject.kind],
  );
  const lines = useMemo(() => {
    const levels = (sign: number) =>
      Array.from({ length: DOUBLINGS }, (_, n) => sign * first * 2 ** n);
    return layers.flatMap((values, n) => [
      { stroke: hues[n].positive, d: linesOf(values, points, levels(1)) },
      { stroke: hues[n].negative, d: linesOf(values, points, levels(-1)) },
    ]);
  }, [layers, points, first, hues]);
  const colourAt = useCallback(
    (x: number, y: number) => {
      const values = layers.map((layer) => layer[x * points + points - 1 - y]);
      const n = +(Math.abs(values[1]) > Math.abs(values[0]));
      return tintOf(values[n] / (DEEPEST * first), hues[n], 0.5);
    },
    [layers, points, first, hues],
  );
  return (
    <figure className="plot">
      <figcaption>
        <span>
          <b>Slice</b>{" "}
          <small>
            contours at ±{first}, {2 * first}, {4 * first}, … {unit}
          </small>
        </span>
        <Downloads title="Slice" sheet={() => sheetOf(slice)} drawing={() => svg.current} />
      </figcaption>
      <div className="slice">
        <TintCanvas width={points} height={points} colourAt={colourAt} aria-hidden />
        <svg
          ref={svg}
          viewBox={`0 0 ${SIZE} ${SIZE}`}
          role="img"
          aria-label="Contours of the slice"
        >
          {lines.map((line, n) => (
            <path key={n} {...line} />
          ))}
          <Atoms {...{ molecule, square }} />
        </svg>
      </div>
      {lines.every(({ d }) => !d) && (
        <p className="strip caution">
          No contour crosses this plane: it may be a node. Move it, or choose another.
        </p>
      )}
    </figure>
  );
}

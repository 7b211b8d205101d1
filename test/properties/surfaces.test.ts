import { expect, test } from "vitest";
import { ISOVALUES } from "../../src/app/viewer/isovalues";
import { executeJob } from "../../src/languages/execute";
import type { Wavefunction } from "../../src/methods/wavefunction";
import { sampleField, type Field } from "../../src/properties/fields";
import { SurfaceMaker, type Surface } from "../../src/properties/surfaces";
import { openEdges, triples, volume } from "./meshes";

async function solve(atoms: string[], basis: string): Promise<Wavefunction> {
  const text = `molecule:\n  xyz: |\n${atoms.map((atom) => `    ${atom}\n`).join("")}basis: ${basis}\nmethod: HF`;
  const { result, wavefunction } = await executeJob(text);
  if (!wavefunction) throw new Error(result.error?.message);
  return wavefunction;
}

const orbital = (index: number): Field => ({ kind: "orbital", spin: "alpha", index });
const WATER = ["O 0 0 0.1173", "H 0 0.7572 -0.4692", "H 0 -0.7572 -0.4692"];

/** The largest relative error of the field at the outermost vertices, where a cap would be. */
function errorAtEnds(wavefunction: Wavefunction, field: Field, surface: Surface): number {
  const vertices = [surface.positive, surface.negative].flatMap((mesh) => triples(mesh.positions));
  const ends = [0, 1, 2].flatMap((axis) => {
    const sorted = vertices.toSorted((a, b) => a[axis] - b[axis]);
    return [...sorted.slice(0, 1), ...sorted.slice(-1)];
  });
  const errors = ends.map(([x, y, z]) => {
    const [value] = sampleField(wavefunction, field, {
      origin: [x, y, z],
      spacing: 1,
      shape: [1, 1, 1],
    });
    return Math.abs(Math.abs(value) / surface.isovalue - 1);
  });
  return Math.max(0, ...errors);
}

test("a diffuse orbital is whole at every stop of the slider, and gets a lower isovalue", async () => {
  const water = await solve(WATER, "aug-cc-pVDZ");
  const maker = new SurfaceMaker(water);
  for (const isovalue of ISOVALUES.orbital) {
    const surface = maker.make(orbital(5), isovalue);
    expect(openEdges(surface.positive) + openEdges(surface.negative)).toBe(0);
    // Higher up, the outermost vertices lie by a node, where the field is steep.
    if (isovalue <= 0.02) expect(errorAtEnds(water, orbital(5), surface)).toBeLessThan(0.02);
  }
  expect(maker.make(orbital(5)).isovalue).toBeLessThan(0.03);
  expect(maker.make(orbital(4)).isovalue).toBe(0.05);
});

test("a tiny core orbital is a round ball, even in a long molecule", async () => {
  const molecule = await solve(["Br 0 0 0", "H 0 0 1.41", "He 0 3 8"], "3-21G");
  const surface = new SurfaceMaker(molecule).make(orbital(0));
  const ball = [surface.positive, surface.negative].find((mesh) => mesh.indices.length > 0);
  const radii = triples(ball?.positions ?? []).map((position) => Math.hypot(...position));
  expect(surface.isovalue).toBe(0.05);
  expect(radii.length).toBeGreaterThan(3000);
  expect(Math.max(...radii)).toBeLessThan(0.4);
  expect(Math.max(...radii) / Math.min(...radii)).toBeLessThan(1.05);
});

test("the density of one Gaussian is the sphere that it should be", async () => {
  const atom = await solve(["H 0 0 0"], '"H 0\\nS 1 1.0\\n0.5 1.0\\n****"');
  // ρ = π^(-3/2) exp(-r²)
  const radius = Math.sqrt(-Math.log(0.01 * Math.PI ** 1.5));
  const { positive } = new SurfaceMaker(atom).make({ kind: "spinDensity" }, 0.01);
  expect(volume(positive) / ((4 / 3) * Math.PI * radius ** 3)).toBeCloseTo(1, 2);
});

test("the potential on water's surface is lowest beyond the oxygen and highest by a hydrogen", async () => {
  const { positive, potential = new Float64Array() } = new SurfaceMaker(
    await solve(WATER, "6-31G"),
  ).make({
    kind: "potential",
  });
  const vertices = triples(positive.positions);
  expect(potential).toHaveLength(vertices.length);
  expect(vertices[potential.indexOf(Math.min(...potential))][2]).toBeGreaterThan(1);
  expect(Math.abs(vertices[potential.indexOf(Math.max(...potential))][1])).toBeGreaterThan(2);
});

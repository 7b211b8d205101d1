// Writes src/methods/dft/lebedev.json from the grids that Psi4 builds for a lone atom:
//   apt-get install psi4 && npx tsx scripts/convert-lebedev.ts
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const CREDIT =
  "Quadrature rules for the sphere of Lebedev and Laikov, Doklady Mathematics 59, 477 (1999), " +
  "read from Psi4 1.3.2, LGPL-3.0.";

/** Rules with negative weights (74, 230 and 266 points) are left out. */
const SIZES = [6, 14, 26, 38, 50, 86, 110, 146, 170, 194, 302, 350, 434, 590, 770, 974, 1202];

const DUMP_SPHERES = `
import json
atom = psi4.geometry("He\\nsymmetry c1")
basis = psi4.core.BasisSet.build(atom, "ORBITAL", "sto-3g")
def sphere(size):
    counts = {"DFT_SPHERICAL_POINTS": size, "DFT_RADIAL_POINTS": 1}
    grid = psi4.core.DFTGrid.build(atom, basis, counts, {"DFT_BLOCK_SCHEME": "NAIVE"})
    return [p for b in grid.blocks() for p in zip(b.x().np, b.y().np, b.z().np, b.w().np)]
with open("spheres.json", "w") as out:
    json.dump([sphere(size) for size in ${JSON.stringify(SIZES)}], out)
`;

function readSpheres(): number[][][] {
  const folder = mkdtempSync(join(tmpdir(), "lebedev-"));
  try {
    writeFileSync(join(folder, "dump.in"), DUMP_SPHERES);
    execFileSync("psi4", ["-n", "1", "dump.in"], { cwd: folder });
    return JSON.parse(readFileSync(join(folder, "spheres.json"), "utf8")) as number[][][];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** One point of each orbit of the octahedral group, as x ≥ y ≥ z ≥ 0 and weight. */
function generators(points: number[][]): number[][] {
  const total = points.reduce((sum, point) => sum + point[3], 0);
  return points
    .filter(([x, y, z]) => x >= y && y >= z && z >= 0)
    .map(([x, y, z, weight]) => {
      const direction = [x, y, z].map((value) => value / Math.hypot(x, y, z));
      return [...direction, weight / total].map((value) => Number(value.toPrecision(15)));
    });
}

const rules = readSpheres().map(
  (points) => `"${points.length}":${JSON.stringify(generators(points))}`,
);
writeFileSync(
  new URL("../src/methods/dft/lebedev.json", import.meta.url),
  `{"credit":${JSON.stringify(CREDIT)},"rules":{\n${rules.join(",\n")}\n}}\n`,
);

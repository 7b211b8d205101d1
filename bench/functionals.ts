// CPU nanoseconds a point: npm run build:kernels && npx tsx bench/functionals.ts
import { nodeHost } from "../src/cli/node-host";
import { evaluateProgram } from "../src/compute/functionals";
import { startKernels } from "../src/compute/runtime";
import { FUNCTIONALS } from "../src/methods/dft/functionals/catalog";
import { compileFunctional } from "../src/methods/dft/functionals/program";
import { CLOSED_POINTS, OPEN_POINTS, rowsOf } from "../test/methods/dft/functionals/points";

const POINTS = 50_000;
const KERNELS = new URL("../src/compute/kernels.wasm", import.meta.url);

// On one thread no helper is started, so its script is never read.
await startKernels(nodeHost(KERNELS, KERNELS), { threads: 1 });

function nanoseconds(name: string, polarized: boolean, order: 1 | 2 | 3): number {
  const program = compileFunctional(FUNCTIONALS[name].recipe, { polarized, order });
  const sample = polarized ? OPEN_POINTS : CLOSED_POINTS;
  const points = Array.from({ length: POINTS }, (_, p) => sample[p % sample.length]);
  const rows = rowsOf(points, program.inputs).map((row) => Float64Array.from(row));
  const times = [0, 1, 2].map(() => {
    const start = process.cpuUsage();
    evaluateProgram(program, rows);
    const { user, system } = process.cpuUsage(start);
    return user + system;
  });
  return Math.round((1000 * Math.min(...times)) / POINTS);
}

console.log("| Functional | Closed shell, order 1, 2, 3 | Polarised, order 1, 2, 3 |\n|-|-|-|");
for (const name of ["SVWN5", "PBE", "B3LYP", "wB97X", "r2SCAN", "TPSS"]) {
  const cells = [false, true].map((polarized) =>
    ([1, 2, 3] as const).map((order) => nanoseconds(name, polarized, order)).join(", "),
  );
  console.log(`| ${name} | ${cells.join(" | ")} |`);
}

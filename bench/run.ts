// npm run bench -- [WORD...] [--runs N] [--no-psi4] [--no-page]
// Times the rungs whose name holds one of the words. Nothing else should be running.
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { nodeHost } from "../src/cli/node-host";
import { startKernels } from "../src/compute/runtime";
import { quoteJob } from "../src/worker/cost";
import { contractionRows } from "./contractions";
import { inputsOf, LADDER, WARM_JOBS, type Rung } from "./ladder";
import { measurePage } from "./page";
import { timeChromium, timeNode, timePsi4, type Timing } from "./timers";

const { values: options, positionals: words } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: "string", default: "3" },
    "no-psi4": { type: "boolean" },
    "no-page": { type: "boolean" },
  },
});

const threads = availableParallelism();
const chosen = (name: string) => words.length === 0 || words.some((word) => name.includes(word));

async function median(time: () => Timing | Promise<Timing>): Promise<Timing> {
  const timings: Timing[] = [];
  while (timings.length < Math.max(1, Number(options.runs))) timings.push(await time());
  return timings.sort((a, b) => a.seconds - b.seconds)[timings.length >> 1];
}

const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(" | ")} |`);

function printHeader(...cells: string[]): void {
  console.log();
  printRow(cells);
  printRow(cells.map(() => "---"));
}

const mebibytes = ({ wasmBytes = 0 }: Timing): string => (wasmBytes / 2 ** 20).toFixed(0);

async function timeRung(rung: Rung): Promise<string[]> {
  const inputs = await inputsOf(rung);
  const estimate = await quoteJob(inputs.job, {}, { threads, pace: 1 });
  const node = await median(() => timeNode(inputs.job));
  const alone = await median(() => timeNode(inputs.job, 1));
  const browser = await median(() => timeChromium(inputs.job));
  const psi4 = options["no-psi4"] ? undefined : timePsi4(inputs.psi4);
  if (Math.abs(browser.energy - node.energy) > 1e-7) throw new Error("Chromium and Node disagree.");
  return [
    rung.name,
    ...[node, alone, browser, estimate, psi4].map((timing) => timing?.seconds.toFixed(2) ?? ""),
    psi4 ? (node.seconds / psi4.seconds).toFixed(2) : "",
    psi4 ? (node.energy - psi4.energy).toExponential(0) : "",
    mebibytes(node),
  ];
}

console.log(`${cpus()[0].model}, ${threads} threads, Node ${process.version}`);

const times = ["Node", "One thread", "Chromium", "Estimate", "Psi4"].map((name) => `${name} / s`);
printHeader("Job", ...times, "Node ÷ Psi4", "Energy − Psi4's", "Wasm / MiB");
for (const rung of LADDER.filter(({ name }) => chosen(name))) printRow(await timeRung(rung));

printHeader("In a warm page", "Chromium / s", "Wasm / MiB");
for (const { name, job, warmUp } of WARM_JOBS.filter(({ name }) => chosen(`warm ${name}`))) {
  const timing = await median(() => timeChromium(job, warmUp));
  printRow([name, timing.seconds.toFixed(2), mebibytes(timing)]);
}

if (!options["no-page"]) console.log("\nThe page:", await measurePage());

if (chosen("contractions")) {
  const built = (name: string) => new URL(`../dist/lib/${name}`, import.meta.url);
  await startKernels(nodeHost(built("kernels.wasm"), built("node-helper.js")));
  printHeader("Contraction", "Indices", "GFLOP/s", "Of the plain rate");
  contractionRows().forEach(printRow);
}

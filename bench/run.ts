// npm run bench -- [WORD...] [--runs N] [--no-psi4] [--no-page]
// Times the rungs whose name holds one of the words. Nothing else should be running.
import { availableParallelism, cpus } from "node:os";
import { parseArgs } from "node:util";
import { inputsOf, LADDER, type Rung } from "./ladder";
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

async function median(time: () => Timing | Promise<Timing>): Promise<Timing> {
  const timings: Timing[] = [];
  while (timings.length < Math.max(1, Number(options.runs))) timings.push(await time());
  return timings.sort((a, b) => a.seconds - b.seconds)[timings.length >> 1];
}

const printRow = (cells: readonly string[]): void => console.log(`| ${cells.join(" | ")} |`);

async function timeRung(rung: Rung): Promise<string[]> {
  const inputs = await inputsOf(rung);
  const node = await median(() => timeNode(inputs.job));
  const alone = await median(() => timeNode(inputs.job, 1));
  const browser = await median(() => timeChromium(inputs.job));
  const psi4 = options["no-psi4"] ? undefined : timePsi4(inputs.psi4);
  if (Math.abs(browser.energy - node.energy) > 1e-7) throw new Error("Chromium and Node disagree.");
  return [
    rung.name,
    ...[node, alone, browser, psi4].map((timing) => timing?.seconds.toFixed(2) ?? ""),
    psi4 ? (node.seconds / psi4.seconds).toFixed(2) : "",
    psi4 ? (node.energy - psi4.energy).toExponential(0) : "",
    ((node.wasmBytes ?? 0) / 2 ** 20).toFixed(0),
  ];
}

console.log(`${cpus()[0].model}, ${availableParallelism()} threads, Node ${process.version}\n`);
const header = [
  "Job",
  "Node / s",
  "One thread / s",
  "Chromium / s",
  "Psi4 / s",
  "Node ÷ Psi4",
  "Energy − Psi4's",
  "Wasm / MiB",
];
printRow(header);
printRow(header.map(() => "---"));
for (const rung of LADDER) {
  if (words.length === 0 || words.some((word) => rung.name.includes(word)))
    printRow(await timeRung(rung));
}
if (!options["no-page"]) console.log("\nThe page:", await measurePage());

/** Writes the generated AssemblyScript, then compiles all kernels into one module. */
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { digestsSource } from "./digests";
import { ketsSource } from "./kets";
import { layoutSource } from "./layout";
import { seedsSource } from "./seeds";

const root = fileURLToPath(new URL("../..", import.meta.url));
const SOURCES = {
  layout: layoutSource,
  seeds: seedsSource,
  kets: ketsSource,
  digests: digestsSource,
};

mkdirSync(`${root}/wasm-kernels/generated`, { recursive: true });
for (const [name, source] of Object.entries(SOURCES)) {
  const header = `// Written by wasm-kernels/generate/${name}.ts. Do not edit.\n`;
  writeFileSync(`${root}/wasm-kernels/generated/${name}.ts`, `${header}${source()}\n`);
}

const flags = [
  "wasm-kernels/index.ts --outFile src/compute/kernels.wasm",
  // A quick build, for work on the kernels, gives the same numbers more slowly.
  `--optimizeLevel ${process.argv.includes("--quick") ? 0 : 3}`,
  "--noAssert --runtime stub --use abort= --enable simd,threads",
  "--importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536",
  // These two warn about v128 at the JavaScript boundary and about 64-bit memory; we use neither.
  "--disableWarning 112 --disableWarning 201",
  // Function names, for profilers.
  process.argv.includes("--names") ? "--debug" : "",
];
// In a process of its own, as the loader that runs this script would be slow to read the compiler.
const compiler = fileURLToPath(import.meta.resolve("assemblyscript/bin/asc.js"));
const command = [compiler, ...flags.join(" ").trim().split(" ")];
process.exit(spawnSync(process.execPath, command, { cwd: root, stdio: "inherit" }).status ?? 1);

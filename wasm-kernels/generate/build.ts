/** Writes the generated AssemblyScript, then compiles all kernels into one module. */
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { main as compile } from "assemblyscript/asc";
import { layoutSource } from "./layout";

const root = fileURLToPath(new URL("../..", import.meta.url));
const SOURCES = { layout: layoutSource };

mkdirSync(`${root}/wasm-kernels/generated`, { recursive: true });
for (const [name, source] of Object.entries(SOURCES)) {
  const header = `// Written by wasm-kernels/generate/${name}.ts. Do not edit.\n`;
  writeFileSync(`${root}/wasm-kernels/generated/${name}.ts`, `${header}${source()}\n`);
}

const flags = [
  "wasm-kernels/index.ts --outFile src/compute/kernels.wasm",
  "--optimizeLevel 3 --noAssert --runtime stub --use abort= --enable simd,threads",
  "--importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536",
  // These two warn about v128 at the JavaScript boundary and about 64-bit memory; we use neither.
  "--disableWarning 112 --disableWarning 201",
  // Function names, for profilers.
  process.argv.includes("--names") ? "--debug" : "",
];
const { error } = await compile(["--baseDir", root, ...flags.join(" ").trim().split(" ")], {
  stderr: process.stderr,
});
if (error) process.exit(1);

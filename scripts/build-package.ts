// Bundles the command and the library into dist/, with their types. The kernels come first.
import { build, type Metafile, type Plugin } from "esbuild";
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { builtinModules } from "node:module";
import { dirname, join } from "node:path";
import ts from "typescript";

const LIB = "dist/lib";
const TYPES = "dist/types";

const ENTRIES = {
  cli: "src/cli/main.ts",
  index: "src/index.ts",
  "node-helper": "src/cli/node-helper.ts",
  browser: "src/library/browser.ts",
  worker: "src/library/worker.ts",
  "web-helper": "src/compute/web-helper.ts",
};

/** A worker is named by its source, and a user's bundler must find the built file. */
const builtWorkerNames: Plugin = {
  name: "built-worker-names",
  setup(bundler) {
    bundler.onLoad({ filter: /(browser|web-host)\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/(new URL\("\.\/[\w-]+)\.ts"/g, '$1.js"'),
      loader: "ts",
    }));
  },
};

/** The declarations of a module, and of all that they name. */
function writeTypes(module: string): void {
  const path = `${TYPES}/${module}.d.ts`;
  if (existsSync(path)) return;
  const { outputText } = ts.transpileDeclaration(readFileSync(`src/${module}.ts`, "utf8"), {});
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, outputText.replace(/(from "\.[^"]+)"/g, '$1.js"'));
  for (const [, named] of outputText.matchAll(/from "(\.[^"]+)"/g))
    writeTypes(join(dirname(module), named));
}

function licencesOfBundled({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap(
    (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
    const { name, license, author } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
    const text = file ? readFileSync(`${folder}/${file}`, "utf8") : `By ${author?.name ?? author}.`;
    return `## ${name} (${license})\n\n${text.trim()}\n`;
  });
  return ["# Libraries in this bundle\n", ...notices].join("\n");
}

for (const folder of [LIB, TYPES]) rmSync(folder, { recursive: true, force: true });

// One bundle starts faster than the hundred files of its libraries.
const { metafile } = await build({
  entryPoints: ENTRIES,
  outdir: LIB,
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2023",
  platform: "neutral",
  mainFields: ["module", "main"],
  external: ["node:*", ...builtinModules],
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  plugins: [builtWorkerNames],
});
copyFileSync("src/compute/kernels.wasm", `${LIB}/kernels.wasm`);
writeFileSync(`${LIB}/LICENSES.md`, licencesOfBundled(metafile));
writeFileSync("dist/cli.js", '#!/usr/bin/env node\nimport "./lib/cli.js";\n', { mode: 0o755 });
writeTypes("index");

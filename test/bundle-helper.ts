import { fileURLToPath } from "node:url";

/** Node's threads cannot load TypeScript, so the helper is bundled once before the tests. */
export const HELPER = new URL("../node_modules/.cache/tabinitio/node-helper.mjs", import.meta.url);

export async function setup() {
  const { build } = await import("vite");
  await build({
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    build: {
      ssr: "src/cli/node-helper.ts",
      outDir: fileURLToPath(new URL(".", HELPER)),
      emptyOutDir: false,
      rolldownOptions: { output: { entryFileNames: "node-helper.mjs" } },
    },
  });
}

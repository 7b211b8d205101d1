// Ends the site's build by writing sw.js, which lists every other file.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";

const SOURCE = new URL("../src/app/share/offline/service-worker.ts", import.meta.url);

export async function writeServiceWorker(site: string): Promise<void> {
  const files = readdirSync(site, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(site, path)).isFile())
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path !== "index.html" && path !== "sw.js")
    .sort();
  const page = readFileSync(join(site, "index.html"), "utf8");
  const entry = /assets\/[^"]+\.js/.exec(page)?.[0];
  if (!entry) throw new Error("index.html names no script.");

  const hash = createHash("sha256").update(page);
  for (const path of files) hash.update(path).update(readFileSync(join(site, path)));
  const version = hash.digest("hex").slice(0, 16);
  await build({
    entryPoints: [fileURLToPath(SOURCE)],
    outfile: join(site, "sw.js"),
    define: { SITE: JSON.stringify({ version, entry, files }) },
    bundle: true,
    minify: true,
    target: "es2023",
  });
}

export function serviceWorker(): Plugin {
  let site: string;
  return {
    name: "service-worker",
    apply: "build",
    configResolved: ({ root, build }) => void (site = resolve(root, build.outDir)),
    writeBundle: () => writeServiceWorker(site),
  };
}

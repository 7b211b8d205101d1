import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { afterAll } from "vitest";

/** A folder with these files, in which the built package is installed. `npm run build` comes first. */
export function userFolder(files: Record<string, string>) {
  const folder = mkdtempSync(join(tmpdir(), "tabinitio-"));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules/tabinitio"), "junction");
  afterAll(() => rmSync(folder, { recursive: true }));
  const node = (...args: string[]) =>
    spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8", timeout: 100_000 });
  return { folder, node };
}

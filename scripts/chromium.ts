import { chromium } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

const starts = (path: string): boolean =>
  existsSync(path) && (process.platform === "win32" || spawnSync(path, ["--version"]).status === 0);

function installed(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return [...onPath, chromium.executablePath()].find(starts);
}

function afterRunning(command: string, minutes: number): string | undefined {
  console.log(`No Chromium yet. Trying: ${command}`);
  spawnSync(command, { shell: true, stdio: "inherit", timeout: minutes * 60_000 });
  return installed();
}

function fromDebian(): string | undefined {
  if (!existsSync("/usr/bin/apt-get")) return undefined;
  const asRoot = process.getuid?.() === 0 ? "" : "sudo ";
  const apt = `${asRoot}env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300`;
  return afterRunning(`${apt} update; ${apt} install -y --no-install-recommends chromium`, 10);
}

/** `CHROMIUM_PATH`, else one on PATH, else Playwright's download, else Debian's package. */
export function findChromium(): string {
  const path =
    process.env.CHROMIUM_PATH ||
    (installed() ?? afterRunning("npx playwright install --no-shell chromium", 3) ?? fromDebian());
  if (path) return path;
  throw new Error("No Chromium was found. Install one, or name it in CHROMIUM_PATH.");
}

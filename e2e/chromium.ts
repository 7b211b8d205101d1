import type { LaunchOptions } from "@playwright/test";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];

/** From CHROMIUM_PATH, else from PATH. Undefined leaves Playwright to use its own download. */
function findChromium(): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const candidates = NAMES.flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.CHROMIUM_PATH || candidates.find((path) => existsSync(path));
}

export const launchOptions: LaunchOptions = {
  executablePath: findChromium(),
  // WebGL in software, where there is no graphics card.
  args: ["--enable-unsafe-swiftshader", "--disable-quic"],
};

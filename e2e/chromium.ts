import type { LaunchOptions } from "@playwright/test";
import { findChromium } from "../scripts/chromium";

export const launchOptions: LaunchOptions = {
  executablePath: findChromium(),
  // WebGL in software, where there is no graphics card.
  args: ["--enable-unsafe-swiftshader", "--disable-quic"],
};

import { defineConfig } from "@playwright/test";
import { launchOptions } from "./e2e/chromium";

const port = Number(process.env.E2E_PORT ?? 4391);
const baseURL = `http://127.0.0.1:${port}/`;

/** The tests drive the built site: run `npm run build` first. */
export default defineConfig({
  testDir: "e2e",
  // A page uses all the cores, but a test spends much of its time waiting for it.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  // A service worker would store the whole site for each test; offline.spec.ts lets it.
  use: { baseURL, launchOptions, viewport: { width: 1200, height: 760 }, serviceWorkers: "block" },
  webServer: {
    command: `node dist/cli.js --port ${port} --no-open`,
    url: baseURL,
  },
});

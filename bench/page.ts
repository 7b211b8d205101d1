// Times the built site in Chromium, from the marks that the page sets.
import { chromium, type Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { preview } from "vite";
import { launchOptions } from "../e2e/chromium";

export interface PageTimes {
  /** From navigation to the first orbital on screen, in a new browser with an empty cache. */
  firstOrbitalMs: number;
  /** Of all that was fetched until then, gzipped. */
  firstDownloadBytes: number;
  /** From a key press to another orbital of benzene, 6-31G*, on screen. */
  nextOrbitalMs: number;
  /** From the click on Cancel until the page has ended the job and says so. */
  cancelMs: number;
  /** From that click until the browser has removed the engine and its helper threads. */
  threadsGoneMs: number;
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Waits for the first mark of this name after the given time, and gives its time. */
async function markAfter(page: Page, name: string, after: number): Promise<number> {
  const found = await page.waitForFunction(
    ([name, after]) =>
      performance.getEntriesByName(name).find((mark) => mark.startTime > after)?.startTime,
    [name, after] as const,
    { polling: 200, timeout: 120_000 },
  );
  return Number(await found.jsonValue());
}

/** Milliseconds between two marks that an action sets off. */
async function between(page: Page, from: string, to: string, action: () => Promise<void>) {
  const now = await page.evaluate(() => performance.now());
  await action();
  const start = await markAfter(page, from, now);
  return (await markAfter(page, to, start)) - start;
}

async function firstOrbital(page: Page, url: string) {
  const requests: { path: string; time: number }[] = [];
  page.context().on("requestfinished", (request) => {
    if (!request.url().startsWith(url)) return;
    requests.push({
      path: request.url().slice(url.length) || "index.html",
      time: request.timing().startTime,
    });
  });
  await page.goto(url, { waitUntil: "commit" });
  const firstOrbitalMs = await markAfter(page, "surface-drawn", 0);
  const drawn = firstOrbitalMs + (await page.evaluate(() => performance.timeOrigin));
  const paths = new Set(requests.filter(({ time }) => time < drawn).map(({ path }) => path));
  const sizes = [...paths].map((path) => gzipSync(readFileSync(`dist/site/${path}`)).length);
  return { firstOrbitalMs, firstDownloadBytes: sizes.reduce((sum, size) => sum + size, 0) };
}

async function startBenzene(page: Page, basis: string): Promise<void> {
  const buffer = Buffer.from(`molecule: benzene\nbasis: ${basis}\nmethod: HF\n`);
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "job.yaml", mimeType: "text/plain", buffer });
  await page.locator(".view-lines", { hasText: basis }).filter({ hasText: "benzene" }).waitFor();
  await page.getByRole("button", { name: "Run", exact: true }).click();
}

async function nextOrbital(page: Page): Promise<number> {
  await between(page, "job-finished", "surface-drawn", () => startBenzene(page, "6-31G*"));
  await page.getByRole("listbox", { name: "Orbitals" }).focus();
  const times: number[] = [];
  for (let i = 0; i < 7; i++) {
    times.push(
      await between(page, "surface-asked", "surface-drawn", () => page.keyboard.press("ArrowDown")),
    );
  }
  return median(times);
}

async function cancel(page: Page) {
  await startBenzene(page, "aug-cc-pVTZ");
  await page.waitForTimeout(2000);
  const ended: number[] = [];
  for (const worker of page.workers()) worker.once("close", () => ended.push(Date.now()));
  const cancelMs = await between(page, "cancel-asked", "cancel-shown", () =>
    page.getByRole("button", { name: "Cancel" }).click(),
  );
  await page.waitForTimeout(5000);
  const asked =
    (await markAfter(page, "cancel-asked", 0)) +
    (await page.evaluate(() => performance.timeOrigin));
  return { cancelMs, threadsGoneMs: ended.length > 0 ? Math.max(...ended) - asked : Infinity };
}

async function visit(url: string): Promise<PageTimes> {
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    // Let the browser finish starting: a visitor's is already open.
    await page.waitForTimeout(1500);
    const first = await firstOrbital(page, url);
    return { ...first, nextOrbitalMs: await nextOrbital(page), ...(await cancel(page)) };
  } finally {
    await browser.close();
  }
}

/** Medians over several visits to dist/site, which must have been built. */
export async function measurePage(visits = 3): Promise<PageTimes> {
  const server = await preview({ preview: { host: "127.0.0.1", port: 0 }, logLevel: "silent" });
  try {
    const url = server.resolvedUrls?.local[0];
    if (!url) throw new Error("The preview server did not start.");
    const all: PageTimes[] = [];
    while (all.length < visits) all.push(await visit(url));
    const typical = (key: keyof PageTimes) => Math.round(median(all.map((times) => times[key])));
    return {
      firstOrbitalMs: typical("firstOrbitalMs"),
      firstDownloadBytes: typical("firstDownloadBytes"),
      nextOrbitalMs: typical("nextOrbitalMs"),
      cancelMs: typical("cancelMs"),
      threadsGoneMs: typical("threadsGoneMs"),
    };
  } finally {
    await server.close();
  }
}

import { expect, test as base, type Page } from "@playwright/test";
import { readdirSync } from "node:fs";
import { staticHost, type StaticHost } from "./static-host";
import { job, LONG_JOB, Workbench } from "./workbench";

/** Fails on an uncaught error, and on a request of any tab or worker to another origin. */
const test = base.extend<{ host: StaticHost }>({
  host: async ({ context }, provide) => {
    const host = await staticHost();
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on("request", (request) => {
      const sent = request.method() !== "GET" || !request.url().startsWith(host.origin);
      if (/^http/.test(request.url()) && sent) faults.push(request.url());
    });
    await provide(host);
    await host.shutDown();
    expect(faults).toEqual([]);
  },
});

test.use({ serviceWorkers: "allow" });
test.slow();

const isolated = (page: Page) => page.evaluate(() => crossOriginIsolated);
const entryOf = (page: Page) => page.locator("script[type=module]").getAttribute("src");
const cacheCount = (page: Page) => page.evaluate(async () => (await caches.keys()).length);
const offlineSign = (page: Page) => page.getByRole("status").filter({ hasText: "Works offline" });

test("on a static host under a sub-path: threads, an update in mid-run, and offline", async ({
  host,
  page,
  context,
}) => {
  const first = new Workbench(page);

  await test.step("one reload brings threads, and the site is stored after the orbital", async () => {
    let loads = 0;
    page.on("request", (request) => (loads += Number(request.isNavigationRequest())));
    await page.goto(host.site, { waitUntil: "commit" });
    await expect(first.shown).toContainText("HOMO");
    await expect(offlineSign(page)).toBeVisible({ timeout: 60_000 });
    // A very slow machine starts on one thread, and is offered the reload.
    if (!(await isolated(page))) await first.button("Reload").click();
    await expect.poll(() => isolated(page).catch(() => false)).toBe(true);
    expect(loads).toBe(2);
    const at = (part: string) => host.requests.findIndex((url) => url.includes(part));
    expect(at("/aug-cc-pv5z")).toBeGreaterThan(at("/kernels-"));

    const cores = await page.evaluate(() => navigator.hardwareConcurrency);
    await first.runJob(job("water"));
    if (cores > 1) await expect(first.runPanel).toContainText(/\d+ threads/);
  });

  await test.step("it can be installed, and other pages of the host are left alone", async () => {
    const session = await context.newCDPSession(page);
    const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
    host.pages.set("/course/lab/notes.html", "<p>Notes");
    const notes = await page.evaluate(async () => [...(await fetch("notes.html")).headers.keys()]);
    expect(notes).not.toContain("cross-origin-embedder-policy");
  });

  const second = new Workbench(await context.newPage());
  await test.step("an update waits for a running job, and leaves the old tab its chunks", async () => {
    await host.publishNextVersion();
    host.requests.length = 0;
    await second.page.goto(host.site);
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect(page.getByText("A new version of Tabinitio is ready")).toBeVisible();
    expect(host.requests.filter((url) => url.includes("/aug-cc-"))).toEqual([]);

    await first.openJob(LONG_JOB);
    await first.button("Run").click();
    await expect(first.button("Reload")).toBeDisabled();
    await second.button("Reload").click();
    await expect.poll(() => entryOf(second.page).catch(() => "")).toContain("next");
    await first.button("Cancel").click();
    await expect(offlineSign(second.page)).toBeVisible();
    expect(await cacheCount(second.page)).toBe(2);

    expect(await entryOf(page)).not.toContain("next");
    await first.runJob(job("water", "3-21G"));
    await first.button("Share").click();
    await expect(page.getByRole("dialog")).toContainText("works offline");
    await page.close();
  });

  await test.step("with the host gone, everything is still there", async () => {
    await host.shutDown();
    const { page } = second;
    await page.reload();
    await expect(offlineSign(page)).toBeVisible();
    expect(await cacheCount(page)).toBe(1);
    expect(await isolated(page)).toBe(true);
    const stored = await page.evaluate(async () => {
      const requests = await (await caches.open((await caches.keys())[0])).keys();
      return requests.filter(({ url }) => url.includes("/assets/")).length;
    });
    expect(stored).toBe(readdirSync("dist/site/assets").length);

    await second.runJob("molecule: {smiles: O}\nbasis: def2-SVP\nmethod: HF-D3(BJ)\n");
    await expect(second.energy).toHaveText(/^−75\.9/);
    await second.button("Build").click();
    await second.tab("Sketch").click();
    await expect(page.getByRole("dialog").locator("canvas:visible").first()).toBeVisible();
    await second.button("Close").click();
    await second.button("Lessons").click();
    await page.getByRole("dialog").getByText("What a basis set buys").click();
    await expect(page.getByRole("article")).toContainText("variational principle");
  });
});

test("a browser that never isolates is reloaded once, and runs on one thread", async ({
  host,
  page,
}) => {
  // A service worker without effect stands in for such a browser.
  host.pages.set("/course/lab/sw.js", "");
  await page.goto(host.site, { waitUntil: "commit" });
  const bench = new Workbench(page);
  await expect(bench.shown).toContainText("HOMO");
  await expect(bench.runPanel).toContainText("1 thread");
  expect(host.requests.filter((url) => url.endsWith("/lab/")).length).toBeLessThanOrEqual(2);
});

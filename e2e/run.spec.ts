import { expect, type Page } from "@playwright/test";
import { job, LONG_JOB, STAGED, test, type Workbench } from "./workbench";

/** The workers of both engines and their helper threads. */
const computingWorkers = (page: Page) =>
  page.workers().filter((worker) => /engine|helper/.test(worker.url()));

/** The job stays the same one, and so keeps its last results. */
async function retype({ page, lines }: Workbench, text: string): Promise<void> {
  await lines.click();
  await page.keyboard.press("ControlOrMeta+A");
  await page.keyboard.insertText(text);
}

test("Cancel ends the engine and its threads, and the next job runs", async ({ bench, page }) => {
  await bench.visit();
  const threads = await page.evaluate(() => navigator.hardwareConcurrency);
  await expect(bench.runPanel).toContainText(`${threads} thread`);
  await expect.poll(() => computingWorkers(page).length).toBe(2 * threads);
  const before = computingWorkers(page);

  await retype(bench, LONG_JOB);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(bench.runPanel).toHaveAttribute("data-status", "running");
  // The checker and the last results stay in service meanwhile.
  await expect(bench.check).toContainText("414 basis functions");
  await page.getByRole("option", { name: /, LUMO,/ }).click();
  await expect(bench.shown).toContainText("LUMO");

  await bench.button("Cancel").click();
  await expect(bench.runPanel).toContainText("Cancelled");
  await expect
    .poll(() => before.filter((worker) => page.workers().includes(worker)).length)
    .toBe(threads);
  await bench.runJob(job("water"));
  await expect(bench.energy).toContainText("−74.96");
  await expect.poll(() => computingWorkers(page).length).toBe(2 * threads);
});

test("the convergence plot grows while the job runs", async ({ bench, page }) => {
  await bench.visit();
  await bench.openJob(job("benzene", "6-31G"));
  const sizes = page.evaluate(
    () =>
      new Promise<number>((resolve) => {
        const seen = new Set<number>();
        const panel = document.querySelector<HTMLElement>(".run-panel");
        if (!panel) return resolve(0);
        new MutationObserver(() => {
          if (panel.dataset.status === "running")
            seen.add(panel.querySelectorAll('[data-name="Orbital gradient"] circle').length);
          else if (seen.size > 0) resolve(seen.size);
        }).observe(panel, { subtree: true, childList: true, attributes: true });
      }),
  );
  await bench.button("Run").click();
  expect(await sizes).toBeGreaterThan(2);
  await expect(bench.runPanel).toContainText(/Converged in \d+ iterations/);
});

test("a failed download of the engine is reported, and the next run works", async ({
  bench,
  page,
  context,
}) => {
  await context.route(/engine-.*\.js/, (route) => route.abort());
  await page.goto("./");
  await expect(bench.runPanel).toContainText("could not be downloaded");
  await context.unrouteAll();
  await bench.button("Run").click();
  await expect(bench.shown).toContainText("HOMO");
});

test("a failed download of a basis set is reported, and the next run works", async ({
  bench,
  context,
}) => {
  await bench.visit();
  await context.route(/3-21g/i, (route) => route.abort());
  await bench.openJob(job("water", "3-21G"));
  await bench.button("Run").click();
  await expect(bench.runPanel).toContainText("The job failed");
  await expect(bench.page.locator(".job-pane .problem").first()).toContainText(/3-21G/);
  await context.unrouteAll();
  await bench.button("Run").click();
  await expect(bench.energy).toContainText("−75.58");
  await expect(bench.check).toContainText("13 basis functions");
});

test("a worker that dies in a job is reported, and the next run works", async ({ bench, page }) => {
  await bench.visit();
  const [engine] = computingWorkers(page);
  await engine.evaluate((message) => {
    self.addEventListener("message", () => reportError(new Error(message)));
  }, STAGED);
  await retype(bench, LONG_JOB);
  await bench.button("Run").click();
  await expect(bench.runPanel).toContainText("The engine stopped");
  await expect(bench.energy).toContainText("−113.8");
  await bench.runJob(job("water"));
  await expect(bench.energy).toContainText("−74.96");
});

test("without isolation, under a sub-path, it runs on one thread and says so", async ({
  bench,
  page,
  context,
}) => {
  await context.route("**/course/lab/**", async (route) => {
    const response = await route.fetch({ url: route.request().url().replace("/course/lab", "") });
    await route.fulfill({
      body: await response.body(),
      contentType: response.headers()["content-type"],
    });
  });
  await page.goto("./course/lab/");
  await expect(bench.shown).toContainText("HOMO");
  await expect(bench.runPanel).toContainText("Running on one thread");
  await expect(bench.runPanel).toContainText("1 thread");
  await expect(bench.check).toContainText("4 atoms");
});

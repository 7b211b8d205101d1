import { expect, test as base, type Locator, type Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import { findHues } from "./hues";

/** Minutes of work, so that it is still running whenever a test looks. */
export const LONG_JOB = "molecule: benzene\nbasis: aug-cc-pVTZ\nmethod: HF\n";

export const job = (molecule: string, basis = "STO-3G") =>
  `molecule: ${molecule}\nbasis: ${basis}\nmethod: HF\n`;

/** The page as a user sees it. */
export class Workbench {
  constructor(readonly page: Page) {}

  get shown(): Locator {
    return this.page.getByRole("status", { name: "Shown" });
  }
  get energy(): Locator {
    return this.page.getByRole("status", { name: "Total energy" });
  }
  get check(): Locator {
    return this.page.getByRole("status", { name: "Check of the job" });
  }
  get runPanel(): Locator {
    return this.page.getByRole("region", { name: "Run", exact: true });
  }
  get view(): Locator {
    return this.page.getByRole("application");
  }
  get lines(): Locator {
    return this.page.locator(".view-lines");
  }

  button(name: string): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  tab(name: string): Locator {
    return this.page.getByRole("tab", { name, exact: true });
  }

  async visit(): Promise<void> {
    await this.page.goto("./");
    await expect(this.shown).toContainText("HOMO");
  }

  async open(files: Record<string, string | Buffer>): Promise<void> {
    await this.page.locator("input[type=file]").setInputFiles(
      Object.entries(files).map(([name, content]) => ({
        name,
        mimeType: "text/plain",
        buffer: Buffer.from(content),
      })),
    );
  }

  /** Opens a job under a title of its own, which shows when the editor has it. */
  async openJob(text: string): Promise<void> {
    const title = `title: job${++this.opened}`;
    await this.open({ "job.yaml": `${text}${title}\n` });
    await expect(this.lines).toContainText(title);
  }
  private opened = 0;

  async runJob(text: string): Promise<void> {
    await this.openJob(text);
    await this.button("Run").click();
    await expect(this.page.getByRole("heading", { name: `job${this.opened}` })).toBeVisible();
  }

  async example(title: string): Promise<void> {
    await this.button("Examples").click();
    await this.page.getByRole("dialog").getByText(title, { exact: true }).click();
  }

  async typeAtEnd(text: string): Promise<void> {
    await this.lines.click();
    await this.page.keyboard.press("ControlOrMeta+End");
    await this.page.keyboard.type(text);
  }

  async download(button: string): Promise<{ name: string; bytes: Buffer }> {
    const [download] = await Promise.all([
      this.page.waitForEvent("download"),
      this.button(button).click(),
    ]);
    return { name: download.suggestedFilename(), bytes: await readFile(await download.path()) };
  }

  /** The CSV file of a plot or a table, as cells. */
  async sheet(title: string): Promise<string[][]> {
    const lines = (await this.download(`${title} as CSV`)).bytes.toString().trim().split("\r\n");
    return lines.map((line) => line.split(","));
  }

  /** Where each hue is in the 3D view. */
  async hues() {
    const style = ".stage-top, .stage-bottom { visibility: hidden }";
    return findHues(this.page, await this.view.screenshot({ style, scale: "css" }));
  }

  async expectBothPhases(): Promise<void> {
    await expect
      .poll(async () => {
        const { blue, orange } = await this.hues();
        return Math.min(blue.pixels, orange.pixels);
      })
      .toBeGreaterThan(1000);
  }
}

/** Every test also fails on an uncaught error, and on a request that leaves the site. */
export const test = base.extend<{ bench: Workbench }>({
  bench: async ({ page, baseURL }, provide) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("request", (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(`${baseURL}`))
        faults.push(request.url());
    });
    await provide(new Workbench(page));
    expect(faults.filter((fault) => !fault.includes(STAGED))).toEqual([]);
  },
});

/** In the message of an error that a test causes on purpose. */
export const STAGED = "staged fault";

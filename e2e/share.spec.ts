import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { pack, unpack } from "../src/app/share/link/packing";
import { findHues } from "./hues";
import { staticHost } from "./static-host";
import { job, LONG_JOB, test, Workbench } from "./workbench";

const HOSTILE = `</title></pre><script>window.hacked=1</script><img src=x onerror="hacked=1">`;
const WATER = "3\n\nO 0 0 0\nH 0 0.76 0.59\nH 0 -0.76 0.59\n";

const linkTo = (content: object) => `./#${pack(JSON.stringify(content))}`;

async function expectAccessible(page: Page, selector: string): Promise<void> {
  const { violations } = await new AxeBuilder({ page }).include(selector).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

async function shared(bench: Workbench, tab: string, field: string): Promise<string> {
  await bench.button("Share").click();
  await bench.tab(tab).click();
  return bench.page.getByRole("textbox", { name: field, exact: true }).inputValue();
}

test("a link opens in a clean profile; a long or damaged one starts nothing", async ({
  bench,
  page,
  browser,
}) => {
  const text = "title: From a file\nmolecule: {file: w.xyz}\nbasis: STO-3G\n";
  const files = { "w.xyz": WATER, "private.xyz": WATER };
  await page.goto(linkTo({ job: text, files, view: { isovalue: 0.08 } }));
  await expect(bench.shown).toContainText("HOMO");
  await bench.button("Higher orbital").click();
  await expect(bench.shown).toContainText("LUMO");
  for (const key of ["ArrowLeft", "ArrowLeft", "ArrowUp", "-"]) await bench.view.press(key);
  await bench.view.blur();
  const [energy, hues] = [await bench.energy.innerText(), await bench.hues()];
  const link = await shared(bench, "Link", "Link");
  await expect(page.getByRole("dialog")).not.toContainText("private.xyz");
  await expectAccessible(page, "dialog");
  await page.close();

  const student = new Workbench(await (await browser.newContext()).newPage());
  const { page: other } = student;
  await other.goto(`${link}).`);
  await expect(student.shown).toContainText("LUMO");
  await expect(student.energy).toHaveText(energy);
  await expect(other.getByText("+0.08")).toBeVisible();
  await expect(other.getByText("private.xyz")).toHaveCount(0);
  const seen = await student.hues();
  for (const hue of ["blue", "orange"] as const) {
    expect(seen[hue].pixels / hues[hue].pixels).toBeCloseTo(1, 1);
    expect(Math.hypot(seen[hue].x - hues[hue].x, seen[hue].y - hues[hue].y)).toBeLessThan(2);
  }
  expect(new URL(other.url()).hash).toBe("");

  await other.goto(link.slice(0, -20));
  await expect(other.getByRole("alert").filter({ hasText: "cut short" })).toBeVisible();
  await expect(student.energy).toHaveText(energy);
  await expect(student.lines).toContainText("From a file");

  // The workspace has this job already, so only the view changes.
  const view = { tab: "inside", inside: { view: "localised", localised: 0 } };
  await other.goto(linkTo({ job: text, files: { "w.xyz": WATER }, view }));
  await expect(student.shown).toContainText("O1 core");

  await other.goto(linkTo({ job: LONG_JOB }));
  const banner = other.getByRole("complementary", { name: "Shared job" });
  await expect(banner).toContainText(/has not been run\. It takes about \d+/);
  await expect(student.button("Run")).toBeVisible();
  await other.emulateMedia({ colorScheme: "dark" });
  await expectAccessible(other, ".banner");
  await student.button("Run it").click();
  await student.button("Cancel").click();
  await expect(banner).toBeHidden();
  await other.context().close();
});

test("without WebGL, a report and an animation are made, and hostile text stays text", async ({
  bench,
  page,
  context,
}) => {
  await page.addInitScript(() => {
    const original = HTMLCanvasElement.prototype.getContext;
    Object.assign(HTMLCanvasElement.prototype, {
      getContext(this: HTMLCanvasElement, kind: string, options?: unknown) {
        if (kind.startsWith("webgl")) throw new Error("staged fault");
        return original.call(this, kind, options);
      },
    });
  });
  const text = `title: '${HOSTILE}'\n${job("water")}run: [optimize, frequencies, espCharges, localize]\n`;
  await page.goto(linkTo({ job: text, view: { tab: "spectrum", mode: 2 } }));
  await expect(page.locator(".mode[aria-pressed=true]")).toContainText("3");
  const energy = await bench.energy.innerText();

  await bench.button("Share").click();
  await bench.tab("Animation").click();
  const gif = await bench.download("Save as GIF");
  expect(gif.name).toMatch(/mode-3\.gif$/);
  const frames = await page.evaluate(async (base64) => {
    const data = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
    const decoder = new ImageDecoder({ data, type: "image/gif" });
    await decoder.tracks.ready;
    const pen = new OffscreenCanvas(480, 360).getContext("2d");
    const sums = [];
    for (const frameIndex of [0, 6, 12]) {
      pen?.drawImage((await decoder.decode({ frameIndex })).image, 0, 0);
      sums.push(pen?.getImageData(0, 0, 480, 360).data.reduce((sum, x, i) => sum + x * i, 0));
    }
    return { count: decoder.tracks.selectedTrack?.frameCount, different: new Set(sums).size };
  }, gif.bytes.toString("base64"));
  expect(frames).toEqual({ count: 24, different: 3 });
  await expectAccessible(page, "dialog");

  await bench.tab("Report").click();
  await page.getByLabel("Your name").fill(HOSTILE);
  const html = (await bench.download("Save the report")).bytes.toString();
  expect(html).not.toMatch(/<(script|link|button|input|iframe)|url\(|src="(?!data:)/);
  expect(await page.evaluate(() => "hacked" in window)).toBe(false);
  await page.close();

  const report = await context.newPage();
  await report.emulateMedia({ colorScheme: "dark" });
  await report.setContent(html);
  await expect(report).toHaveTitle(HOSTILE);
  await expect(report.locator("h1")).toHaveText(HOSTILE);
  await expect(report.locator("pre")).toHaveText(text);
  await expect(report.locator("body")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await expect(report.locator("main")).toContainText(energy);
  await expect(report.locator("main")).toContainText(/optimised by.*Hehre/);
  await expect(report.getByRole("table", { name: "Modes" }).getByRole("row")).toHaveCount(4);
  await expect(report.getByRole("table", { name: "Localised orbitals" })).toContainText("O1 core");
  await expect(report.getByRole("img", { name: "Infrared spectrum" })).toBeVisible();
  await expect(report.getByRole("img", { name: /^Mode 3/ })).toBeVisible();
  const homo = await report.getByRole("img", { name: /^HOMO ·/ }).getAttribute("src");
  const { blue, orange } = await findHues(report, Buffer.from(homo?.split(",")[1] ?? "", "base64"));
  expect(Math.min(blue.pixels, orange.pixels)).toBeGreaterThan(5000);
  await expectAccessible(report, "html");
  const pages = (await report.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g);
  expect(pages?.length).toBeLessThanOrEqual(5);
});

const LESSON = `---
lesson: 1
title: '${HOSTILE}'
---

\`\`\`job atom
title: One atom
${job("hydrogen atom")}\`\`\`

\`\`\`question
What is its energy?
answer: atom.energy
unit: hartree
tolerance: 0.001
\`\`\`
`;

test("a teacher's lesson goes out in a link, and comes back as a report", async ({
  bench,
  page,
}) => {
  await page.goto(linkTo({ lesson: { text: LESSON } }));
  const lesson = page.getByRole("region", { name: "Lesson" });
  await lesson.getByRole("button", { name: /^Run/ }).click();
  await expect(bench.energy).toHaveText(/^−0\.4665/);
  await lesson.getByRole("textbox").fill("-0.4666");
  await lesson.getByRole("textbox").press("Enter");
  await bench.button("Hand in").click();
  const html = (await bench.download("Save the report")).bytes.toString();
  expect(html).toMatch(/What is its energy\?.*-0\.4666 hartree <small>Right.*One atom.*<img/s);
  expect(html).not.toMatch(/<script|Formaldehyde/);

  await bench.tab("Link").click();
  const link = await page.getByRole("textbox", { name: "Link" }).inputValue();
  expect(JSON.parse(unpack(link.split("#")[1]))).toEqual({ lesson: { text: LESSON } });
  await bench.button("Close").click();

  await page.goto(linkTo({ lesson: { text: "---\nlesson: 9\n---" }, job: job("methane") }));
  await expect(page.getByRole("list", { name: "Problems" })).toBeVisible();
  await page.keyboard.press("Escape");
  await page.goto(linkTo({ lesson: { name: "basis-sets" } }));
  await expect(lesson).toContainText("What a basis set buys");
  await expect(bench.energy).toHaveText(/^−0\.4665/);
});

test("an embed runs on another site's page, stores nothing, and has a way out", async ({
  bench,
  page,
  browser,
}) => {
  await page.goto(linkTo({ job: `title: '${HOSTILE}'\n${job("hydrogen")}` }));
  await expect(bench.shown).toContainText("HOMO");
  const code = await shared(bench, "Embed", "Code");
  await page.close();

  const host = await staticHost();
  host.pages.set("/lecture.html", `<!doctype html><body style="width: 700px">${code}`);
  const context = await browser.newContext();
  const course = await context.newPage();
  await course.goto(`${host.origin}/lecture.html`);
  await expect(course.locator("body > *")).toHaveCount(1);
  const frame = course.frameLocator("iframe");
  await expect(frame.getByRole("status", { name: "Shown" })).toContainText("HOMO");
  await expect(frame.getByRole("button", { name: "Examples" })).toBeHidden();
  await frame.getByRole("button", { name: "Higher orbital" }).click();
  await expect(frame.getByRole("status", { name: "Shown" })).toContainText("LUMO");
  const inside = await course.frames()[1].evaluate(async () => ({
    isolated: crossOriginIsolated,
    databases: (await indexedDB.databases()).length,
  }));
  expect(inside).toEqual({ isolated: false, databases: 0 });

  const opened = context.waitForEvent("page");
  await frame.getByRole("link", { name: "Open in full" }).click();
  const full = new Workbench(await opened);
  await expect(full.shown).toContainText("LUMO");
  await expect(full.button("Examples")).toBeVisible();
  await context.close();
  await host.shutDown();
});

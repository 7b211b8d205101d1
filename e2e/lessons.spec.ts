import { expect, type Page } from "@playwright/test";
import { test, type Workbench } from "./workbench";

const question = (page: Page, number: number) =>
  page.locator("form").filter({ has: page.getByText(`Question ${number}`, { exact: true }) });

async function answer(page: Page, number: number, text: string) {
  await question(page, number).getByRole("textbox").fill(text);
  await page.keyboard.press("Enter");
  return question(page, number).getByRole("status");
}

async function openLesson(bench: Workbench, text: string) {
  await bench.button("Lessons").click();
  const file = { name: "lab.md", mimeType: "text/markdown", buffer: Buffer.from(text) };
  await bench.page.getByRole("dialog").locator("input[type=file]").setInputFiles(file);
}

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a student does a lesson, and finds it again after a reload", async ({ bench, page }) => {
    await page.goto("./");
    await bench.button("Lessons").tap();
    await page.getByRole("dialog").getByText("Hartree-Fock, step by step").tap();
    const job = page.getByRole("group", { name: "Job: Water in a minimal basis" });

    await expect(await answer(page, 1, "7")).toContainText("Still to run");
    await bench.button("the summary").first().tap();
    await expect(job).toContainText("Run this job first");
    await job.getByRole("button", { name: "Run job" }).tap();
    await expect(bench.energy).toContainText("−74.9629");
    await expect(job).toBeHidden();
    await bench.tab("Lesson").tap();
    await expect(job).toBeInViewport();
    await expect(question(page, 1)).toContainText("Right.");

    await expect(await answer(page, 4, "84.16")).toContainText("sign");
    await expect(await answer(page, 4, "−84,157")).toContainText("Right.");
    await question(page, 2).getByText("changes sign").tap();
    await question(page, 2).getByRole("button", { name: "Check" }).tap();
    await bench.button("the highest occupied orbital").tap();
    await expect(bench.shown).toContainText("1b1");
    await bench.tab("Lesson").tap();
    await question(page, 9).getByRole("textbox").fill("Relaxation");
    await expect(page.getByText("4 of 9")).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);

    await page.reload();
    await expect(page.getByText("4 of 9")).toBeVisible();
    await expect(question(page, 9).getByRole("textbox")).toHaveValue("Relaxation");
    await expect(question(page, 9).getByRole("textbox")).toBeInViewport();
    await bench.button("Hand in").tap();
    const report = (await bench.download("Save the report")).bytes.toString();
    expect(report).toContain("Relaxation");
    expect(report).toContain("Right, after 1 wrong answer");
  });
});

const MARKUP = '<img src="https://example.invalid/a.png" onerror="window.hit = 1">';
const HOSTILE = `---
lesson: 1
title: ${MARKUP}
---
# <script>window.hit = 1</script>

${MARKUP}

[script](javascript:window.hit=1) [data](data:text/html,x) [spaced](< javascript:window.hit=1>)
![tracker](https://example.invalid/b.png) &lt;b&gt; &alpha; [look](view:constructor/density)

\`\`\`job constructor editable
title: Mine
molecule: He
basis: STO-3G
\`\`\`

\`\`\`job faulty
molecule: He
basis: no-such-basis
\`\`\`

\`\`\`question
__proto__ ${MARKUP}
answer: constructor.molecule.electrons
tolerance: 0
\`\`\`
`;

test("a teacher's lesson stays text, runs nothing, and counts an edited job", async ({
  bench,
  page,
}) => {
  await bench.visit();
  await openLesson(bench, HOSTILE);
  const lesson = page.getByRole("article");
  await expect(lesson.getByRole("heading", { level: 2 })).toHaveText(MARKUP);
  await expect(lesson).toContainText("<b> α");
  await expect(lesson.locator("img, script, b")).toHaveCount(0);
  await expect(lesson.getByRole("link")).toHaveText(["[Picture: tracker]"]);
  await expect(lesson.getByRole("alert")).toContainText("Line 20 of the lesson");
  await bench.button("look").click();
  await expect(lesson).toContainText("Run this job first");
  await expect(bench.energy).toContainText("−113.86");

  const job = page.getByRole("group", { name: "Job: Mine" });
  await job.getByRole("button", { name: "Edit" }).click();
  await page.getByLabel("Charge", { exact: true }).selectOption("1");
  await expect(bench.lines).toContainText("charge: 1");
  await bench.button("Run").click();
  await expect(bench.energy).toContainText("−1.93");
  await bench.tab("Lesson").click();
  await expect(await answer(page, 1, "2")).toContainText("not what your run gives");
  await expect(await answer(page, 1, "1")).toContainText("Right.");

  await openLesson(bench, HOSTILE.replace("tolerance", "tolerence"));
  await expect(page.getByRole("dialog")).toContainText(/Line 26 .*Did you mean tolerance/);
  await page.keyboard.press("Escape");
  await expect(question(page, 1)).toContainText("Right.");

  await page.evaluate(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("Full", "QuotaExceededError");
    };
  });
  await expect(await answer(page, 1, "1.0")).toContainText("Right.");
  await expect(page.getByText("not storing your answers")).toBeVisible();
  expect(await page.evaluate(() => "hit" in window)).toBe(false);
});

import AxeBuilder from "@axe-core/playwright";
import { expect, type Locator, type Page } from "@playwright/test";
import { test } from "./workbench";

test.use({ contextOptions: { reducedMotion: "reduce" } });

/** Every rule in the light theme, and in the dark one the rule that depends on it. */
async function expectAccessible(page: Page, screen: string): Promise<void> {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    const axe = new AxeBuilder({ page }).setLegacyMode().options({ resultTypes: ["violations"] });
    if (colorScheme === "dark") axe.withRules("color-contrast");
    const serious = (await axe.analyze()).violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target.join()}`));
    expect.soft(serious, `${screen}, ${colorScheme}`).toEqual([]);
  }
}

/** Presses Tab until the keyboard is there, which must then show. */
async function tabTo(target: Locator): Promise<void> {
  await target.waitFor();
  const arrived = () => target.evaluate((element) => element.matches(":focus-visible"));
  for (let presses = 0; presses < 40 && !(await arrived()); presses++) {
    await target.page().keyboard.press("Tab");
  }
  await expect(target).toBeFocused();
  await expect(target).toHaveCSS("outline-style", "solid");
}

test("a lesson is done by keyboard alone, and axe finds nothing serious on the way", async ({
  bench,
  page,
}) => {
  const { keyboard } = page;
  const press = async (target: Locator, key = "Enter") => {
    await tabTo(target);
    await keyboard.press(key);
  };
  await bench.visit();
  await expect(bench.lines).toBeVisible();
  await expectAccessible(page, "the first screen");

  await press(bench.button("Examples"));
  await keyboard.press("Escape");
  await expect(bench.button("Examples")).toBeFocused();
  await press(bench.button("Lessons"));
  await tabTo(page.getByRole("button", { name: /^A transition state/ }));
  await expectAccessible(page, "the list of lessons");
  await keyboard.press("Enter");

  const job = page.getByRole("group", { name: "Job: From HCN to HNC" });
  await press(job.getByRole("button", { name: "Run job" }));
  await expect(job).toContainText("Done");
  await expectAccessible(page, "a lesson beside a path");

  const choice = page.locator("form").filter({ hasText: "Question 2" });
  await press(bench.button("the list of modes"));
  await press(choice.getByRole("radio").first(), "ArrowDown");
  await keyboard.press("Enter");
  await expect(choice).toContainText("Right.");
  await press(page.getByRole("textbox", { name: /size of the imaginary/ }), "1");
  await keyboard.press("Enter");
  await expect(page.getByText("not what your run gives")).toBeVisible();
  await expectAccessible(page, "answers beside a spectrum");

  await keyboard.press("Shift+F6");
  await press(bench.tab("Spectrum"), "ArrowRight");
  await expect(page.getByRole("tabpanel")).toContainText("Zero-point energy");
  await expectAccessible(page, "the thermochemistry");
  await press(bench.tab("Thermo"), "End");
  await expect(page.getByRole("tabpanel", { name: "Log" })).toBeVisible();
  await keyboard.press("F6");
  await expect(page.getByRole("textbox", { name: /size of the imaginary/ })).toBeFocused();

  await page.setViewportSize({ width: 390, height: 844 });
  await bench.tab("Summary").click();
  await bench.button("More").press("Enter");
  await expect(bench.button("Open")).toBeFocused();
  await keyboard.press("ArrowDown");
  await expect(bench.button("Save")).toBeFocused();
  await expectAccessible(page, "a phone, with the summary and the menu");
  await keyboard.press("Escape");
  await expect(bench.button("More")).toBeFocused();
});

test("the phases of an orbital differ in hue for a colour-blind reader", async ({
  bench,
  page,
}) => {
  await bench.visit();
  await bench.expectBothPhases();
  const browser = await page.context().newCDPSession(page);
  for (const type of ["deuteranopia", "protanopia"] as const) {
    await browser.send("Emulation.setEmulatedVisionDeficiency", { type });
    const { blue, yellow } = await bench.hues();
    expect(Math.min(blue.pixels, yellow.pixels), type).toBeGreaterThan(1000);
  }
});

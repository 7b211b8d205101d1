import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { GENERATED_PAGES, refreshedPage } from "../scripts/doc-tables";
import { executeJob } from "../src/languages/execute";

test.each(GENERATED_PAGES)("%s is current (npm run docs)", async (path) => {
  expect(readFileSync(path, "utf8")).toBe(await refreshedPage(path));
});

test.each(GENERATED_PAGES)("the example in %s runs", async (path) => {
  const [, job] = /```yaml\n([^]*?)```/.exec(readFileSync(path, "utf8")) ?? [];
  expect((await executeJob(job)).result).toMatchObject({ status: "ok", warnings: [] });
});

import { expect, test } from "vitest";
import { countWork } from "../../src/job/cost/counts";
import { estimateCost } from "../../src/job/cost/estimate";
import { formatDuration } from "../../src/job/size";
import { readFrom } from "../../src/languages/files";
import { readJob } from "../../src/languages/native/read-job";
import { quoteJob } from "../../src/worker/cost";

const jobOf = async (text) => (await readJob(text, { readFile: readFrom({}) })).job;
const secondsOf = async (text, device = { threads: 2, speed: 1 }) =>
  estimateCost(await jobOf(text), device).seconds;

test("an atom has all N⁴/8 integrals, and two far atoms have only those of their own pairs", async () => {
  const count = async (xyz) => {
    const { molecule, basis } = await jobOf(`molecule: {xyz: '${xyz}'}\nbasis: cc-pVDZ`);
    return countWork(molecule, basis).integrals;
  };
  expect(await count("Ne 0 0 0")).toBe(14 ** 4 / 8);
  expect(await count("Ne 0 0 0; Ne 0 0 20")).toBe((4 * 14 ** 4) / 8);
});

test("more work is estimated to take longer, and a better device less", async () => {
  const benzene = "molecule: benzene\n";
  const rising = [
    "basis: STO-3G",
    "",
    "method: B3LYP",
    "method: CCSD(T)",
    "method: CCSD(T)\nrun: [frequencies]",
  ];
  const times = await Promise.all(rising.map((rest) => secondsOf(benzene + rest)));
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(await secondsOf(benzene, { threads: 2, speed: 2 })).toBeCloseTo(times[1] / 2, 10);
  expect(await secondsOf(benzene, { threads: 8, speed: 1 })).toBeLessThan(times[1]);
});

test("a large job gets a cheaper setting that fits; a small or faulty one gets none", async () => {
  const quote = (text) => quoteJob(text, {}, { threads: 2, pace: 1 });
  const large = await quote("molecule: caffeine\nbasis: cc-pVTZ\nmethod: CCSD(T)");
  expect(large).toMatchObject({
    fits: false,
    basisSize: 560,
    cheaper: { keys: { method: "MP2" } },
  });
  expect((await quote("molecule: water")).cheaper).toBeUndefined();
  expect(await quote("molecule: watr")).toBeUndefined();
});

test("durations are rounded as estimates", () => {
  expect([0.3, 7.4, 43, 400, 9000].map(formatDuration)).toEqual([
    "Under a second",
    "About 7 s",
    "About 45 s",
    "About 7 minutes",
    "About 3 hours",
  ]);
});

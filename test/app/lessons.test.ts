// Runs every job of every built-in lesson, and answers its questions.
import { expect, test } from "vitest";
import { BUILT_IN } from "../../src/app/lessons/built-in";
import { readLesson, type Lesson } from "../../src/app/lessons/format/lesson";
import { mark, takeReadings, valueOf } from "../../src/app/lessons/format/mark";
import { isOffered } from "../../src/app/lessons/format/views";
import { executeJob } from "../../src/languages/execute";
import { CLAIMS, type Runs } from "./lesson-claims";

// The numeric answers, in order, from Psi4 1.3.2 with exact integrals. It made its own searches and
// Hessians; the points of the scans of ethane and butane, but for relaxed syn, are its energies at
// our geometries. Its SAPT0 is fitted, with aug-cc-pV5Z-RI.
const PSI4: Record<string, number[]> = {
  "hartree-fock": [7, -84.1569, -45.9445, 13.4191, 10.7475],
  "basis-sets": [87.7393, 0.49934, 2.63075, 116.13, 107.18, 178.808, 2.05727],
  diatomics: [0.966671, 164.398, -9.31402, 1.14268],
  "breaking-h2": [341.804, 571.772, 0.994879, 2.60925],
  walsh: [161.41, 2.89011, 87.0012, 103.047, 130.721, 126.586],
  symmetry: [1407.44, 3197.22, 1.94372],
  isotopes: [1.39431, 2.41175, 0.905837, 41.584, 4129.55, 5.38913, 8.79263],
  butane: [12.4967, 34.6993, 23.4292, 3.93023, 3.84633, 29.767],
  "transition-state": [37.7302, 1215.99, 283.663, 262.811, 245.933],
  polarity: [2.24354, -0.864227, -0.488183, 5.15218],
  "hydrogen-bond": [-23.695, -0.0281907, 2.91535, -19.8001],
  "breaking-n2": [844.66, 820.891, 0.0415946, 1324.31],
  "helium-dimer": [4.84035, -9.29101, 64.0052, -5.9027, -9.40706],
};

/** The jobs that warn, as their lessons tell the student. */
const WARNED = ["diatomics/singlet", "walsh/singlet", "breaking-h2/exact", "breaking-n2/far"];

async function runAll(name: string, { jobs }: Lesson): Promise<Runs> {
  const runs: Runs = {};
  for (const job of jobs) {
    const { result } = (runs[job.name] = await executeJob(job.text, {}));
    expect(result.error, job.name).toBeUndefined();
    expect(result.warnings, job.name).toHaveLength(+WARNED.includes(`${name}/${job.name}`));
  }
  return runs;
}

test.each(BUILT_IN)("the lesson $name runs, and is right", async ({ name, text }) => {
  const read = readLesson(text);
  if (read.problems) throw new Error(JSON.stringify(read.problems));
  const { lesson } = read;
  const runs = await runAll(name, lesson);
  const readings = new Map(
    lesson.jobs.flatMap((job) => [...takeReadings(lesson, job.name, runs[job.name].result)]),
  );

  const numeric = lesson.questions.filter((question) => question.kind === "number");
  expect(PSI4[name], "a reference for each numeric answer").toHaveLength(numeric.length);
  numeric.forEach((question, n) => {
    const [reference, which] = [PSI4[name][n], `question ${question.number}`];
    const { size, relative } = question.tolerance;
    const allowed = size * (relative ? Math.abs(reference) : 1);
    const verdict = (typed: number, from = readings) => mark(question, `${typed}`, from).verdict;
    expect(Math.abs(valueOf(question, readings) - reference), which).toBeLessThanOrEqual(
      allowed / 2,
    );
    expect(verdict(reference), which).toBe("right");
    for (const wrong of [reference + (2 * allowed || 1), -reference, 0]) {
      expect(verdict(wrong), which).toBe("wrong");
    }
    expect(verdict(reference, new Map()), `${which}, before any run`).toBe("open");
  });

  for (const question of lesson.questions.filter((each) => each.kind === "choice")) {
    const chosen = (right: boolean) =>
      question.choices
        .flatMap((choice) => (choice.right === right ? [choice.text] : []))
        .join("\n");
    expect(mark(question, chosen(true), readings).verdict).toBe("right");
    expect(mark(question, chosen(false), readings).verdict).toBe("wrong");
  }

  expect(lesson.views.length).toBeGreaterThan(0);
  expect(lesson.views.filter((view) => !isOffered(view, runs[view.job].result))).toEqual([]);
  CLAIMS[name]?.(runs);
});

import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readLesson } from "../../src/app/lessons/format/lesson";
import { mark, takeReadings, valueOf } from "../../src/app/lessons/format/mark";
import { plainText } from "../../src/app/lessons/format/markdown";
import { readTyped } from "../../src/app/lessons/format/typed-number";
import type { Result } from "../../src/job/result";

/** Eight lines, so that what follows starts on line 9. */
const START = "---\nlesson: 1\ntitle: Test\n---\n```job w\nmolecule: water\n```\n\n";
const question = (lines: string) => `\`\`\`question\n${lines}\n\`\`\`\n`;
const numeric = (answer: string) => question(`How much?\nanswer: ${answer}\ntolerance: 1`);

function lessonOf(source: string | Uint8Array) {
  const read = readLesson(source);
  if (read.problems) throw new Error(JSON.stringify(read.problems));
  return read.lesson;
}

const RESULT: Result = {
  schemaVersion: 1,
  status: "ok",
  warnings: [],
  quantities: [],
  energy: -2,
  dipole: [3, 0, 4],
  orbitals: {
    alpha: { energies: [-5, -1, 2], occupations: [2, 2, 0], labels: ["1a1", "1b1", "2a1"] },
  },
  scan: {
    relaxed: false,
    axes: [],
    curves: [
      {
        method: "HF",
        frames: [
          { energy: 7, coordinates: [0, 1, 2].map((n) => [+(n === 1), 2 * +(n === 2), 0]) },
          null,
          { energy: 4, coordinates: [] },
        ],
      },
    ],
  },
};

function ask(block: string) {
  const lesson = lessonOf(START + block);
  const [asked] = lesson.questions;
  const readings = takeReadings(lesson, "w", RESULT);
  return {
    value: () => (asked.kind === "number" ? valueOf(asked, readings) : NaN),
    mark: (typed: string) => mark(asked, typed, readings),
  };
}

describe("an answer", () => {
  test.each([
    ["1 - w.energy - 3 * 2 ^ 2 / 4", 0],
    ["-w.energy ^ 2 + 2 ^ -1 + 2 ^ 3 ^ 2", 508.5],
    ["eV(w.energy)", -54.42277],
    ["norm(w.dipole) + count(w.dipole) + max(1, w.dipole[-1])", 12],
    ['w.orbitals.alpha.energies["LUMO"] − w.orbitals.alpha.energies[“HOMO-1”]', 7],
    ['w.orbitals.alpha.energies["1b1"] * sum(w.orbitals.alpha.energies[1..2])', 6],
    ["min(w.scan.curves[1].frames.energy)", 4],
    ["distance(w.scan.curves[1].frames[1], 1, 3) + angle(w.scan.curves[1].frames[1], 2, 1, 3)", 92],
  ])("%s", (answer, value) => expect(ask(numeric(answer)).value()).toBeCloseTo(value, 5));

  test.each([
    ["w.enrgy", "no w.enrgy. Did you mean energy?"],
    ["w.constructor.length", "no w.constructor"],
    ["w.dipole.length", "no w.dipole.length"],
    ["w.dipole[4]", "no w.dipole[4]"],
    ["w.scan.curves[1].frames[2].energy", "no w.scan.curves[1].frames[2]"],
    ["w.dipole", "A list stands"],
    ["w.status", "neither a number"],
    ["sqrt(w.energy)", "finite"],
    ["distance(w.scan.curves[1].frames[1], 1, 9)", "coordinates[9]"],
  ])("%s is the lesson's fault, not the student's", (answer, cause) => {
    const { verdict, message } = ask(numeric(answer)).mark("1");
    expect(verdict).toBe("open");
    expect(message).toContain("Line 11");
    expect(message).toContain(cause);
  });
});

describe("a typed number", () => {
  test.each([
    [" −76.02 ", [-76.02], ""],
    ["– 0,96 Å", [-0.96], "Å"],
    ["+.5", [0.5], ""],
    ["7.", [7], ""],
    ["1,234", [1234, 1.234], ""],
    ["0,123", [0.123], ""],
    ["1,234.5", [1234.5], ""],
    ["1.234,5", [1234.5], ""],
    ["1\u202f234,5 cm⁻¹", [1234.5], "cm-1"],
    ["1'234", [1234], ""],
    ["-76.026 765", [-76.026765], ""],
    ["2.5E-1", [0.25], ""],
    ["2.5 x 10^-1 eV", [0.25], "eV"],
    ["2.5×10⁻¹", [0.25], ""],
    ["2e", [2], "e"],
    ["≈ 104.5º", [104.5], "°"],
    ["3/4", [0.75], ""],
    ["１２．５", [12.5], ""],
    ["1216i cm-1", [1216], "cm-1"],
  ])("%s", (text, readings, unit) => expect(readTyped(text)).toEqual({ readings, unit }));

  test.each(["", "-", "about", "1.2.3", "1 2", "1-2", "1e999", "1/0", "12, 13"])(
    "%s is not one",
    (text) => expect(readTyped(text)).toBeUndefined(),
  );

  test("reads back what a locale writes", () => {
    const locales = fc.constantFrom("en", "de", "fr", "de-CH", "sv");
    const property = fc.property(fc.integer({ min: -1e9, max: 1e9 }), locales, (n, locale) => {
      const text = (n / 100).toLocaleString(locale, { minimumFractionDigits: 2 });
      expect(readTyped(text)?.readings).toEqual([n / 100]);
    });
    fc.assert(property, { seed: 1 });
  });

  test.each([
    ["-54.4", "right", /^Right\.$/],
    ["-2 hartree", "right", /Read as −54.42277 eV/],
    ["-5251 kJ mol⁻¹", "right", /Read as −54.42/],
    ["(1 − 3) x 27.21", "right", /Read as −54.42 eV/],
    ["-2 * 27", "wrong", /Read as −54 eV/],
    ["54.4", "wrong", /sign/],
    ["-54.2", "wrong", /Close/],
    ["-2", "wrong", /right in hartree/],
    ["-54.4 pm", "open", /Give it in eV/],
    ["eV(w.energy)", "open", /does not read/],
  ])("%s eV is marked %s", (typed, verdict, message) => {
    const given = ask(question("E?\nanswer: eV(w.energy)\nunit: eV\ntolerance: 0.2%")).mark(typed);
    expect(given.verdict).toBe(verdict);
    expect(given.message).toMatch(message);
  });
});

test("several choices are right only all together", () => {
  const { mark } = ask(question("Which?\n- [x] a\n- [ ] b\n- [X] c"));
  const verdicts = ["a\nc", "a", "a\nb\nc", ""].map((chosen) => mark(chosen).verdict);
  expect(verdicts).toEqual(["right", "wrong", "wrong", "open"]);
});

describe("a damaged lesson", () => {
  test.each([
    ["# No head", 1, "head is missing"],
    ["---\nlesson: 2\nnewkey: 1\n---", 1, "newer than this page"],
    ["\n---\nlesson: 1\ntitel: A\n---", 4, "Did you mean title?"],
    ["---\nlesson: 1\n---", 1, '"title:" takes'],
    [`${START}\`\`\`job w\nx\n\`\`\``, 9, "Two jobs"],
    [`${START}\`\`\`job\nx\n\`\`\``, 9, "job NAME"],
    [`${START}\`\`\`qestion\nx\n\`\`\``, 9, "Did you mean question?"],
    [`${START}\`\`\`job v\nx\n\n${question("Why?")}`, 9, "never closed"],
    [START + numeric("42"), 11, "must come from a run"],
    [START + numeric("v.energy"), 11, 'no job "v"'],
    [START + numeric("ev(w.energy)"), 11, "Did you mean eV?"],
    [START + numeric("w.dipole[0]"), 11, "counted from 1"],
    [START + numeric("(w.energy"), 11, 'Expected ")"'],
    [START + numeric("w.energy; alert(1)"), 11, "an operator"],
    [START + question("A?\nanswer: w.energy"), 11, "Add a tolerance"],
    [START + question("A?\nanswer: w.energy\ntolerence: 1"), 12, "Did you mean tolerance?"],
    [START + question("A?\nanswer: w.energy\ntolerance: some"), 12, "not a tolerance"],
    [START + question("A?\n- [ ] a\n- [ ] b"), 11, "No choice is right"],
    [START + question("A?\nhint: see [it](view:w/densty)"), 11, "Did you mean density?"],
    [`${START}1. A\n\n   \`\`\`question\n   B?\n   unit: eV\n   \`\`\``, 13, "needs an"],
    [`${START}Text\nand [a mode](view:w/mode/0)`, 10, "a number from 1"],
    [START + "*a ".repeat(2000), 9, "without a blank line"],
    [`${START}${">".repeat(1000)} a`, 9, "levels"],
    [`${START}${"\t".repeat(30)}- a`, 9, "spaces"],
    [`${START}${"a|".repeat(99)}\n${"-|".repeat(99)}`, 10, "columns"],
    [START + "a\n\n".repeat(2000), undefined, "3,000 lines"],
    [START + "a".repeat(200_000), undefined, "100,000 characters"],
    ["\x89PNG\0\0", 1, "not a text file"],
  ])("case %# is refused at its line", (text, line, cause) => {
    const { problems = [] } = readLesson(text);
    expect(problems.map((problem) => problem.line)).toEqual([line]);
    expect(problems[0].message).toContain(cause);
  });

  test("has all its faults told at once", () => {
    const { problems } = readLesson(START + numeric("v.energy") + numeric("1") + numeric("w."));
    expect(problems?.map(({ line }) => line)).toEqual([11, 16, 21]);
  });

  test("never throws, whatever is cut out of it", () => {
    const text = readFileSync("src/app/lessons/texts/04-breaking-h2.md", "utf8");
    const property = fc.property(fc.nat(text.length), fc.nat(40), (at, length) => {
      const { problems = [] } = readLesson(text.slice(0, at) + text.slice(at + length));
      expect(problems.filter(({ line }) => line === undefined)).toEqual([]);
    });
    fc.assert(property, { seed: 1 });
  });
});

test("a lesson reads the same however it was saved", () => {
  const text = `${START}${numeric("w.energy")}${question("Why é?")}`;
  const saved = [
    Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`, "utf16le"),
    Buffer.from(text, "latin1"),
    `\n${text.replaceAll("\n", " \n").replaceAll(": ", ":\u00a0")}`,
  ];
  const ids = (source: string | Uint8Array) => lessonOf(source).questions.map(({ id }) => id);
  for (const source of saved) expect(ids(source)).toEqual(ids(text));
});

test("an answer stays with its question when the lesson is edited", () => {
  const [before] = lessonOf(START + question("Why so?")).questions;
  const after = lessonOf(START + ["New?", "Why\nso?", "Why so?"].map(question).join("")).questions;
  expect(after.map(({ id }) => id === before.id)).toEqual([false, true, false]);
});

test("a report gets the words of a question, without its marks", () => {
  expect(plainText("Is **H~2~O** [bent](view:w/summary)\nin 6-31G\\*?")).toBe(
    "Is H2O bent in 6-31G*?",
  );
});

test("the example in the manual is a lesson", () => {
  const [, example] =
    /````markdown\n(.*?)````/s.exec(readFileSync("docs/lessons.md", "utf8")) ?? [];
  expect(lessonOf(example).questions.map(({ kind }) => kind)).toEqual(["number", "choice", "text"]);
});

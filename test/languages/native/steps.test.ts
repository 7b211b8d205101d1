import { expect, test } from "vitest";
import { complete } from "../../../src/languages/native/assist";
import { checkJob } from "../../../src/languages/native/check";

const WATER = '{zmatrix: "O; H 1 r; H 1 r 2 a; r = 1; a = 104"}';
const DUMMY = '{zmatrix: "O; X 1 1; H 1 r 2 a; H 1 r 2 a 3 180; r = 1; a = 52"}';
const RANGE = "from: 1, to: 2";

const job = (step: string, molecule = WATER) =>
  `molecule: ${molecule}\nbasis: STO-3G\nrun:\n- ${step}`;

test.each([
  "optimize: {freeze: [[1, 2], [2, 1, 3]], convergence: very tight, max_steps: 5}",
  "optimize: {freeze: [1, 2]}",
  "transitionState: {product: water, hessianEvery: 1}",
  `scan: {variable: R, ${RANGE}, methods: UHF, second: {angle: [2, 1, 3], from: 90, to: 180}}`,
  "scan: {variable: a, from: 90, to: 270, methods: [hf, PBE-D3(BJ)]}",
  "dynamics: {temperature: 300, seed: 0}",
])("%s is sound", async (step) => expect((await checkJob(job(step))).problems).toEqual([]));

// ‸ marks where the fault must be reported.
test.each([
  ["optimize: {freeze: ‸[[1, 4]]}", "There is no atom 4"],
  ["optimize: {freeze: ‸[[1, 2, 1]]}", "Atom 1 is named twice"],
  ["optimize: {freeze: ‸[[0, 1]]}", "lists of 2, 3 or 4 atom numbers"],
  ["optimize: {freeze: ‸[1, 2]}", "is a ghost", '{xyz: "He 0 0 0; @He 0 0 2"}'],
  ["optimize: {freeze: ‸[1, 2, 3, 4]}", "in line", "acetylene"],
  ["optimize: {maxSteps: ‸0}", "from 1 to 1000"],
  ["transitionState: {‸product: ammonia}", "The product has 4 atoms"],
  ["transitionState: {‸product: hydrogen sulfide}", "Atom 1 is S in the product"],
  ["transitionState: {‸product: {name: water, charge: 1}}", "charge 0 and multiplicity 1"],
  ["transitionState: {product: water, freeze: ‸[1, 2]}", "Nothing can be frozen"],
  ["‸transitionState", "One atom", '{xyz: "He 0 0 0"}'],
  ["‸scan", "Say what to scan"],
  ["‸scan: {distance: [1, 2], to: 2}", '"from" and "to"'],
  [`scan: {distance: [1, 2], angle: ‸[2, 1, 3], ${RANGE}}`, "both distance and angle"],
  ["scan: {distance: [1, 2], from: ‸0, to: 2}", "at least 0.1 Å"],
  ["scan: {distance: [1, 2], from: 1, to: ‸1}", "ends where it starts"],
  [`scan: {variable: r, ${RANGE}, second: {angle: [2, 1, 3], from: 9, to: ‸190}}`, "0 and 180"],
  [`scan: {variable: r, ${RANGE}, ‸second: {distance: [2, 1], ${RANGE}}}`, "the same"],
  [`scan: {variable: r, ${RANGE}, points: 999, ‸second: {variable: a, ${RANGE}}}`, "2500 points"],
  [`scan: {variable: ‸length, ${RANGE}}`, "Use r or a"],
  [`scan: {variable: ‸r, ${RANGE}}`, "not a Z-matrix", "water"],
  [`scan: {variable: ‸a, ${RANGE}, relaxed: true}`, "real atoms", DUMMY],
  [`scan: {variable: r, ${RANGE}, relaxed: true, freeze: ‸[1, 3]}`, "cannot be frozen too"],
  [`scan: {variable: r, ${RANGE}, convergence: ‸tight}`, "relaxed: true"],
  [`scan: {variable: r, ${RANGE}, methods: ‸[HF, B3LPY]}`, "B3LYP"],
  [`scan: {variable: r, ${RANGE}, ‸method: HF}`, "Did you mean methods?"],
  [`scan: {distance: [1, 2], ${RANGE}, methods: ‸RHF}`, "for singlets", "oxygen"],
  ["dynamics: {seed: ‸4}", "Give a temperature"],
])("%s is refused at its place", async (step, words, molecule = WATER) => {
  const { problems } = await checkJob(job(step.replace("‸", ""), molecule));
  expect(problems).toMatchObject([{ severity: "error", line: 4, column: step.indexOf("‸") + 3 }]);
  expect(problems[0].message).toContain(words);
});

test("options that are not indented under their step are named as the cause", async () => {
  const [problem] = (await checkJob(job("optimize:\n  maxSteps: 3"))).problems;
  expect(problem).toMatchObject({
    line: 5,
    message: expect.stringContaining("Indent its options"),
  });
});

test.each([
  ["scan: {second: {", "torsion: "],
  ["scan: {methods: [HF, ", "B3LYP"],
  ["optimize: {convergence: ", "tight"],
  ["transitionState: {product: {", "xyz: "],
  ["transitionState: {product: ", "water"],
])("%j offers %j", (step, insertion) => {
  const { items } = complete(job(step), 4, step.length + 3);
  expect(items.map((item) => item.insertText)).toContain(insertion);
});

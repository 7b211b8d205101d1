import { expect, test } from "vitest";
import { multireferenceDemand } from "../../../src/methods/mcscf/demand";
import { read } from "../../methods/multireference/solved";
import { problemOf, WATER } from "../../methods/problems";

const group = { name: "C2v", irreps: ["A1", "A2", "B1", "B2"] };
const { molecule } = await problemOf(WATER, "6-31G");
const water = { molecule, functions: 13, frozen: 1, group };
const FOUR = "activeSpace: {electrons: 4, orbitals: 4}\n";

test.each([
  ["{orbitals: [5, 3, 6]}", { numbers: [4, 2, 5], electrons: 4, orbitals: 3 }],
  [
    "{orbitals: {a₁: 2, B2: 2}, closed: {a1: 2, b1: 1}}",
    { irreps: { A1: 2, B2: 2 }, electrons: 4 },
  ],
  [
    "{character: [O 2pz, 2 1s]}",
    {
      character: [
        { atom: 0, l: 1, axis: 2 },
        { atom: 1, l: 0 },
      ],
    },
  ],
  [
    "{electrons: 6, ras: {orbitals: [2, 1, 3], holes: 1}}",
    { orbitals: 6, subspaces: [{ least: 3 }, { least: 4 }, { least: 6 }] },
  ],
])("reads %s", async (space, wanted) => {
  const { settings } = await read(`activeSpace: ${space}`, "CASSCF", water);
  expect(settings.activeSpace).toMatchObject(wanted);
});

test("weighs the states of all groups together, and counts the root through them", async () => {
  const text = `${FOUR}states: [{weights: [2, 1]}, {multiplicity: 3, irrep: b1, root: 1}]`;
  expect((await read(text, "CASSCF", water)).settings).toMatchObject({
    states: [
      { multiplicity: 1, weights: [0.5, 0.25] },
      { multiplicity: 3, irrep: "B1", weights: [0.25] },
    ],
    root: 2,
  });
});

test.each([
  ["activeSpace: {electrons: ‸3, orbitals: 4}", /even number/],
  ["activeSpace: {electrons: ‸12, orbitals: 8}", /only 10 electrons/],
  ["activeSpace: {electrons: 6, orbitals: ‸2}", /at least 3 orbitals/],
  ["activeSpace: {electrons: 4, orbitals: ‸11}", /leaves 10 orbitals/],
  ["‸activeSpace: {orbitals: 4}", /needs its electrons/],
  ["activeSpace: ‸6", /takes the keys/],
  ["activeSpace: {orbitals: [4, ‸14]}", /from 1 to 13/],
  ["activeSpace: {orbitals: [4, ‸4]}", /listed twice/],
  ["activeSpace: {electrons: 2, orbitals: {‸eg: 2}}", /A1, A2, B1 or B2/],
  ["activeSpace: {character: ‸N 2p}", /no atom "N"/],
  ["activeSpace: {character: ‸O 3d}", /no 3d shell/],
  ["activeSpace: {character: ‸oxygen}", /not an atomic orbital/],
  ["activeSpace: {electrons: 4, orbitals: 4, ras: ‸{orbitals: [1, 1, 1]}}", /hold 3 orbitals/],
  [
    "activeSpace: {electrons: 4, gas: {orbitals: [2, 2], minElectrons: ‸[2, 2], maxElectrons: [2, 4]}}",
    /last must be 4/,
  ],
  [`${FOUR}states: ‸0`, /a count from 1/],
  [`${FOUR}states: ‸21`, /holds 20 states/],
  [`${FOUR}states: {multiplicity: ‸2}`, /must be odd/],
  [`${FOUR}states: {count: 2, root: ‸3}`, /no state 3/],
  [`${FOUR}states: {count: 2, weights: ‸[1]}`, /one weight for each/],
  [`${FOUR}states: ‸{weights: [0, 0]}`, /All weights are 0/],
  [`${FOUR}states: [{count: 2}, ‸{irrep: A1}]`, /asked for twice/],
])("places the fault in %s", async (marked, message) => {
  const { settings, problems } = await read(marked.replace("‸", ""), "CASSCF", water);
  const before = marked.split("‸")[0].split("\n");
  expect(settings).toBeUndefined();
  expect(problems).toMatchObject([
    {
      line: before.length,
      column: before.at(-1).length + 1,
      message: expect.stringMatching(message),
    },
  ]);
});

test("expects a (12,12) space to fit a browser, and an (18,18) one not to", () => {
  const sizes = {
    functions: 100,
    closedShell: true,
    frozen: 0,
    occupied: [20, 20],
    virtual: [80, 80],
  };
  const bytes = (n) =>
    multireferenceDemand("CASSCF", sizes, {
      activeSpace: { electrons: n, orbitals: n },
      ...{ states: [{ multiplicity: 1, weights: [1] }], root: 0, irrepCount: 1 },
    }).bytes;
  expect(bytes(12)).toBeLessThan(2 ** 28);
  expect(bytes(18)).toBeGreaterThan(2 ** 32);
});

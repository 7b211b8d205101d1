import { expect, test } from "vitest";
import { libraryMolecule } from "../../src/chem/library/library";
import { hillFormula } from "../../src/chem/formula";
import { at } from "../../src/math/matrix";
import { usualFragment } from "../../src/properties/fragments/split";
import { QUESTIONS } from "../../src/worker/inside/questions";
import { expectAll, solved, sum, xyz } from "./inside";

const CO = "C 0 0 1.53; O 0 0 2.66";
const BH3 = "B 0 0 0; H 1.17 0 -0.3; H -0.585 1.01325 -0.3; H -0.585 -1.01325 -0.3";

test.each(["HF", "PBE"])(
  "closed-shell fragments have the %s orbitals of their own jobs",
  async (method) => {
    const run = (atoms: string) => solved(xyz(atoms), "STO-3G", `method: ${method}`);
    const { wavefunction, job, result } = await run(`${CO}; ${BH3}`);
    expect(usualFragment(wavefunction.molecule.atoms)).toEqual([0, 1]);
    const fragments = await QUESTIONS.fragments(wavefunction, job, [0, 1], 0);
    for (const [side, atoms] of [CO, BH3].entries()) {
      const { energies, labels } = (await run(atoms)).result.orbitals!.alpha;
      expectAll(fragments[side].energies, energies, 5);
      expect(fragments[side].labels).toEqual(labels);
    }
    // Each orbital is all accounted for, and a fragment holds the electrons of its atoms.
    const shares = (i: number) =>
      fragments.flatMap(({ weights, energies }) => energies.map((_, k) => at(weights.alpha, k, i)));
    for (let i = 0; i < wavefunction.basis.size; i++) expect(sum(shares(i))).toBeCloseTo(1, 9);
    expect(14 - sum(fragments[0].populations)).toBeCloseTo(
      sum(result.charges!.mulliken.slice(0, 2)),
      9,
    );
  },
);

test("half an electron of each spin gives hydrogen ε = h + ½ (11|11)", async () => {
  const [pair, atom] = [await solved("hydrogen", "STO-3G"), await solved(xyz("H 0 0 0"), "STO-3G")];
  const [{ energies }] = await QUESTIONS.fragments(pair.wavefunction, pair.job, [0], 0);
  const [repulsion] = QUESTIONS.repulsion(atom.wavefunction, [0, 0]).data;
  expect(energies[0]).toBeCloseTo(atom.result.energy! + repulsion / 2, 9);
});

test.each([
  ["oxygen", "6-31G*", "2p", 4 / 3],
  ["hydrogen iodide", "LANL2DZ", "2p", 5 / 3],
  [xyz("Fe 0 0 0; H 0 0 1.6", ", multiplicity: 4"), "3-21G", "3d", 6 / 5],
])("an atom of %s stays spherical", async (molecule, basis, label, electrons) => {
  const { wavefunction, job } = await solved(molecule, basis);
  const both = await QUESTIONS.fragments(wavefunction, job, [0], 0);
  const { labels, occupations, energies } = both.find(({ formula }) => formula !== "H")!;
  const level = [...labels.keys()].filter((k) => labels[k] === label);
  expect(level.length).toBeGreaterThan(2);
  for (const k of level)
    expectAll([occupations[k], energies[k]], [electrons, energies[level[0]]], 6);
});

test("a fragment may be bare, but cannot owe electrons", async () => {
  const { wavefunction, job } = await solved("hydrogen", "6-31G");
  const fragments = await QUESTIONS.fragments(wavefunction, job, [0], 1);
  expect(fragments.map(({ occupations }) => sum(occupations))).toEqual([0, 2]);
  await expect(QUESTIONS.fragments(wavefunction, job, [0], 2)).rejects.toThrow("another charge");
});

test.each([
  ["water", "O"],
  ["oxygen", "O"],
  ["water dimer", "H2O"],
  ["ethylene", "CH2"],
  ["butane", "C2H5"],
  ["benzene", "C6"],
  ["chromium hexacarbonyl", "Cr"],
])("%s is cut into %s and the rest", (name, formula) => {
  const { atoms } = libraryMolecule(name);
  expect(hillFormula({ atoms: usualFragment(atoms).map((atom) => atoms[atom]) })).toBe(formula);
});

test.each(["from: 90, to: 180", "from: 180, to: 90"])(
  "Walsh's lines for water, %s",
  async (range) => {
    const scan = `run: [scan: {angle: [2, 1, 3], ${range}, points: 4}]`;
    const { wavefunction, job, pathWavefunctions } = await solved("water", "6-31G", scan);
    const kept = pathWavefunctions!.map((each) => ({
      molecule: each!.molecule,
      wavefunction: each,
    }));
    const { lines, frames, pointGroup } = await QUESTIONS.walsh(wavefunction, job, "HF", kept);
    const straight = frames.findIndex((frame) => frame.pointGroup === "Dinfh");
    const ends = lines.alpha.map(
      ({ label, orbitals }) =>
        `${label} ${frames[straight].orbitals.alpha.labels[orbitals[straight]]}`,
    );
    expect(pointGroup).toBe("C2v");
    expect(ends.slice(0, 7)).toEqual([
      "1a1 1σg",
      "2a1 2σg",
      "1b2 1σu",
      "3a1 1πu",
      "1b1 1πu",
      "4a1 3σg",
      "2b2 2σu",
    ]);
    // Empty lines cross on the way, and each keeps its label.
    expect(lines.alpha.some(({ orbitals }) => new Set(orbitals).size > 1)).toBe(true);
    for (const { label, orbitals } of lines.alpha)
      frames.forEach(
        (frame, n) =>
          n !== straight && expect(frame.orbitals.alpha.labels[orbitals[n]]).toBe(label),
      );

    // Without the kept orbitals, the job's text is enough.
    const again = await QUESTIONS.walsh(
      wavefunction,
      job,
      "HF",
      kept.map(({ molecule }) => ({ molecule })),
    );
    const energies = (all: typeof frames) => all.flatMap(({ orbitals }) => orbitals.alpha.energies);
    expectAll(energies(again.frames), energies(frames), 6);
  },
);

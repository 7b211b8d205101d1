import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { findBonds } from "../../src/chem/bonds";
import { hillFormula } from "../../src/chem/formula";
import { add } from "../../src/chem/geometry";
import { libraryMolecule } from "../../src/chem/library/library";
import type { Molecule } from "../../src/chem/molecule";
import { apply, rotation } from "../../src/chem/symmetry/matrix3";
import { editJob } from "../../src/worker/building/edit-job";
import { editMolecule } from "../../src/worker/building/edit-molecule";
import { edited, measure, read, xyz } from "./jobs";

const HYDROGENS = { tool: "hydrogens", atoms: [] } as const;
const CLEAN = { tool: "clean", atoms: [] } as const;
const addTo = (host: number, element: string) => ({ tool: "add", atoms: [host], element }) as const;

const bondChanges = (before: Molecule, after: Molecule) =>
  findBonds(before.atoms).map((bond) =>
    Math.abs(measure(after, ...bond) - measure(before, ...bond)),
  );

describe("the text", () => {
  const labelled = xyz(
    "# water; 18O1 0 0 0 # heavy; H_a 0 0.76 0.59 ! first; D 0 -0.76 0.59123456789; @Ne 0 0 -3",
    "  charge: 1 # ion\n",
  );

  test("keeps labels, comments, isotopes, ghosts, digits and the charge", async () => {
    const { text } = await edited(labelled, { tool: "set", atoms: [0, 1], value: 1.5 });
    expect(text.replace(/ +/g, " ")).toMatch(
      /# water\n 18O1 .* # heavy\n H_a .* ! first\n D .* 0.59123456789\n @Ne .*\n charge: 1 # ion\n$/,
    );
    const changed = await edited(labelled, { tool: "change", atoms: [1], element: "cl" });
    expect(changed.text).toMatch(/Cl_a .* ! first/);
    const deleted = await edited(labelled, { tool: "delete", atoms: [1] });
    expect(deleted.text).toMatch(/# heavy\n +! first\n +D /);
    expect(deleted.note).toBe("Deleted H2. It is now a singlet.");
  });

  test("stays in bohr, and takes an XYZ file and atoms that share a line", async () => {
    const job = xyz("3; my water; O 0 0 0;H 0 0 1.8 # two; H 1.8 0 0", "  units: bohr\n");
    const { text, molecule } = await edited(job, { tool: "set", atoms: [1, 0, 2], value: 100 });
    expect(text).toMatch(/# my water\n +O .*\n +H .* 1.800000 # two\n.*\n +units: bohr/);
    expect(measure(molecule, 1, 0, 2)).toBeCloseTo(100, 3);
  });

  const zmatrix =
    "molecule:\n  zmatrix: |\n    O # top\n    H 1 r\n    H 1 r 2 a\n\n    r = 0.96 # Å\n    a 104\n";

  test("of a Z-matrix gets a new value for a variable, or else coordinates", async () => {
    const longer = await edited(zmatrix, { tool: "set", atoms: [0, 1], value: 1.1 });
    expect(longer.text).toBe(zmatrix.replace("0.96", "1.1"));
    expect(longer.note).toContain("2 places");
    const wider = await edited(zmatrix, { tool: "set", atoms: [2, 0, 1], value: 120 });
    expect(wider.text).toBe(zmatrix.replace("104", "120"));
    const { text, note } = await edited(zmatrix, { tool: "change", atoms: [0], element: "S" });
    expect(text).toMatch(/xyz: \|\n +S .* # top\n.*\n.*\n +# Å\n/);
    expect(note).toContain("The Z-matrix became coordinates.");
  });

  test("keeps a Z-matrix that a scan needs, and tells when atoms are renumbered", async () => {
    const scan = `${zmatrix}run:\n  - scan: {variable: a, from: 90, to: 120}\n`;
    const answer = await editJob(scan, {}, CLEAN);
    expect(answer).toEqual({
      refused: true,
      note: expect.stringContaining("variable a") as string,
    });
    const frozen = "molecule: ethane\nrun:\n  - optimize: {freeze: [[1, 2]]}\n";
    expect((await edited(frozen, { tool: "delete", atoms: [2] })).note).toContain("renumbered");
  });

  test("takes the geometry that is shown", async () => {
    const { molecule: shown } = await read(xyz("H 0 0 0; H 0 0 0.9"));
    const edit = { tool: "change", atoms: [0], element: "D" } as const;
    const { text } = await editJob("molecule: hydrogen\n", {}, edit, shown);
    expect(measure((await read(text)).molecule, 0, 1)).toBeCloseTo(0.9, 6);
    expect((await editJob("molecule: water\n", {}, edit, shown)).refused).toBe(true);
  });

  test.each([
    ["molecule: water", addTo(0, "Xx"), '"Xx" is not an element'],
    ["molecule: water", addTo(0, "99C"), "not a known isotope"],
    ["molecule: water", addTo(7, "C"), "Choose them again"],
    ["molecule: [", CLEAN, "no sound molecule"],
    ["molecule: hydrogen", { tool: "delete", atoms: [0, 1] }, "needs an atom"],
    ["molecule: acetylene", { tool: "set", atoms: [2, 0, 1, 3], value: 60 }, "in line"],
    [xyz([...Array(301).keys()].map((z) => `He 0 0 ${3 * z}`).join("; ")), CLEAN, "up to 300"],
  ] as const)("is left alone, with the cause, by refusal %#", async (job, edit, cause) => {
    const note = expect.stringContaining(cause) as string;
    expect(await editJob(job, {}, edit)).toEqual({ refused: true, note });
  });
});

describe("atoms", () => {
  test("get hydrogens only when asked", async () => {
    const skeleton = await edited("molecule: C\n", addTo(0, "C"), addTo(1, "O"));
    expect(hillFormula(skeleton.molecule)).toBe("C2O");
    expect(hillFormula((await edited(skeleton.text, CLEAN)).molecule)).toBe("C2O");
    const { molecule, pointGroup } = await edited(skeleton.text, HYDROGENS);
    expect([hillFormula(molecule), molecule.multiplicity, pointGroup]).toEqual(["C2H6O", 1, "Cs"]);
    expect((await editJob("molecule: nitrogen", {}, HYDROGENS)).text).toBeUndefined();
  });

  // The library's structures come from the G2/97 set and from Psi4.
  test.each(
    "methane,ethylene,acetylene,benzene,acetamide,pyrrole,nitrobenzene,caffeine,ammonium,acetate,dimethyl sulfoxide".split(
      ",",
    ),
  )("of %s get back the hydrogens that were taken off, however they lie", async (name) => {
    const whole = libraryMolecule(name);
    const turns = fc.double({ min: 0, max: 6, noNaN: true });
    const skeleton = whole.atoms.filter(({ symbol }) => symbol !== "H");
    const order = fc.shuffledSubarray(skeleton, { minLength: skeleton.length });
    const holds = fc.asyncProperty(turns, order, async (turn, heavy) => {
      const matrix = rotation([0.6, 0, 0.8], turn);
      const moved = heavy.map((a) => ({
        ...a,
        position: add(apply(matrix, a.position), [1, 2, 3]),
      }));
      const { atoms = [] } = await editMolecule({ ...whole, atoms: moved }, HYDROGENS);
      expect(hillFormula({ atoms })).toBe(hillFormula(whole));
      expect(findBonds(atoms)).toHaveLength(findBonds(whole.atoms).length);
    });
    await fc.assert(holds, { seed: 1, numRuns: 4 });
  });

  test("that change get a bond of the right length, and those deleted take their hydrogens", async () => {
    const { molecule } = await edited("molecule: methane", {
      tool: "change",
      atoms: [1],
      element: "Cl",
    });
    expect(measure(molecule, 0, 1)).toBeCloseTo(1.78, 1);
    const methyl = await edited("molecule: ethane", { tool: "delete", atoms: [0] });
    expect([hillFormula(methyl.molecule), methyl.molecule.multiplicity]).toEqual(["CH3", 2]);
  });
});

describe("a distance, an angle or a torsion", () => {
  const carbonsOf = (molecule: Molecule) => {
    const bonds = findBonds(molecule.atoms).filter((b) =>
      b.every((i) => molecule.atoms[i].symbol === "C"),
    );
    const ends = bonds.flat();
    const chain = [ends.find((i) => ends.indexOf(i) === ends.lastIndexOf(i)) ?? ends[0]];
    for (const i of chain) {
      const next = bonds.flatMap((b) => (b.includes(i) ? b : [])).find((j) => !chain.includes(j));
      if (next !== undefined) chain.push(next);
    }
    return chain;
  };

  test.each([
    [2, 1.9],
    [3, 130],
    [4, -60],
  ])("of %i atoms moves the side of the last, rigidly", async (count, value) => {
    const before = libraryMolecule("butane");
    const atoms = carbonsOf(before).slice(0, count);
    const { molecule } = await edited("molecule: butane", { tool: "set", atoms, value });
    expect(measure(molecule, ...atoms)).toBeCloseTo(value, 3);
    expect(bondChanges(before, molecule).filter((by) => by > 1e-5)).toHaveLength(
      count === 2 ? 1 : 0,
    );
    const stays = before.atoms[atoms[0]].position.map((x) => expect.closeTo(x, 5) as number);
    expect(molecule.atoms[atoms[0]].position).toEqual(stays);
  });

  test.each([
    ["cyclohexane", 2, 1.8],
    ["cyclohexane", 3, 120],
    ["cyclohexane", 4, 0],
    ["benzene", 4, 20],
  ])("in the ring of %s, of %i atoms, leaves its other bonds", async (name, count, value) => {
    const before = libraryMolecule(name);
    const atoms = carbonsOf(before).slice(0, count);
    const { molecule, note } = await edited(`molecule: ${name}`, { tool: "set", atoms, value });
    expect(measure(molecule, ...atoms)).toBeCloseTo(value, 3);
    expect(bondChanges(before, molecule).filter((by) => by > 0.03)).toHaveLength(
      count === 2 ? 1 : 0,
    );
    expect(note).toContain("bent");
  });

  test("bends a straight molecule, and straightens a bent one", async () => {
    const set = (value: number) => ({ tool: "set", atoms: [1, 0, 2], value }) as const;
    expect((await edited("molecule: water", set(180))).pointGroup).toBe("Dinfh");
    const { molecule } = await edited("molecule: water", set(180), set(95));
    expect(measure(molecule, 1, 0, 2)).toBeCloseTo(95, 3);
  });
});

describe("cleaning up", () => {
  // The reference length and angle of water in MMFF94's parameter tables (atom types 70 and 31).
  test("gives water MMFF94's geometry, and leaves a ghost where it is", async () => {
    const job = xyz("H 0 0 1.1; @Ne 0 4 0; O 0 0 0; D 0 0 -0.8");
    const { molecule, note } = await edited(job, CLEAN);
    expect(note).toBe("Cleaned up with MMFF94.");
    expect(measure(molecule, 0, 2)).toBeCloseTo(0.969, 2);
    expect(measure(molecule, 0, 2, 3)).toBeCloseTo(103.978, 1);
    expect(molecule.atoms[1]).toEqual((await read(job)).molecule.atoms[1]);
  });

  test("does not trust MMFF94 with carbon dioxide", async () => {
    const { molecule, pointGroup } = await edited(xyz("O 0 0.4 1.3; C 0 0 0; O 0 0 -1.1"), CLEAN);
    expect(pointGroup).toBe("Dinfh");
    expect(measure(molecule, 0, 1)).toBeCloseTo(1.17, 1);
    expect(measure((await read("molecule: {smiles: O=C=O}")).molecule, 0, 1)).toBeCloseTo(1.17, 1);
  });

  test.each([
    ["Se", "F", 6, "Oh"],
    ["As", "F", 5, "D3h"],
    ["Ge", "H", 4, "Td"],
    ["Se", "F", 4, "C2v"],
    ["Ga", "Cl", 3, "D3h"],
  ])("gives %s with %s × %i the shape of VSEPR", async (centre, ligand, count, group) => {
    const ligands = Array.from({ length: count }, () => addTo(0, ligand));
    const { pointGroup, note } = await edited(xyz(`${centre} 0 0 0`), ...ligands, CLEAN);
    expect([pointGroup, note]).toEqual([group, expect.stringContaining("VSEPR")]);
  });
});

test("symmetrising finds the group that the tolerance allows", async () => {
  const job = xyz("N 0 0 0.1; H 0.95 0 -0.27; H -0.47 0.81 -0.28; H -0.45 -0.83 -0.25");
  const symmetrise = (tolerance: number) => ({ tool: "symmetrise", atoms: [], tolerance }) as const;
  const { note, pointGroup } = await edited(job, symmetrise(0.1));
  expect([pointGroup, note]).toEqual(["C3v", expect.stringContaining("Made it C3v.")]);
  expect(await editJob(job, {}, symmetrise(0.001))).toEqual({
    note: "No symmetry within 0.001 Å. Try a larger tolerance.",
  });
});

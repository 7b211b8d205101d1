import { expect, test } from "vitest";
import { movedTo } from "../../src/app/store/paths";
import { checkJob } from "../../src/languages/native/check";
import { rewriteJob } from "../../src/worker/rewrite-job";

async function moleculeOf(text = "") {
  const { molecule, problems } = await checkJob(text);
  expect(problems.filter(({ severity }) => severity === "error")).toEqual([]);
  if (!molecule) throw new Error("No molecule");
  return molecule;
}

test.each([
  "# a\nmolecule: hydroxide # b\nbasis: STO-3G # c\n",
  "# a\nMolecule: {name: oxygen} # b\n# c\nbasis: STO-3G\n",
  "# a\n{molecule: methylene, # b\n basis: STO-3G} # c\n",
  "molecule: # a\n\tunits: bohr # b\n\txyz: |\n\t\tD 0 0 0 # c\n\t\t18O 0 0 2\n\t\t@Ne 0 4 0\nbasis: STO-3G",
  "# a\nmolecule:\n  # b\n  xyz: |\n      H 0 0 0\n    H 0 0 1\n  charge: 1 # c\nbasis: STO-3G\n",
])("new coordinates keep comments, charge, spin, isotopes and ghosts: %j", async (text) => {
  const before = await moleculeOf(text);
  const molecule = movedTo(
    before,
    before.atoms.map((_, i) => [-1.25 * i, 0.1 * i * i, 0]),
  );
  const rewritten = rewriteJob(text, { molecule });
  expect(await moleculeOf(rewritten)).toEqual({
    ...molecule,
    atoms: molecule.atoms.map((atom) => ({
      ...atom,
      position: atom.position.map((x) => expect.closeTo(x, 5) as number),
    })),
  });
  for (const comment of ["# a", "# b", "# c"]) expect(rewritten).toContain(comment);
});

test("following a mode downhill looks for a free minimum first", () => {
  const follow = (run: string) => rewriteJob(`run: ${run}\n`, { downhill: true });
  expect(follow("[transitionState, frequencies, irc]")).toBe("run: [optimize, frequencies]\n");
  expect(follow("frequencies")).toBe("run:\n  - optimize\n  - frequencies\n");
  expect(follow("[optimize: {freeze: [[1, 2]], maxSteps: 9}, frequencies]")).toMatch(
    /^run: \[\{?optimize: \{maxSteps: 9\}\}?, frequencies\]/,
  );
});

test("a saddle search goes on from its last geometry, not from the reactant", () => {
  const text =
    "run:\n  - optimize # first\n  - transitionState: {product: HNC, maxSteps: 3}\n  - irc\n";
  expect(rewriteJob(text, { resume: "transitionState" })).toBe(
    "run:\n  # first\n  - transitionState: {maxSteps: 3}\n  - irc\n",
  );
});

test("more iterations are set in any spelling, and broken text is refused", () => {
  const more = (text: string) => rewriteJob(text, { maxIterations: 800 });
  expect(more("SCF: {max_iterations: 2}\n")).toBe("SCF: {max_iterations: 800}\n");
  expect(more("basis: x\n")).toBe("basis: x\nscf:\n  maxIterations: 800\n");
  expect(more("basis: [x\n")).toBeUndefined();
});

test("any key can be set or taken out, and its comments stay", () => {
  const text = "molecule: water # a\nBasis: STO-3G # b\n# c\ngrid: fine # d\nrun: [optimize]\n";
  const activeSpace = { electrons: 4, orbitals: 4 };
  const keys = { basis: "6-31G*", grid: null, activeSpace, densityFitting: true, "scf.x": null };
  expect(rewriteJob(text, { keys: { ...keys, "molecule.charge": -1 } })).toBe(
    "molecule:\n  name: water # a\n  charge: -1\nBasis: 6-31G* # b\n" +
      "activeSpace: {electrons: 4, orbitals: 4}\ndensityFitting: true\n# c\n# d\nrun: [optimize]\n",
  );
});

test("what was much to type stays as a comment when a name takes its place", () => {
  const text = "basis: {default: STO-3G, O: 3-21G}\nrun:\n  - scan: {from: 1}\n";
  const steps = "  - frequencies: {raman: true}\n";
  expect(
    rewriteJob(text + steps, { keys: { basis: "3-21G" }, steps: ["optimize", "frequencies"] }),
  ).toBe(
    "# {default: STO-3G, O: 3-21G}\nbasis: 3-21G\n" +
      `run:\n  # scan: {from: 1}\n  - optimize\n${steps}`,
  );
});

test.each(["xyz: >", "xyz:", "xyz: |"])("atoms under %j stay on their lines", async (key) => {
  const text = `molecule:\n  ${key}\n     H 0 0 0\n    H 0 0 1\n`;
  const rewritten = rewriteJob(text, { keys: { basis: "STO-3G" } });
  expect(await moleculeOf(rewritten)).toEqual(await moleculeOf(text));
});

test("a file takes the place of the molecule with its charge, and comments stay", () => {
  const job = "title: Old\nmolecule:\n  name: water\n  charge: 1 # ion\nbasis: 6-31G* # small\n";
  expect(rewriteJob(job, { newMolecule: { form: "file", text: "a.xyz", title: "a.xyz" } })).toBe(
    "title: a.xyz\n# ion\nmolecule: {file: a.xyz}\nbasis: 6-31G* # small\n",
  );
});

test("an odd name is quoted, and an empty job gets the key", () => {
  const keys = { basis: { file: "a, b.gbs" } };
  expect(rewriteJob("", { keys })).toBe('basis: {file: "a, b.gbs"}\n');
  expect(rewriteJob("# mine\n", { keys })).toMatch(/# mine\n+basis/);
});

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkJob } from "../../../src/languages/native/check";
import { WATER, WATER_JOB as JOB } from "../../water";

const ATOMS = ["O 0 0 0.1173", "H 0 0.7572 -0.4692", "H 0 -0.7572 -0.4692"];
const block = (lines: string[], indent = "    ") => lines.map((line) => indent + line).join("\n");
const HELIUM_SET = ["He 0", "S 1 1.00", "  0.77 1.0", "D 1 1.00", "  1.0 1.0", "****"];

describe("a sound job", () => {
  test("gives its molecule, the line of each atom, its group and its size", async () => {
    const check = await checkJob(JOB);
    expect(check).toMatchObject({
      problems: [],
      atomLines: [3, 4, 5],
      pointGroup: "C2v",
      basisSize: 7,
    });
    expect(check.molecule).toMatchObject({ charge: 0, multiplicity: 1 });
  });

  test.each([
    ["upper case", JOB.toUpperCase()],
    ["tabs", `molecule:\n\txyz: |\n${block(ATOMS, "\t\t")}\nbasis: STO-3G`],
    ["tabs below spaces", `molecule:\n    xyz: |\n${block(ATOMS, "\t")}\nbasis: STO-3G`],
    ["non-breaking spaces", JOB.replaceAll(" ", "\u00a0")],
    ["CRLF and a byte-order mark", `\ufeff${JOB.replaceAll("\n", "\r\n")}`],
    ["Markdown fences", `\`\`\`yaml\n${JOB}\`\`\`\n`],
    ["full-width letters", `${WATER}basis: ＳＴＯ－３Ｇ\nmethod: ＨＦ`],
    ["no bar", JOB.replace(" |", "")],
    ["a folded block", JOB.replace("|", ">-")],
    ["a first line further in", JOB.replace("    O", "        3\n    water\n    O")],
    ["one line", `molecule: {xyz: ${ATOMS.join("; ")}}\nbasis: “sto3g”`],
    ["JSON", JSON.stringify({ molecule: { xyz: ATOMS.join("\n") }, basis: "STO-3G" }, null, "\t")],
    ["an alias", `${WATER}basis: {O: &small STO-3G, H: *small}`],
    [
      "every other key",
      `${JOB}title: 1.10\nmethod: hf\nreference: Restricted\ncartesian: no\nfield: [0, −1D-3, +.5]\nstability: skip\nscf: {max_iterations: 5, convergence: 1e-6}\nmemory: 1.5 gb\nrun: [Energy, energy: {}]`,
    ],
  ])("may be typed with %s", async (_, text) => {
    const { molecule } = await checkJob(JOB);
    expect(await checkJob(text)).toMatchObject({ problems: [], molecule, basisSize: 7 });
  });

  test.each([
    ["molecule: Water", 3, 0, 1],
    ["molecule: {name: water, charge: 1}", 3, 1, 2],
    ["molecule: {name: oxygen, charge: -1}", 2, -1, 2],
    ["molecule:\n  smiles: [OH-]", 2, -1, 1],
    ["molecule:\n  zmatrix: |\n    N\n    N 1 1.1", 2, 0, 1],
    ["molecule: {file: w.xyz}", 3, 0, 1],
  ])("may have %j", async (text, atoms, charge, multiplicity) => {
    const { problems, molecule } = await checkJob(`${text}\nbasis: STO-3G`, {
      "w.xyz": block(ATOMS),
    });
    expect(problems).toEqual([]);
    expect(molecule).toMatchObject({ atoms: { length: atoms }, charge, multiplicity });
  });

  test("has the point group that its tolerance allows", async () => {
    const bent = WATER.replace("H 0 0.7572", "H 0 0.7672");
    const group = async (text: string) => (await checkJob(`${text}basis: STO-3G`)).pointGroup;
    expect(await group(bent)).toBe("Cs");
    expect(await group(`${bent}  symmetry: 0.05\n`)).toBe("C2v");
    expect(await group(`${WATER}  symmetry: false\n`)).toBe("C1");
  });

  test("may take a set for each element by name, from a file, or pasted", async () => {
    const molecule = "molecule: {xyz: He 0 0 0; Ne 0 0 3; Ar 0 0 7}\ncartesian: false\n";
    const basis = `basis:\n  default: STO-3G\n  ne: {file: ne.nw}\n  He: |\n${block(HELIUM_SET)}`;
    const files = { "ne.nw": "Ne SP\n9 1 1\nNe S\n1 1" };
    expect(await checkJob(molecule + basis, files)).toMatchObject({
      problems: [],
      basisSize: 6 + 5 + 9,
    });
  });
});

test.each([
  [`${WATER}basis: cc-pvdx`, 6, 8, /Did you mean cc-pVDZ\?/],
  [`${WATER}basis: {default: STO-3G, O: 6-31X}`, 6, 29, /Did you mean 6-31G\?/],
  [`${WATER}basis: {O: STO-3G}`, 6, 8, /No basis set is given for H/],
  [`${WATER}basis: {default: 6-31G(d,p)}`, 6, 18, /quote a name that has a comma/],
  [`${WATER}basis: mine.gbs`, 6, 8, /\{file: mine.gbs\}/],
  [`${WATER}basis: {file: mine.gbs}`, 6, 15, /"mine.gbs" is not among/],
  [`${WATER}basis: |\n  O 0\n  S 1 1.0\n    1.0 x`, 9, 9, /"x" is not a number/],
  [`${WATER}basis:`, 6, 1, /basis has no value/],
  [`${WATER}basis:STO-3G`, 6, 1, /A space must follow the colon/],
  [`${WATER}basis = STO-3G`, 6, 1, /not an equals sign/],
  [`${WATER}  basis: STO-3G`, 6, 3, /belongs at the top level/],
  [`${WATER}\tcharge: 1\nbasis: STO-3G`, 6, 2, /charge is indented so far/],
  ["basis: STO-3G", 1, 1, /no molecule/],
  ["# nothing", 1, 1, /The job is empty/],
  [ATOMS.join("\n"), 1, 1, /not a job/],
  [`${JOB}charge: 1`, 7, 1, /belongs under "molecule:"/],
  [`${JOB}Basis: 6-31G`, 7, 1, /basis is given twice/],
  [`${JOB}metod: HF`, 7, 1, /Did you mean method\?/],
  [`${JOB}latice: 4`, 7, 1, /Did you mean lattice\? It is not available/],
  [`${JOB}lattice: 4`, 7, 1, /lattice is not available in this version/],
  [`${JOB}method: ccsdt`, 7, 9, /CCSDT is not available in this version. Use HF/],
  [`${JOB}method: DFT`, 7, 9, /Name the functional/],
  [`${JOB}method: KT3-D3(BJ)`, 7, 9, /No damping parameters/],
  [`${JOB}method: {B88: 1, LPY: 1}`, 7, 9, /Did you mean LYP\?/],
  [`${JOB}method: B3LPY`, 7, 9, /Did you mean B3LYP\?/],
  [`${JOB}run:\n  - energy\n  - nmr`, 9, 5, /nmr is not available/],
  [`${JOB}run: [optimise]`, 7, 7, /Did you mean optimize\?/],
  [`${JOB}run: [energy: {roots: 5}]`, 7, 16, /Unknown key "roots"/],
  [`${JOB}method: UHF\nreference: restricted`, 8, 12, /UHF cannot have a restricted reference/],
  [`${WATER}  charge: 1\nbasis: STO-3G\nmethod: RHF`, 8, 9, /Use UHF or ROHF/],
  [`${JOB}stability: folow`, 7, 12, /Did you mean follow\?/],
  [`${JOB}field: [0, 0.01]`, 7, 8, /three numbers/],
  [`${JOB}field: [0, 0, 0.01\n`, 8, 1, /bracket is not closed/],
  [`${JOB}scf:\n\tconvergence: 0,001`, 8, 15, /decimal point/],
  [`${JOB}scf: 100`, 7, 6, /maxIterations and convergence/],
  [`${JOB}memory: 512`, 7, 9, /with its unit/],
  [`${JOB}memory: 1 KiB`, 6, 8, /needs about .*more memory/],
  [`${JOB}title: Water: a test`, 7, 8, /in quotes/],
  [`${JOB}---\n${JOB}`, 7, 1, /one job/],
  [JOB.replace("H 0 0.7", "Hh 0 0.7"), 4, 5, /"Hh" is not an element/],
  [JOB.replace("    H 0 0.7572", "\tH 0 0,7572"), 4, 6, /decimal comma/],
  [JOB.replace("-0.7572", "0.7572"), 5, 5, /coincide/],
  [`${WATER}  charge: 1\n  multiplicity: 1\nbasis: STO-3G`, 7, 17, /9 electrons/],
  [`${WATER}  charge: -6\nbasis: STO-3G`, 7, 8, /7 orbitals, too few for 8/],
  [`${WATER}  name: water\nbasis: STO-3G`, 6, 3, /both xyz and name/],
  ["molecule: {xyz: Xe 0 0 0}\nbasis: 6-31G", 2, 8, /6-31G has no functions for Xe/],
  ["molecule: {xyz: Na 0 0 0, charge: 1}\nbasis: LANL2DZ", 2, 8, /replace 10 .* no electrons/],
  ["molecule: {xyz: Na 0 0 0, multiplicity: 4}\nbasis: LANL2DZ", 2, 8, /1 electron cannot/],
  ["molecule: {xyz: He 0 x 0}\nbasis: STO-3G", 1, 22, /"x" is not a number/],
  ["molecule: benzen\nbasis: STO-3G", 1, 11, /Did you mean benzene\?/],
  ["molecule: w.xyz\nbasis: STO-3G", 1, 11, /\{file: w.xyz\}/],
  ["molecule: {name: water, units: bohr}\nbasis: STO-3G", 1, 32, /Remove the units/],
  [`molecule: |\n${block(ATOMS)}\nbasis: STO-3G`, 1, 1, /put "xyz: \|"/],
  ["molecule: {file: bad.xyz}\nbasis: STO-3G", 1, 18, /^bad.xyz, line 2, column 7: "y"/],
])("%j is refused at %i:%i with %s", async (text, line, column, message) => {
  const { problems } = await checkJob(text, { "bad.xyz": "H 0 0 0\nH 0 0 y" });
  expect(problems[0]).toMatchObject({
    severity: "error",
    line,
    column,
    message: expect.stringMatching(message),
  });
});

test.each([
  [`${WATER}basis: cc-pVDZ-JKFIT`, /made for fitting.*You probably want cc-pVDZ\./],
  [`molecule: Na\nbasis: |\n${block(["Na SP", "1 1 1", "Na SP", "0.1 1 1"])}`, /core of Na/],
  [`${JOB}memory: 16 GB`, /can address 4 GiB/],
  [`molecule: {xyz: He 0 0 0}\nbasis: |\n${block(HELIUM_SET)}`, /taken as spherical/],
])("%j gets a warning", async (text, message) => {
  const { problems } = await checkJob(text);
  expect(problems).toMatchObject([
    { severity: "warning", message: expect.stringMatching(message) },
  ]);
});

test("every fault is listed with its extent, and the molecule is still given", async () => {
  const { problems, molecule } = await checkJob(`method: DMC\n${WATER}basis: cc-pvdx`);
  expect(problems).toMatchObject([
    { line: 1, column: 9, endColumn: 12 },
    { line: 7, column: 8, endColumn: 15 },
  ]);
  expect(molecule?.atoms).toHaveLength(3);
  expect((await checkJob(`${WATER}basis: {`)).molecule?.atoms).toHaveLength(3);
});

test.each([
  [`title: ${"x".repeat(2 ** 21)}`, /limit of 2 MiB/],
  [`title: ${"[".repeat(100_000)}`, /levels of nesting/],
  ["- ".repeat(100_000), /levels of nesting/],
  [`a: &a x\nb: [${"*a, ".repeat(101)}]`, /100 aliases/],
  ["a: b\n".repeat(100_000), /YAML tokens/],
  [`molecule:\n  xyz: |\n${"    H 0 0 0\n".repeat(10_001)}`, /at most 10000 atoms/],
])("limit %#", async (text, message) => {
  expect((await checkJob(text)).problems[0].message).toMatch(message);
});

test("a damaged job never throws, and each fault has a place", async () => {
  const sound = `${JOB}scf: {convergence: 1e-8}\nfield: [0, 0, 0]\nrun:\n  - energy: {}\n`;
  const slips = fc.string({ unit: fc.constantFrom(..."\n\t :-[]{},&*!|>'\"#?@%aH1") });
  const property = fc.asyncProperty(
    fc.nat(sound.length),
    fc.nat(20),
    slips,
    async (at, cut, slip) => {
      const { problems, basisSize } = await checkJob(
        sound.slice(0, at) + slip + sound.slice(at + cut),
      );
      expect(problems.length > 0 || basisSize !== undefined).toBe(true);
      for (const { line = 0, column = 0 } of problems)
        expect(Math.min(line, column)).toBeGreaterThan(0);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a job that names no basis set gets 6-31G*", async () => {
  expect(await checkJob(WATER)).toMatchObject({ problems: [], basisSize: 19 });
});

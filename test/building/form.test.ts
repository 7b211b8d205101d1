import { expect, test } from "vitest";
import { COMMON_BASES, PRESETS, TASKS } from "../../src/app/builder/form-choices";
import { METHODS } from "../../src/job/methods";
import { formChoices, readForm } from "../../src/worker/building/read-form";
import { rewriteJob } from "../../src/worker/rewrite-job";
import { read } from "./jobs";

test("every task and preset makes a sound job, and is read back as itself", async () => {
  for (const [n, { steps, needs }] of TASKS.entries()) {
    const preset = PRESETS[n % PRESETS.length];
    const { method, basis } = { ...preset, ...needs?.(preset) };
    const text = rewriteJob("molecule: water dimer\n", { steps, keys: { method, basis } }) ?? "";
    await read(text);
    expect(readForm(text)).toMatchObject({ steps, method, basis, hasMolecule: true });
  }
});

test("the form offers the methods of the registry, and basis sets that exist", () => {
  const { methods, bases } = formChoices();
  expect(methods.map(({ name }) => name)).toEqual(Object.keys(METHODS));
  expect(bases).toEqual(expect.arrayContaining(COMMON_BASES));
  expect(bases).not.toContain("cc-pVDZ-RI");
});

test("the form reads any spelling, and the defaults", () => {
  const text =
    "Molecule: {name: water, Charge: +1}\nBASIS: 6-31g(d)\nmethod: ub3lyp\nrun: Optimize";
  expect(readForm(text)).toMatchObject({
    basis: "6-31G*",
    method: "UB3LYP",
    steps: ["optimize"],
    charge: 1,
  });
  expect(readForm("")).toMatchObject({
    basis: "6-31G*",
    method: "HF",
    steps: [],
    hasMolecule: false,
  });
  expect(readForm("basis: [")).toBeUndefined();
});

test("what the form cannot express is left as it is by its other fields", () => {
  const rest =
    "basis: {default: STO-3G, O: 3-21G}\nmethod: {B88: 0.75, HF: 0.25}\n" +
    "run:\n  - scan: {distance: [1, 2], from: 1, to: 2} # stretch\n";
  const text = rewriteJob(`molecule: water\n${rest}`, { keys: { "molecule.charge": 1 } }) ?? "";
  expect(text).toBe(`molecule:\n  name: water\n  charge: 1\n${rest}`);
  expect(readForm(text)).toMatchObject({
    steps: ["scan"],
    method: undefined,
    basis: undefined,
    charge: 1,
  });
});

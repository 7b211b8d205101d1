import fc from "fast-check";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, expectTypeOf, test } from "vitest";
import type * as z from "zod/mini";
import { VERSION, type Entry } from "../../../src/app/workspace/state";
import { readWorkspace, Refusal, writeWorkspace } from "../../../src/app/workspace/storage/file";
import { readRecord } from "../../../src/app/workspace/storage/records";
import type * as shapes from "../../../src/app/workspace/storage/result-shape";
import type { Result } from "../../../src/job/result";
import type { Wavefunction } from "../../../src/methods/wavefunction";
import { SurfaceMaker } from "../../../src/properties/surfaces";
import { entryFor, hydrogen, SCAN } from "./entries";

/** Written by version 1, and unpacked. It must never be changed. */
const FIRST = readFileSync(new URL("version-1.tabinitio", import.meta.url), "utf8");
const HEADING = '{"format":"tabinitio-workspace","version":1,"jobs":1}\n';

const read = (content: string | Uint8Array) => readWorkspace(new Blob([Buffer.from(content)]));
const write = async (entries: Entry[]) =>
  (await writeWorkspace(entries.map((entry) => () => Promise.resolve(entry)))).file;

test("a file of version 1 gives its jobs, numbers and pictures", async () => {
  const [vibrating, scanned, unrun] = await read(FIRST);
  expect(vibrating.job.name).toBe("Hydrogen");
  // Szabo and Ostlund, Modern Quantum Chemistry, section 3.5.2: STO-3G gives 1.346 bohr.
  const [a, b] = vibrating.orbitals!.wavefunction!.molecule.atoms;
  expect(Math.abs(a.position[2] - b.position[2])).toBeCloseTo(1.346, 2);
  expect(vibrating.run?.result.vibrations?.frequencies).toHaveLength(1);
  const maker = new SurfaceMaker(scanned.orbitals!.pathWavefunctions[2]!);
  const { negative } = maker.make({ kind: "orbital", spin: "alpha", index: 1 });
  expect(negative.indices.length).toBeGreaterThan(100);
  expect(unrun.job.files).toEqual({ "helium.xyz": "1\nHélium\nHe 0 0 0\n" });
  expect(unrun.run).toBeUndefined();
});

test("every kind of result comes back bit for bit", async () => {
  // If these fail to compile, the shapes would refuse what the engine gives.
  expectTypeOf<Result>().toExtend<z.input<typeof shapes.result>>();
  expectTypeOf<Wavefunction>().toExtend<z.input<typeof shapes.wavefunction>>();
  const entries: Entry[] = [];
  for (const text of [
    hydrogen(SCAN),
    hydrogen("run: [optimize, frequencies: {raman: true, isotopologues: [1=D]}]"),
    hydrogen("run: [dynamics: {steps: 3}]\nfield: [0, 0, 0.01]"),
    hydrogen("method: B3LYP-D3\ndensityFitting: true\nrun: [gradient]"),
    hydrogen("run: [optimize: {maxSteps: 1}]"),
    'molecule: {xyz: "H 0 0 0"}\nbasis: STO-3G\nrun: [frequencies]',
    'molecule: {xyz: "Rb 0 0 0\\n@He 0 0 3"}\nbasis: def2-SVP',
    'molecule: {xyz: "N 0 0 0.1\\nH 1 0 0\\nH -0.5 0.866 0\\nH -0.5 -0.866 0"}\nbasis: STO-3G\nrun: [transitionState, irc]',
  ]) {
    const entry = await entryFor(text, '<b>"=1+1"</b>\u2028\n');
    expect(entry.run.result.energy, text).toBeLessThan(0);
    entries.push(entry);
  }
  const back = await readWorkspace(await write(entries));
  const withoutMinusZero = (value: unknown): unknown => JSON.parse(JSON.stringify(value));
  expect(withoutMinusZero(back)).toEqual(withoutMinusZero(entries));
  expect(back[0].orbitals?.wavefunction?.alpha.coefficients.data).toBeInstanceOf(Float64Array);
});

test("fields that a result has gained are kept, and the queue is not", async () => {
  const [{ job, run, orbitals }] = await read(FIRST);
  const later = { ...run!, result: { ...run!.result, later: { values: Float64Array.of(1 / 3) } } };
  const [back] = await readWorkspace(
    await write([{ job: { ...job, queued: 1 }, run: later, orbitals }]),
  );
  expect(back.run?.result).toEqual(later.result);
  expect(back.job.queued).toBeUndefined();
});

test("an unpacked file is read however an editor saved it", async () => {
  const clean = await read(FIRST);
  for (const saved of [
    `\ufeff${FIRST.replaceAll("\n", "\r\n")}\r\n`,
    FIRST.trimEnd(),
    Buffer.from(`\ufeff${FIRST}`, "utf16le"),
    Buffer.from(`\ufeff${FIRST}`, "utf16le").swap16(),
  ]) {
    expect(await read(saved)).toEqual(clean);
  }
});

test("records go through each upgrade that came after them", () => {
  const old = { version: 1, id: "a", script: "molecule: water", created: 0 };
  const upgrades = [
    (record: object) => ({ ...record, text: old.script }),
    (record: object) => ({ ...record, files: {} }),
  ];
  const job = { id: "a", text: "molecule: water", files: {}, created: 0 };
  expect(readRecord("job", old, upgrades)).toEqual(job);
  expect(() => readRecord("job", { ...old, version: 2 }, upgrades)).toThrow("job.text");
  expect(readRecord("job", { ...job, version: VERSION })).toEqual(job);
});

const packed = gzipSync(FIRST);
const flipped = packed.map((byte, at) => (at === packed.length >> 1 ? byte ^ 4 : byte));

test.each([
  ["empty", "", "not a Tabinitio workspace"],
  ["a job", "molecule: water\n", "not a Tabinitio workspace"],
  ["a picture", Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0xff), "not a Tabinitio workspace"],
  ["a bomb of zeros", gzipSync(Buffer.alloc(2 ** 24)), "not a Tabinitio workspace"],
  ["newer", FIRST.replace('"version":1', '"version":2'), "newer version"],
  ["newer inside", FIRST.replace('"run":{"version":1', '"run":{"version":2'), "newer version"],
  ["cut short", packed.subarray(0, -20), "cut short or damaged"],
  ["one bit off", flipped, "damaged"],
  ["a line short", FIRST.replace(/[^\n]*\n$/, ""), "does not hold the 3 jobs"],
  ["too many jobs", HEADING.replace('"jobs":1', '"jobs":1e6'), "larger than"],
  ["too many values", `${HEADING}[${"0,".repeat(5.1e6)}0]`, "larger than"],
  ["nested deeply", HEADING + "[".repeat(1e4) + "]".repeat(1e4), "job 1 is damaged"],
  ["no job", `${HEADING}null`, "job 1 is damaged"],
  ["markup for a number", FIRST.replace(/"stationary":true/, '"stationary":"<b>"'), "vibrations"],
  ["an atom short", FIRST.replace('"symbols":["H","H"]', '"symbols":["H"]'), "run.result"],
  ["a wrong matrix", FIRST.replace('"rows":2', '"rows":2000000'), "orbitals.wavefunction"],
  ["an absurd shell", FIRST.replace('"l":0', '"l":900'), "orbitals.wavefunction"],
])("a file that is %s is refused with its cause", async (_, content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});

test("no change of one letter gives anything but jobs or a refusal", async () => {
  const change = fc.tuple(fc.nat(FIRST.length - 1), fc.constantFrom(...'{}[]",:0-xe'));
  await fc.assert(
    fc.asyncProperty(change, async ([at, letter]) => {
      const outcome = await read(FIRST.slice(0, at) + letter + FIRST.slice(at + 1)).catch(
        (error: unknown) => error,
      );
      return outcome instanceof Refusal || (Array.isArray(outcome) && outcome.length === 3);
    }),
    { seed: 4, numRuns: 80 },
  );
});

test("a file cannot reach a prototype", async () => {
  const [{ job, run }] = await read(
    FIRST.replaceAll('"files":{}', '"files":{"__proto__":"x"}').replace(
      '"result":{',
      '"result":{"__proto__":{"polluted":true},',
    ),
  );
  expect(Object.getPrototypeOf(job.files)).toBe(Object.prototype);
  expect([run?.result, {}].some((each) => each && "polluted" in each)).toBe(false);
});

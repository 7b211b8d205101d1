import { resolve } from "node:path";
import { expect, test } from "vitest";
import { userFolder } from "./cli/built";
import { PYSCF_WATER_STO3G, WATER_JOB } from "./water";

const { node } = userFolder({
  "use.mjs": `
    import * as tabinitio from "tabinitio";
    const { run } = tabinitio;
    const text = ${JSON.stringify(WATER_JOB)};
    const kinds = new Set();
    const files = { "w.xyz": text.split("|")[1].split("basis")[0] };
    const results = await Promise.all([
      run(text, { threads: 2, onProgress: ({ kind }) => kinds.add(kind) }),
      run(new TextEncoder().encode(text), { threads: 1, memory: "256 MiB" }),
      run({ molecule: { file: "w.xyz", charge: 0 }, basis: "sto3g", title: null }, { files }),
      run({ molecule: { file: "use.mjs" }, basis: "sto3g" }),
      run(text, { threads: 0 }).catch(String),
    ]);
    console.log(JSON.stringify({ exports: Object.keys(tabinitio), kinds: [...kinds], results }));`,
  "typed.mts": `
    import { run, type Progress, type Result, type RunOptions } from "tabinitio";
    const options: RunOptions = { onProgress: (progress: Progress) => progress.kind };
    const result: Result = await run({ molecule: "water" }, options);
    // @ts-expect-error The energy is a number, if there is one.
    export const energy: string = result.energy;`,
});

test("the built library runs text, bytes and objects, and lets the process end", () => {
  const { status, stdout } = node("use.mjs");
  expect(status).toBe(0);
  const { exports, kinds, results } = JSON.parse(stdout);
  const energy = expect.closeTo(PYSCF_WATER_STO3G, 7);
  expect(exports).toEqual(["run"]);
  expect(kinds).toContain("scf");
  expect(results).toMatchObject([
    { energy, resources: { threads: 2 } },
    { energy, resources: { threads: 1 } },
    { energy },
    { status: "error" },
    expect.stringContaining("RangeError: threads"),
  ]);
  expect(results[3].error).toEqual({
    message: expect.stringContaining("not among the job's files"),
  });
});

test("it comes with types", () => {
  const tsc = resolve("node_modules/typescript/bin/tsc");
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2023"];
  expect(node(tsc, ...flags, "typed.mts")).toMatchObject({ status: 0, stdout: "" });
});

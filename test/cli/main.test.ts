import { expect, test } from "vitest";
import { version } from "../../package.json";
import { PYSCF_WATER_STO3G, WATER, WATER_JOB } from "../water";
import { userFolder } from "./built";

const FRAME = "3\n2\nO 0 0 0.1173\nH 0 0.7572 -0.4692\nH 0 -0.7572 -0.4692\n";

const { node } = userFolder({
  "water.yaml": WATER_JOB,
  "typo.yaml": `${WATER}basis: cc-pvdx\n`,
  "sub/job.yaml": "molecule: {file: frames.xyz}\nbasis: STO-3G",
  "sub/frames.xyz": FRAME + FRAME,
  "set.nw": "BASIS\nHe S\n1 1\nH S\n1 1\nEND\nECP\nI nelec 46\nEND",
  "bad.xyz": "H 0 0 0\nH 0 0 y",
});

const tabinitio = (line: string) => node("node_modules/tabinitio/dist/cli.js", ...line.split(" "));
const json = (line: string) => JSON.parse(tabinitio(`${line} --json`).stdout);

test("run prints a report, with progress on standard error", () => {
  const { status, stdout, stderr } = tabinitio("run water.yaml");
  expect(status).toBe(0);
  expect(stdout).toMatch(/Total energy +-74\.9630231\d\d +hartree/);
  expect(stderr).toMatch(/^SCF 1: /m);
});

test.each([1, 2])("run --json on %i threads reads files beside the job", (threads) => {
  const result = json(`run sub/job.yaml --threads ${threads} --memory 256MiB`);
  expect(Math.abs(result.energy - PYSCF_WATER_STO3G)).toBeLessThan(2e-8);
  expect(result.resources.threads).toBe(threads);
});

test("a fault is shown in its line", () => {
  expect(tabinitio("run typo.yaml")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: `typo.yaml:6:8: Unknown basis set "cc-pvdx". Did you mean cc-pVDZ?
  basis: cc-pvdx
         ^
`,
  });
  expect(json("run typo.yaml")).toMatchObject({ status: "error", error: { line: 6, column: 8 } });
});

test.each([
  ["run missing.yaml", 1, /"missing.yaml" does not exist/],
  ["run sub", 1, /is a folder/],
  ["run water.yaml --memory 1KiB", 1, /needs about/],
  ["inspect bad.xyz", 1, /"y" is not a number/],
  ["run", 2, /takes one file/],
  ["water.yaml", 2, /tabinitio run water.yaml/],
  ["run water.yaml --thread 2", 2, /Did you mean --threads\?/],
  ["run water.yaml --threads 0", 2, /from 1 up/],
  ["run water.yaml --memory 512", 2, /with its unit/],
  ["run water.yaml --port 80", 2, /does not go with/],
  ["--port 70000", 2, /to 65535/],
])("%s ends with status %i, and with --json still prints a result", (line, status, message) => {
  expect(tabinitio(line)).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(json(line)).toMatchObject({ schemaVersion: 1, status: "error" });
});

test("inspect summarises geometries, basis sets and jobs", () => {
  expect(json("inspect sub/frames.xyz")).toMatchObject({ atoms: 3, formula: "H2O", frames: 2 });
  expect(json("inspect set.nw")).toMatchObject({ elements: ["H", "He"], corePotentials: ["I"] });
  expect(json("inspect water.yaml")).toMatchObject({ status: "ok", kind: "job", basisSize: 7 });
  expect(tabinitio("inspect set.nw").stdout).toMatch(/^core potentials +I$/m);
});

test("--help and --version", () => {
  expect(tabinitio("run --help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("--threads N"),
  });
  expect(tabinitio("--version").stdout).toBe(`${version}\n`);
});

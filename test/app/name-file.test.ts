import { expect, test } from "vitest";
import { nameFile } from "../../src/worker/name-file";

test("a file takes the place of the molecule, and comments stay", () => {
  const job = "title: Old\nmolecule:\n  name: water\n  charge: 1\nbasis: 6-31G* # small\n";
  expect(nameFile(job, "molecule", "a.xyz")).toBe(
    "title: a.xyz\nmolecule: {file: a.xyz}\nbasis: 6-31G* # small\n",
  );
});

test("an odd name is quoted, and an empty job gets the key", () => {
  expect(nameFile("", "basis", "a, b.gbs")).toBe('basis: {file: "a, b.gbs"}\n');
});

test("a job that does not parse is left as it is", () => {
  expect(nameFile("molecule: [", "molecule", "a.xyz")).toBe("molecule: [");
});

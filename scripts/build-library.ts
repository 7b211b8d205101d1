// Writes src/chem/library/molecules.json from the recipes in library/. Takes about fifteen minutes:
//   apt-get install psi4 xtb python3-ase && npx tsx scripts/build-library.ts
import { writeFileSync } from "node:fs";
import { buildMolecule } from "../src/chem/build-molecule";
import { hillFormula } from "../src/chem/formula";
import type { Atom } from "../src/chem/molecule";
import { findSymmetry, standardOrientation } from "../src/chem/symmetry/symmetry";
import { readSmiles } from "../src/formats/smiles";
import { readXyz } from "../src/formats/xyz";
import { inorganic } from "./library/inorganic";
import { ionsAndRadicals } from "./library/ions-and-radicals";
import { organic } from "./library/organic";
import { optimizeWithPsi4, optimizeWithXtb, readFromAse, xyzRows } from "./library/programs";
import type { Recipe, Start } from "./library/recipe";

const CREDIT =
  "G2/97: Curtiss, Raghavachari, Redfern and Pople, J. Chem. Phys. 106, 1063 (1997). " +
  "S22: Jurečka, Šponer, Černý and Hobza, Phys. Chem. Chem. Phys. 8, 1985 (2006). " +
  "Both as distributed with ASE 3.22.1. The rest were optimised for this project.";

/** Bohr. A start may be forced into its point group; a minimum must have it already. */
const START_TOLERANCES = [1e-4, 0.01, 0.1, 0.3, 0.6];
const MINIMUM_TOLERANCES = [1e-4, 0.003, 0.02];

function symmetrize(atoms: readonly Atom[], pointGroup: string, tolerances: number[]): Atom[] {
  const found = tolerances.map((tolerance) => findSymmetry({ atoms }, tolerance).pointGroup);
  if (!found.includes(pointGroup)) throw new Error(`Not ${pointGroup} but ${found.join(", ")}`);
  return standardOrientation(atoms, tolerances[found.indexOf(pointGroup)]);
}

function chargeOf(formula: string): number {
  const [, size = 1, sign] = /(?:\^(\d))?([+-])$/.exec(formula) ?? [];
  return sign ? Number(sign + size) : 0;
}

/** The geometry, and the words that credit it. */
async function make([, formula, pointGroup, source, multiplicity]: Recipe): Promise<
  [Atom[], string]
> {
  const prepare = async (start: Start) => {
    const rough = typeof start === "string" ? (await readSmiles(start)).atoms : start;
    const atoms = pointGroup === "C1" ? rough : symmetrize(rough, pointGroup, START_TOLERANCES);
    return buildMolecule({ atoms, charge: chargeOf(formula), multiplicity });
  };
  switch (source.kind) {
    case "atom":
      return [readXyz(`${formula.replace(/\W.*/, "")} 0 0 0`).atoms, "lone atom"];
    case "g2":
      return [readFromAse("g2", source.key), "MP2(full)/6-31G*, G2/97 set"];
    case "s22":
      return [readFromAse("s22", source.key), "CCSD(T), S22 set"];
    case "psi4":
      return [optimizeWithPsi4(await prepare(source.start), source.level), `${source.level}, Psi4`];
    case "xtb": {
      // A restart from a saddle point can stop just short of the symmetric minimum.
      const first = optimizeWithXtb(await prepare(source.start));
      const symmetric = findSymmetry({ atoms: first }).pointGroup === pointGroup;
      return [symmetric ? first : optimizeWithXtb(await prepare(first)), "GFN2-xTB, xtb"];
    }
  }
}

const rows: string[] = [];
for (const recipe of [...inorganic, ...organic, ...ionsAndRadicals]) {
  const [names, formula, pointGroup, , multiplicity = 1] = recipe;
  const [name, ...aliases] = names.split("; ");
  try {
    const [found, source] = await make(recipe);
    const atoms = symmetrize(found, pointGroup, MINIMUM_TOLERANCES);
    const [hill, charge] = [hillFormula({ atoms }), chargeOf(formula)];
    const entry = { name, aliases, formula, hill, charge, multiplicity, pointGroup, source };
    rows.push(JSON.stringify({ ...entry, xyz: xyzRows(atoms, 5).join(";") }));
    console.log(`${name}: ${source}`);
  } catch (error) {
    console.error(`${name} FAILED: ${String(error).slice(0, 200)}`);
    process.exitCode = 1;
  }
}

writeFileSync(
  new URL("../src/chem/library/molecules.json", import.meta.url),
  `{"credit":${JSON.stringify(CREDIT)},"molecules":[\n${rows.join(",\n")}\n]}\n`,
);

// The outside programs and data behind the library. Each optimiser also takes the Hessian, and
// throws unless it has found a minimum.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Atom, Molecule } from "../../src/chem/molecule";
import { BOHR_IN_ANGSTROM } from "../../src/chem/units";
import { readXyz } from "../../src/formats/xyz";

/** cm⁻¹. An imaginary frequency smaller than this is numerical noise. */
const NOISE = 10;

/** In ångström, with no needless zeros. */
export const xyzRows = (atoms: readonly Atom[], decimals: number): string[] =>
  atoms.map(({ symbol, position }) =>
    [symbol, ...position.map((x) => Number((x * BOHR_IN_ANGSTROM).toFixed(decimals)))].join(" "),
  );

/** Runs a program on one input, unless an earlier run has. Returns a reader of its files. */
function run(command: string[], inputName: string, input: string): (file: string) => string {
  const digest = createHash("sha1")
    .update(JSON.stringify([command, input]))
    .digest("hex");
  const cwd = join(tmpdir(), "tabinitio-library", digest);
  if (!existsSync(join(cwd, "log"))) {
    mkdirSync(cwd, { recursive: true });
    writeFileSync(join(cwd, inputName), input);
    const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
    const log = execFileSync(command[0], command.slice(1), { cwd, env, stdio: "pipe" });
    writeFileSync(join(cwd, "log"), log);
  }
  return (file) => readFileSync(join(cwd, file), "utf8");
}

function checkMinimum(frequencies: readonly number[]): void {
  const lowest = Math.min(...frequencies);
  if (!(frequencies.length > 0 && lowest > -NOISE)) throw new Error(`No minimum: ${lowest} cm⁻¹`);
}

const DUMP_ASE = `
import json
from ase.data import g2, s22
from ase.symbols import string2symbols
def rows(entry):
    atoms = zip(string2symbols(entry["symbols"]), entry["positions"])
    return "\\n".join(" ".join(map(str, [symbol, *position])) for symbol, position in atoms)
sets = {"g2": (g2.data, g2.molecule_names), "s22": (s22.data, s22.s22)}
print(json.dumps({s: {n: rows(data[n]) for n in names} for s, (data, names) in sets.items()}))`;

export function readFromAse(set: "g2" | "s22", key: string): Atom[] {
  const dump = run(["/usr/bin/python3", "dump.py"], "dump.py", DUMP_ASE)("log");
  return readXyz((JSON.parse(dump) as Record<string, Record<string, string>>)[set][key]).atoms;
}

export function optimizeWithPsi4({ atoms, charge, multiplicity }: Molecule, level: string): Atom[] {
  // Psi4 has no analytic Hessian for open shells.
  const byDifferences = multiplicity === 1 ? "" : ", dertype=1";
  const input = `
import json
molecule m {
${charge} ${multiplicity}
${xyzRows(atoms, 10).join("\n")}
}
set reference ${multiplicity === 1 ? "rhf" : "uhf"}
set scf_type pk
set mp2_type conv
set g_convergence ${level.startsWith("MP2") ? "gau_verytight" : "gau_tight"}
optimize("${level}")
m.save_xyz_file("final.xyz", True)
energy, wfn = frequency("${level}", return_wfn=True${byDifferences})
with open("frequencies.json", "w") as out:
    json.dump([w.real - w.imag for w in wfn.frequency_analysis["omega"].data], out)
`;
  const read = run(["psi4", "input.dat"], "input.dat", input);
  checkMinimum(JSON.parse(read("frequencies.json")) as number[]);
  return readXyz(read("final.xyz")).atoms;
}

export function optimizeWithXtb(molecule: Molecule, restarts = 3): Atom[] {
  const { atoms, charge, multiplicity } = molecule;
  const options = `--ohess extreme --acc 0.01 --chrg ${charge} --uhf ${multiplicity - 1}`;
  const input = [atoms.length, "", ...xyzRows(atoms, 10), ""].join("\n");
  const read = run(["xtb", "start.xyz", ...options.split(" ")], "start.xyz", input);
  if (!read("log").includes("GEOMETRY OPTIMIZATION CONVERGED")) throw new Error("Not converged");
  if (restarts > 0 && read("log").includes("xtbhess.xyz")) {
    // At a saddle point, xtb writes a geometry displaced along the imaginary mode.
    const displaced = readXyz(read("xtbhess.xyz")).atoms;
    return optimizeWithXtb({ ...molecule, atoms: displaced }, restarts - 1);
  }
  const modes = read("vibspectrum").matchAll(/^ +\d+ +\w* +(-?\d+\.\d+) /gm);
  checkMinimum([...modes].map(([, frequency]) => Number(frequency)));
  return readXyz(read("xtbopt.xyz")).atoms;
}

// The jobs that the benchmark times, for us and for Psi4.
import { stringify } from "yaml";
import { BOHR_IN_ANGSTROM } from "../src/chem/units";
import { checkJob } from "../src/languages/native/check";

export interface Rung {
  readonly name: string;
  readonly molecule: string | { smiles: string };
  readonly job: { readonly basis: string; readonly [key: string]: unknown };
  /** What follows the molecule and the basis set in Psi4's input. It leaves the energy in `e`. */
  readonly psi4: string;
}

const CHOLESTEROL =
  "C[C@H](CCCC(C)C)[C@H]1CC[C@@H]2[C@@]1(CC[C@H]3[C@H]2CC=C4[C@@]3(CC[C@@H](C4)O)C)C";

// Psi4 keeps its integrals (pk) where that is its faster choice.
const [KEPT, DIRECT] = ["set scf_type pk", "set scf_type direct"];

const FROZEN = "set freeze_core true";
const CLUSTER = `${KEPT}\n${FROZEN}\nset qc_module fnocc\ne = energy("ccsd(t)")`;

export const LADDER: readonly Rung[] = [
  {
    name: "water HF/cc-pVTZ",
    molecule: "water",
    job: { basis: "cc-pVTZ" },
    psi4: `${KEPT}\ne = energy("hf")`,
  },
  {
    name: "benzene HF/cc-pVDZ",
    molecule: "benzene",
    job: { basis: "cc-pVDZ" },
    psi4: `${KEPT}\ne = energy("hf")`,
  },
  {
    name: "caffeine HF/6-31G*",
    molecule: "caffeine",
    job: { basis: "6-31G*" },
    psi4: `${DIRECT}\ne = energy("hf")`,
  },
  {
    name: "benzene B3LYP/6-31G*",
    molecule: "benzene",
    job: { basis: "6-31G*", method: "B3LYP" },
    psi4: `${KEPT}\ne = energy("b3lyp")`,
  },
  {
    name: "aspirin B3LYP/def2-SVP fitted gradient",
    molecule: "aspirin",
    job: { basis: "def2-SVP", method: "B3LYP", densityFitting: true, run: ["gradient"] },
    psi4: 'set scf_type df\ngradient("b3lyp")\ne = variable("current energy")',
  },
  {
    name: "ethanol HF/6-31G* optimised, with frequencies",
    molecule: "ethanol",
    job: { basis: "6-31G*", run: ["optimize", "frequencies"] },
    // The analytic Hessian of Debian's Psi4 crashes, so it differences gradients.
    psi4: `${KEPT}\ne = optimize("hf")\nfrequencies("hf", dertype=1)`,
  },
  {
    name: "benzene fitted MP2/cc-pVTZ",
    molecule: "benzene",
    job: { basis: "cc-pVTZ", method: "MP2", densityFitting: true },
    psi4: `set scf_type df\n${FROZEN}\ne = energy("mp2")`,
  },
  {
    name: "glycine CCSD(T)/cc-pVDZ",
    molecule: "glycine",
    job: { basis: "cc-pVDZ", method: "CCSD(T)" },
    psi4: CLUSTER,
  },
  {
    name: "water dimer CCSD(T)/cc-pVTZ",
    molecule: "water dimer",
    job: { basis: "cc-pVTZ", method: "CCSD(T)" },
    psi4: CLUSTER,
  },
  {
    name: "water FCI/6-31G, all electrons",
    molecule: "water",
    job: { basis: "6-31G", method: "FCI", frozenCore: false },
    psi4: `${KEPT}\ne = energy("fci")`,
  },
  {
    name: "cholesterol HF/3-21G",
    molecule: { smiles: CHOLESTEROL },
    job: { basis: "3-21G" },
    psi4: `${DIRECT}\ne = energy("hf")`,
  },
];

const WATER = "molecule: water\nbasis: cc-pVDZ\nmethod: CCSD(T)";
const casscf = (molecule: string, size: number): string =>
  `molecule: ${molecule}\nmethod: CASSCF\nactiveSpace: {electrons: ${size}, orbitals: ${size}}`;

/** Each is timed in a page that has already run `warmUp`. */
export const WARM_JOBS = [
  { name: "water CCSD(T)/cc-pVDZ", job: WATER, warmUp: WATER.replace("water", "ammonia") },
  {
    name: "ethene CASSCF(12,12)/6-31G*",
    job: casscf("ethene", 12),
    warmUp: casscf("nitrogen", 6),
  },
];

/** Both programs get the same coordinates, so that finding them is not timed. */
export async function inputsOf({
  molecule,
  job,
  psi4,
}: Rung): Promise<{ job: string; psi4: string }> {
  const checked = await checkJob(stringify({ molecule, ...job }));
  if (!checked.molecule) throw new Error(checked.problems[0].message);
  const lines = checked.molecule.atoms.map(({ symbol, position }) =>
    [symbol, ...position.map((x) => (x * BOHR_IN_ANGSTROM).toFixed(8))].join(" "),
  );
  const xyz = lines.join("\n");
  return {
    job: stringify({ molecule: { xyz }, ...job }),
    psi4: `memory 4 GB\nmolecule {\n${xyz}\n}\nset basis ${job.basis}\n${psi4}\nprint(e)\n`,
  };
}

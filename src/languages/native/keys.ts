// Every key of the job file. Steps are declared in job/steps/registry.ts.
import * as z from "zod/mini";
import { DEFAULT_MEMORY, MAX_MEMORY } from "../../job/memory";
import { METHODS } from "../../job/methods";
import { choice, flag, number, typed, wholeNumber, type Options } from "../../job/option";
import { formatSize, parseSize, SIZE_EXAMPLE } from "../../job/size";
import { STEPS } from "../../job/steps/registry";
import { GRIDS } from "../../methods/dft/grid-names";
import { SCF_DEFAULTS } from "../../methods/scf/defaults";
import { MULTIREFERENCE_KEYS } from "./active-space-keys";
import { SURROUNDINGS_KEYS } from "./surroundings-keys";

const fileName = (help: string) => typed(z.string(), "the name of a file", { help });

export const MOLECULE_KEYS = {
  xyz: {
    help: "An element and x, y, z on each line, or a whole XYZ file. `@Ne` is a ghost atom; `D`, `T` and `13C` are isotopes.",
    expects: "a block of text",
  },
  zmatrix: {
    help: "A Z-matrix, with angles in degrees. It may have variables and dummy atoms (`X`).",
    expects: "a block of text",
  },
  smiles: {
    help: "A SMILES string. Its hydrogens are added and a rough 3D geometry is made.",
    expects: "a SMILES string",
  },
  name: typed(z.string(), "a name", { help: "A molecule of the built-in library." }),
  file: fileName("An XYZ, Z-matrix, MOL or SDF file. Of several frames, the first is read."),
  charge: typed(z.int(), "a whole number", {
    help: "The total charge, in units of e.",
    default: "what the geometry states, else 0",
  }),
  multiplicity: typed(z.int(), "a whole number (1 for a singlet, 3 for a triplet)", {
    help: "The spin multiplicity 2S + 1: one more than the number of unpaired electrons.",
    default: "what the geometry states, else the lowest",
  }),
  units: choice(
    { angstrom: "Ångström, 10⁻¹⁰ m.", bohr: "Atomic units of length, 0.529 Å." },
    { help: "The unit of the lengths in `xyz`, `zmatrix` or `file`.", default: "angstrom" },
  ),
  symmetry: typed(
    z.union([z.boolean(), z.number().check(z.positive(), z.lte(0.5))]),
    "false, or a tolerance in ångström up to 0.5",
    {
      help:
        "How far an atom may lie from its symmetric place; `false` takes the molecule as C1. " +
        "It sets the point group, which labels orbitals and modes and which a search keeps. " +
        "It never changes the energy at a given geometry.",
      default: "true",
    },
  ),
} satisfies Options;

export const DEFAULT_BASIS = "6-31G*";

export const BASIS_KEYS = {
  default: {
    help: "The set of every element that has no key of its own, such as `O: cc-pVTZ`.",
    expects: "a name, a pasted set or {file: NAME}",
  },
  file: fileName("A basis set file in Gaussian94 or NWChem format, in place of `default`."),
} satisfies Options;

export const SCF_KEYS = {
  maxIterations: typed(z.int().check(z.gte(1), z.lte(10_000)), "a whole number from 1 to 10000", {
    help: "The iterations after which the SCF gives up.",
    default: String(SCF_DEFAULTS.maxIterations),
  }),
  convergence: typed(z.number().check(z.gte(1e-12), z.lte(1e-2)), "a number from 1e-12 to 0.01", {
    help: "The SCF ends when the largest element of the orbital gradient is below this, in hartree.",
    default: String(SCF_DEFAULTS.convergence),
  }),
} satisfies Options;

const setOrNone = z.union([z.boolean(), z.string()]);

export const FITTING_KEYS = {
  scf: typed(setOrNone, "the name of a fitting set, or false", {
    help: "The auxiliary set for J and K, such as `cc-pVTZ-JKFIT`.",
    default: "the JKFIT set that suits the basis set",
  }),
  correlation: typed(setOrNone, "the name of a fitting set, or false", {
    help: "The auxiliary set for a correlated method, such as `cc-pVTZ-RI`.",
    default: "the RI set that suits the basis set",
  }),
} satisfies Options;

export const CHOLESKY_THRESHOLD = 1e-6;

export const CORRELATION_KEYS = {
  maxIterations: wholeNumber(1, 10_000, {
    help: "The iterations after which a correlated method gives up.",
    default: "as suits the method",
  }),
  convergence: number(1e-12, 1e-2, {
    help: "The iterations end when the norm of the residual is below this.",
    default: "what gives the energy to 1e-8 hartree",
  }),
  cholesky: typed(
    z.union([z.boolean(), z.number().check(z.gte(1e-12), z.lte(1e-2))]),
    "true, false, or a threshold from 1e-12 to 0.01",
    {
      help: `Decomposes the integrals, to save memory. None is wrong by more than the threshold, which is ${CHOLESKY_THRESHOLD} for \`true\`.`,
      default: "false",
    },
  ),
} satisfies Options;

export const FRAGMENT_KEYS = {
  atoms: typed(
    z.array(z.int().check(z.gte(1))).check(z.minLength(1)),
    "atom numbers, as in [1, 2, 3]",
    {
      help: "The atoms of the fragment, counted from 1.",
    },
  ),
  charge: typed(z.int(), "a whole number", { help: "Its charge.", default: "0" }),
  multiplicity: typed(z.int().check(z.gte(1)), "a whole number from 1", {
    help: "Its spin multiplicity.",
    default: "the lowest",
  }),
} satisfies Options;

const strength = z.number().check(z.gte(-10), z.lte(10));
const size = z.pipe(z.pipe(z.string(), z.transform(parseSize)), z.number());

export const JOB_KEYS = {
  title: typed(z.string(), "a line of text", { help: "Heads the report." }),
  molecule: {
    help: "The atoms, charge and spin. `molecule: water` is short for `molecule: {name: water}`.",
    expects: "a name, or the keys below",
    keys: MOLECULE_KEYS,
  },
  fragments: {
    help: "The molecules of a complex, for `interaction`, `sapt` and a method that ends in `-CP`. Each is a list of atoms, or has the keys below.",
    expects: "a list, as in [[1, 2, 3], {atoms: [4], charge: 1}]",
    default: "the neutral pieces that bonds hold together",
    keys: FRAGMENT_KEYS,
  },
  basis: {
    help: "The basis set: a name such as `6-31G*`, a set pasted in Gaussian94 or NWChem format, a file, or a set for each element.",
    expects: "a name, a pasted set, or the keys below",
    default: DEFAULT_BASIS,
    keys: BASIS_KEYS,
  },
  method: {
    help:
      "The level of theory. A name may end in `-D3` or `-D3(BJ)` for a dispersion " +
      "correction and in `-CP` for a counterpoise correction, and begin with U or RO in place of `reference`. A functional of your own" +
      " is its parts with their weights, as in `{B88: 0.75, HF: 0.25, LYP: 1}`.",
    expects: "a name, or parts with their weights",
    default: "HF",
    choices: Object.entries(METHODS).map(([name, help]) => ({ name, help })),
  },
  grid: choice(GRIDS, {
    help: "The points on which a density functional is integrated.",
    default: "default; fine for excitations or a polarizability with diffuse functions",
  }),
  densityFitting: {
    help: "Fits the two-electron integrals with auxiliary functions. It pays for large basis sets, and shifts the energy slightly.",
    expects: "true, false, or {scf: NAME, correlation: NAME}",
    default: "false",
    keys: FITTING_KEYS,
  },
  reference: choice(
    {
      restricted: "Both spins have the same orbitals: RHF or RKS; ROHF or ROKS for an open shell.",
      unrestricted: "Each spin has its own orbitals: UHF or UKS.",
    },
    {
      help: "Whether the two spins share their orbitals.",
      default: "restricted for a singlet, else unrestricted",
    },
  ),
  cartesian: flag(
    { true: "6 d and 10 f functions in a shell.", false: "5 d and 7 f functions in a shell." },
    {
      help: "Cartesian functions in place of spherical ones.",
      default: "as the basis set was defined",
    },
  ),
  field: typed(
    z.tuple([strength, strength, strength]),
    "three numbers from -10 to 10, as in [0, 0, 0.001]",
    {
      help: "A uniform electric field in atomic units. It adds −μ·F to the energy, nuclei included.",
      default: "none",
    },
  ),
  ...SURROUNDINGS_KEYS,
  stability: choice(
    {
      check: "Warn if a lower solution lies nearby.",
      follow: "Go down to the lower solution, until it is stable.",
      skip: "Do not look for a lower solution.",
    },
    { help: "What to do about an SCF solution that is a saddle point.", default: "check" },
  ),
  scf: { help: "When the SCF iterations end.", expects: "the keys below", keys: SCF_KEYS },
  frozenCore: typed(
    z.union([z.boolean(), z.int().check(z.gte(0))]),
    "true, false, or a number of orbitals",
    {
      help: "The lowest orbitals, which a correlated method leaves uncorrelated. `true` is the chemical core, such as 1s from Li to Ne.",
      default: "true",
    },
  ),
  ...MULTIREFERENCE_KEYS,
  correlation: {
    help: "The iterations and integrals of a correlated method.",
    expects: "the keys below",
    keys: CORRELATION_KEYS,
  },
  memory: typed(size, SIZE_EXAMPLE, {
    help: `What the job may use, up to ${formatSize(MAX_MEMORY)}. Integrals that do not fit are computed again in each iteration.`,
    default: formatSize(DEFAULT_MEMORY),
  }),
  run: {
    help: "The steps, in order, each starting from the one before.",
    expects: "a list of steps",
    default: "energy",
    choices: STEPS.map(({ keyword, help }) => ({ name: keyword, help })),
  },
} satisfies Options;

/** Known by name, so that they get a better answer than "unknown". */
export const PLANNED_KEYS = ["integrals", "lattice"];

/** The key whose own keys pass `test`: "" for the top level. */
export function homeOfKey(test: (keys: string[]) => boolean): string | undefined {
  const levels = { "": JOB_KEYS, molecule: MOLECULE_KEYS, basis: BASIS_KEYS, scf: SCF_KEYS };
  return Object.entries(levels).find(([, keys]) => test(Object.keys(keys)))?.[0];
}

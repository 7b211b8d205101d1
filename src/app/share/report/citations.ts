// Which papers go with a method, a functional, a basis set or a core potential.
import type { PartName } from "../../../methods/dft/functionals/catalog";
import type { Reference } from "./references";

/** Methods that start from Hartree-Fock orbitals, by the name in the result. */
export const CORRELATED: Record<string, readonly Reference[] | undefined> = {
  MP2: ["mollerPlesset"],
  "SCS-MP2": ["mollerPlesset", "spinScaled"],
  MP3: ["mollerPlesset"],
  "MP4(SDQ)": ["mollerPlesset", "mp4"],
  MP4: ["mollerPlesset", "mp4"],
  CISD: ["davidson"],
  ...Object.fromEntries([0, 1, 2, 3].map((n) => [`CEPA(${n})`, ["cepa"]])),
  CC2: ["cc2"],
  CCD: ["cizek"],
  RCCSD: ["ccsd", "rccsd"],
  "RCCSD(T)": ["ccsd", "rccsd", "triples", "openTriples"],
  BCCD: ["brueckner"],
  "BCCD(T)": ["brueckner", "triples"],
  FCI: ["fci"],
  CASCI: ["fci"],
  CCSD: ["ccsd"],
  "CCSD(T)": ["ccsd", "triples"],
  QCISD: ["qcisd"],
  "QCISD(T)": ["qcisd"],
  CASSCF: ["casscf"],
  NEVPT2: ["casscf", "nevpt2"],
  "PC-NEVPT2": ["casscf", "nevpt2"],
};

const PARTS: Record<PartName, Reference> = {
  Slater: "dirac",
  B88: "b88",
  PW91x: "pw91",
  PBEx: "pbe",
  OPTX: "optx",
  KTx: "kt",
  TPSSx: "tpss",
  r2SCANx: "r2scan",
  "M06-Lx": "m06l",
  "M06-2Xx": "m06",
  "SR-B88": "shortRange",
  wB97Xx: "wb97x",
  VWN5: "vwn",
  "VWN-RPA": "vwn",
  PZ81: "pz81",
  PW92: "pw92",
  LYP: "lyp",
  P86: "p86",
  PW91c: "pw91",
  PBEc: "pbe",
  TPSSc: "tpss",
  r2SCANc: "r2scan",
  "M06-Lc": "m06l",
  "M06-2Xc": "m06",
  wB97Xc: "wb97x",
};

/** Functionals whose weights have a paper of their own. */
const MIXES: Record<string, Reference[]> = {
  B3LYP: ["b3", "b3lyp"],
  B3LYP5: ["b3", "b3lyp"],
  B3PW91: ["b3"],
  B2PLYP: ["b2plyp"],
  PBE0: ["pbe0"],
  BHandHLYP: ["halfAndHalf"],
  TPSSh: ["tpssh"],
  KT3: ["kt3"],
  "CAM-B3LYP": ["cam"],
};

export const functionalPapers = (name: string, parts: readonly string[]): Reference[] => [
  ...(MIXES[name] ?? []),
  ...parts.flatMap((part) => PARTS[part as PartName] ?? []),
];

/** For sets whose name fits, and only if an atomic number lies in the range. */
type Rule = readonly [name: RegExp, paper: Reference, from?: number, to?: number];

const BASIS_SETS: readonly Rule[] = [
  [/\bSTO-\dG/, "sto"],
  [/\bSTO-\dG/, "stoNa", 11, 18],
  [/\bSTO-\dG/, "stoSc", 21, 30],
  [/\b3-21\+*G/, "p321"],
  [/\b(3-21|4-31)\+*G/, "p321Na", 11, 18],
  [/\b3-21\+*G/, "p321K", 19, 20],
  [/\b3-21\+*G/, "p321K", 31, 36],
  [/\b(4|6)-31\+*G/, "p431"],
  [/\b6-31\+*G/, "p631"],
  [/\b6-31\+*G/, "p631Na", 11, 18],
  [/\b6-31\+*G/, "p631K", 19, 30],
  [/\b6-31\+*G/, "p631Ga", 31, 36],
  [/\b6-31\+*G\*/, "polarised"],
  [/\b6-311\+*G/, "p6311"],
  [/\b6-311\+*G/, "p6311Na", 11, 18],
  [/\b6-311\+*G/, "p6311Ga", 31, 36],
  [/G\(\dd/, "morePolarised"],
  [/\+G/, "diffuse"],
  [/\bcc-p/, "cc"],
  [/\bcc-p/, "ccHe", 2, 2],
  [/\bcc-p/, "ccAl", 13, 18],
  [/\bcc-p/, "ccSc", 21, 30],
  [/\bcc-p/, "ccGa", 31, 36],
  [/\baug-cc/, "aug"],
  [/\bd-aug-cc/, "ccHe"],
  [/\bcc-pCV/, "ccCore"],
  [/\bcc-pCV/, "ccWeighted", 13, 18],
  [/\bcc-pwCV/, "ccWeighted"],
  [/\+d\)Z/, "ccTightD", 13, 18],
  [/Z-DK\b/, "ccDk"],
  [/\bdef2-/, "def2"],
  [/\bdef2-\w+PD\b/, "def2Diffuse"],
  [/\bLANL2DZ/, "dunningHay", 1, 10],
  [/\bLANL2DZ/, "hayWadt", 11],
];

const DEF2_CORES: readonly [Reference, number, number][] = [
  ["coreAlkali", 37, 37],
  ["coreEarth", 38, 38],
  ["coreMetals", 39, 48],
  ["coreIn", 49, 51],
  ["coreTe", 52, 54],
  ["coreAlkali", 55, 55],
  ["coreEarth", 56, 56],
  ["coreMetals", 72, 80],
  ["coreIn", 81, 83],
  ["coreTe", 84, 86],
];

const CORE_POTENTIALS: readonly Rule[] = [
  ...DEF2_CORES.map((rule): Rule => [/\bdef2-/, ...rule]),
  [/\bLANL2DZ/, "hayWadt"],
];

const FITTING_SETS: readonly Rule[] = [
  [/\bcc-p\S*JKFIT/, "ccJkfit"],
  [/\bdef2\S*JKFIT/, "def2Jkfit"],
  [/\bcc-p\S*-RI\b/, "ccRi"],
  [/\bdef2\S*-RI\b/, "def2Ri"],
];

const papersBy =
  (rules: readonly Rule[]) =>
  (name: string, atomicNumbers: readonly number[]): Reference[] =>
    rules.flatMap(([pattern, paper, from = 1, to = Infinity]) =>
      pattern.test(name) && atomicNumbers.some((z) => z >= from && z <= to) ? [paper] : [],
    );

export const basisPapers = papersBy(BASIS_SETS);
export const corePapers = papersBy(CORE_POTENTIALS);
export const fittingPapers = papersBy(FITTING_SETS);

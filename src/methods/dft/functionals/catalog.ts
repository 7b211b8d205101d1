/** The names and recipes of the functionals. No formula is loaded from here. */
import { InputError } from "../../../chem/input-error";
import { didYouMean } from "../../../chem/suggest";

/** Exact exchange uses the operator exactExchange / r + longRangeExchange erf(omega r) / r. */
export interface Recipe {
  /** The weight of each part. */
  readonly parts: Record<string, number>;
  readonly exactExchange: number;
  readonly longRangeExchange?: number;
  /** Per bohr. */
  readonly omega?: number;
}

const FORMULA_HELP = {
  Slater: "Exchange of the uniform electron gas.",
  B88: "Becke's 1988 exchange, Slater's included.",
  PW91x: "Perdew-Wang 1991 exchange.",
  PBEx: "Perdew-Burke-Ernzerhof exchange.",
  OPTX: "Handy and Cohen's optimised exchange.",
  KTx: "Keal and Tozer's exchange, as in KT1.",
  TPSSx: "Tao-Perdew-Staroverov-Scuseria exchange.",
  r2SCANx: "r²SCAN exchange.",
  "M06-Lx": "M06-L exchange.",
  "M06-2Xx": "The local exchange of M06-2X, already scaled to go with 0.54 of HF.",
  "SR-B88": "Short-range B88 exchange, as in CAM-B3LYP. Needs omega.",
  wB97Xx: "The short-range local exchange of ωB97X, already scaled. Needs omega.",
  VWN5: "Vosko-Wilk-Nusair correlation, fitted to the Monte Carlo electron gas.",
  "VWN-RPA": "Vosko-Wilk-Nusair correlation, fitted to the random-phase approximation.",
  PZ81: "Perdew-Zunger 1981 local correlation.",
  PW92: "Perdew-Wang 1992 local correlation.",
  LYP: "Lee-Yang-Parr correlation.",
  P86: "Perdew's 1986 correlation, PZ81 included.",
  PW91c: "Perdew-Wang 1991 correlation, PW92 included.",
  PBEc: "Perdew-Burke-Ernzerhof correlation, its local part included.",
  TPSSc: "Tao-Perdew-Staroverov-Scuseria correlation.",
  r2SCANc: "r²SCAN correlation.",
  "M06-Lc": "M06-L correlation.",
  "M06-2Xc": "M06-2X correlation.",
  wB97Xc: "ωB97X correlation.",
};

export type PartName = keyof typeof FORMULA_HELP;

/** The help of everything that a mix may name. */
export const PARTS: Record<string, string> = {
  HF: "Exact exchange.",
  "LR-HF": "Long-range exact exchange, with erf(ωr)/r for 1/r. Needs omega.",
  omega: "Not a weight: ω, per bohr, which divides short range from long.",
  ...FORMULA_HELP,
};

const RANGED_PARTS = ["LR-HF", "SR-B88", "wB97Xx"];

const functional = (
  help: string,
  parts: Partial<Record<PartName, number>>,
  exactExchange = 0,
  range: Pick<Recipe, "longRangeExchange" | "omega"> = {},
) => ({ help, recipe: { parts, exactExchange, ...range } });

/** The exchange of Becke, J. Chem. Phys. 98, 5648 (1993), which goes with 0.2 of exact exchange. */
const B3 = { Slater: 0.08, B88: 0.72 };

// Keal and Tozer, J. Chem. Phys. 121, 5654 (2004), weigh the bare gradient terms of OPTX and KTx.
// Those parts bring some Slater exchange with them, which is taken off again.
const [KT3_OPTX, KT3_KT] = [0.925452 / 1.43169, 0.004 / 0.006];
const KT3_SLATER = 1.092 - 1.05151 * KT3_OPTX - KT3_KT;

export const FUNCTIONALS: Record<string, { help: string; recipe: Recipe }> = {
  SVWN5: functional("The local density approximation, with VWN5 correlation.", {
    Slater: 1,
    VWN5: 1,
  }),
  "SVWN-RPA": functional("The local density approximation, with VWN-RPA correlation.", {
    Slater: 1,
    "VWN-RPA": 1,
  }),
  BLYP: functional("GGA: Becke exchange and Lee-Yang-Parr correlation.", { B88: 1, LYP: 1 }),
  BP86: functional("GGA: Becke exchange and Perdew's 1986 correlation.", { B88: 1, P86: 1 }),
  PW91: functional("The GGA of Perdew and Wang.", { PW91x: 1, PW91c: 1 }),
  PBE: functional("The GGA of Perdew, Burke and Ernzerhof.", { PBEx: 1, PBEc: 1 }),
  KT3: functional("Keal and Tozer's GGA, made for NMR shieldings.", {
    Slater: KT3_SLATER,
    OPTX: KT3_OPTX,
    KTx: KT3_KT,
    LYP: 0.864409,
  }),
  B3LYP: functional(
    "Hybrid GGA with 20% exact exchange and VWN-RPA local correlation.",
    { ...B3, "VWN-RPA": 0.19, LYP: 0.81 },
    0.2,
  ),
  B3LYP5: functional("B3LYP with VWN5 local correlation.", { ...B3, VWN5: 0.19, LYP: 0.81 }, 0.2),
  B3PW91: functional(
    "Hybrid GGA with 20% exact exchange and PW91 correlation.",
    { ...B3, PW92: 0.19, PW91c: 0.81 },
    0.2,
  ),
  PBE0: functional("PBE with 25% exact exchange.", { PBEx: 0.75, PBEc: 1 }, 0.25),
  BHandHLYP: functional("BLYP with 50% exact exchange.", { B88: 0.5, LYP: 1 }, 0.5),
  TPSS: functional("The meta-GGA of Tao, Perdew, Staroverov and Scuseria.", { TPSSx: 1, TPSSc: 1 }),
  TPSSh: functional("TPSS with 10% exact exchange.", { TPSSx: 0.9, TPSSc: 1 }, 0.1),
  r2SCAN: functional("The regularised and restored SCAN meta-GGA.", { r2SCANx: 1, r2SCANc: 1 }),
  "M06-L": functional("Minnesota meta-GGA without exact exchange.", { "M06-Lx": 1, "M06-Lc": 1 }),
  "M06-2X": functional(
    "Minnesota meta-GGA with 54% exact exchange.",
    { "M06-2Xx": 1, "M06-2Xc": 1 },
    0.54,
  ),
  "CAM-B3LYP": functional(
    "Range-separated hybrid: 19% exact exchange at short range, 65% at long.",
    { B88: 0.35, "SR-B88": 0.46, VWN5: 0.19, LYP: 0.81 },
    0.19,
    { longRangeExchange: 0.46, omega: 0.33 },
  ),
  wB97X: functional(
    "ωB97X, a range-separated hybrid: 16% exact exchange at short range, all at long.",
    { wB97Xx: 1, wB97Xc: 1 },
    0.157706,
    { longRangeExchange: 0.842294, omega: 0.3 },
  ),
};

const FUNCTIONAL_ALIASES = {
  LDA: "SVWN5",
  LSDA: "SVWN5",
  SVWN: "SVWN-RPA",
  PBEPBE: "PBE",
  PBE1PBE: "PBE0",
  PW91PW91: "PW91",
  TPSSTPSS: "TPSS",
  B3LYPG: "B3LYP",
  BHHLYP: "BHandHLYP",
  BHLYP: "BHandHLYP",
  omegaB97X: "wB97X",
};

const PART_ALIASES = { exact: "HF", Dirac: "Slater", Becke: "B88", ω: "omega" };

/** Letter case, hyphens, spaces and brackets do not count. */
const plain = (name: string): string =>
  name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[-‐–_\s()]/g, "")
    .replace("ω", "w")
    .replace("&", "and");

const spellings = (names: object, aliases: Record<string, string>): Map<string, string> =>
  new Map([
    ...Object.keys(names).map((name) => [plain(name), name] as const),
    ...Object.entries(aliases).map(([alias, name]) => [plain(alias), name] as const),
  ]);

const FUNCTIONAL_SPELLINGS = spellings(FUNCTIONALS, FUNCTIONAL_ALIASES);
const PART_SPELLINGS = spellings(PARTS, PART_ALIASES);

export function findFunctional(typed: string): { name: string; recipe: Recipe } | undefined {
  const name = FUNCTIONAL_SPELLINGS.get(plain(typed));
  return name === undefined ? undefined : { name, recipe: FUNCTIONALS[name].recipe };
}

function unknownPart(typed: string): InputError {
  const whole = findFunctional(typed);
  const names = Object.keys(PARTS);
  const mend = whole
    ? ` It is a whole functional, made of ${Object.keys(whole.recipe.parts).join(", ")}` +
      `${whole.recipe.exactExchange ? " and HF" : ""}: name those.`
    : didYouMean(typed, names) || ` The parts are ${names.join(", ")}.`;
  return new InputError(`${typed} is not a part of a functional.${mend}`);
}

/** A user's own functional, from the weights of names in PARTS. */
export function recipeOfMix(weights: Record<string, number>): Recipe {
  const named: Record<string, number> = {};
  for (const [typed, weight] of Object.entries(weights)) {
    const name = PART_SPELLINGS.get(plain(typed));
    if (name === undefined) throw unknownPart(typed);
    if (name in named) throw new InputError(`The mix names ${name} twice. Keep one.`);
    if (!Number.isFinite(weight)) throw new InputError(`${name} takes a number, such as 0.25.`);
    named[name] = weight;
  }
  const used = Object.fromEntries(Object.entries(named).filter(([, weight]) => weight !== 0));
  const { HF: exactExchange = 0, "LR-HF": longRangeExchange, omega, ...parts } = used;
  const ranged = RANGED_PARTS.find((name) => name in used);
  if (ranged && !(omega > 0)) {
    throw new InputError(`${ranged} needs a positive range parameter. Add one, as in omega: 0.33.`);
  }
  if (!ranged && omega !== undefined) {
    throw new InputError(`omega acts only on ${RANGED_PARTS.join(", ")}. Add one, or remove it.`);
  }
  if (Object.keys(used).length === 0) {
    throw new InputError("The mix is empty. Give parts and weights, as in {B88: 1, LYP: 1}.");
  }
  return {
    parts,
    exactExchange,
    ...(longRangeExchange !== undefined && { longRangeExchange }),
    ...(ranged && { omega }),
  };
}

/** The formula behind each name in the catalog. */
import type { Expression } from "../../../math/expression/graph";
import type { PartName } from "./catalog";
import * as correlation from "./correlation";
import { type Density, type Spin, sumOverSpins } from "./density";
import * as exchange from "./exchange";
import * as fitted from "./fitted";
import * as local from "./local-correlation";
import * as r2scan from "./r2scan";

export const FAMILIES = ["LDA", "GGA", "metaGGA"] as const;
export type Family = (typeof FAMILIES)[number];

export interface Part {
  readonly family: Family;
  /** Per volume. */
  readonly energy: (density: Density, omega: number) => Expression;
}

const perSpin = (family: Family, energy: (spin: Spin, omega: number) => Expression): Part => ({
  family,
  energy: (density, omega) => sumOverSpins(density, (spin) => energy(spin, omega)),
});

const perElectron = (family: Family, energy: (density: Density) => Expression): Part => ({
  family,
  energy: (density) => density.f("rho e", { e: energy(density) }),
});

const minnesotaCorrelation = (fit: fitted.Minnesota): Part => ({
  family: "metaGGA",
  energy: (density) => fitted.minnesotaCorrelation(density, fit),
});

export const FORMULAS: Record<PartName, Part> = {
  Slater: perSpin("LDA", exchange.slater),
  B88: perSpin("GGA", exchange.b88),
  PW91x: perSpin("GGA", exchange.pw91),
  PBEx: perSpin("GGA", exchange.pbe),
  OPTX: perSpin("GGA", exchange.optx),
  KTx: perSpin("GGA", exchange.kealTozer),
  TPSSx: perSpin("metaGGA", exchange.tpss),
  r2SCANx: perSpin("metaGGA", r2scan.exchange),
  "M06-Lx": perSpin("metaGGA", (spin) => fitted.minnesotaExchange(spin, fitted.M06_L)),
  "M06-2Xx": perSpin("metaGGA", (spin) => fitted.minnesotaExchange(spin, fitted.M06_2X)),
  "SR-B88": perSpin("GGA", exchange.shortRangeB88),
  wB97Xx: perSpin("GGA", fitted.wb97xExchange),
  VWN5: perElectron("LDA", local.vwn5),
  "VWN-RPA": perElectron("LDA", local.vwnRpa),
  PZ81: perElectron("LDA", local.pz81),
  PW92: perElectron("LDA", local.pw92),
  LYP: perElectron("GGA", correlation.lyp),
  P86: perElectron("GGA", correlation.p86),
  PW91c: perElectron("GGA", correlation.pw91),
  PBEc: perElectron("GGA", correlation.pbe),
  TPSSc: perElectron("metaGGA", correlation.tpss),
  r2SCANc: perElectron("metaGGA", r2scan.correlation),
  "M06-Lc": minnesotaCorrelation(fitted.M06_L),
  "M06-2Xc": minnesotaCorrelation(fitted.M06_2X),
  wB97Xc: { family: "GGA", energy: fitted.wb97xCorrelation },
};

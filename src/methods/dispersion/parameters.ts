/**
 * The damping parameters of D3, as Psi4 1.3.2 (dashparam.py) and simple-dftd3 (parameters.toml)
 * list them. s6 is 1 unless given. ωB97X has none: ωB97X-D3 and ωB97X-D3(BJ) are other functionals.
 */
import { findFunctional } from "../dft/functionals/catalog";

export type Damping = "zero" | "BJ";

export interface DampingParameters {
  /** Grimme, Antony, Ehrlich and Krieg, J. Chem. Phys. 132, 154104 (2010). */
  readonly zero: { readonly s6?: number; readonly s8: number; readonly sr6: number };
  /** Grimme, Ehrlich and Goerigk, J. Comput. Chem. 32, 1456 (2011). a2 is in bohr. */
  readonly BJ: {
    readonly s6?: number;
    readonly s8: number;
    readonly a1: number;
    readonly a2: number;
  };
}

const B3LYP = { zero: { s8: 1.703, sr6: 1.261 }, BJ: { s8: 1.9889, a1: 0.3981, a2: 4.4211 } };

export const DISPERSION_PARAMETERS: Record<string, Partial<DampingParameters>> = {
  HF: { zero: { s8: 1.746, sr6: 1.158 }, BJ: { s8: 0.9171, a1: 0.3385, a2: 2.883 } },
  BLYP: { zero: { s8: 1.682, sr6: 1.094 }, BJ: { s8: 2.6996, a1: 0.4298, a2: 4.2359 } },
  BP86: { zero: { s8: 1.683, sr6: 1.139 }, BJ: { s8: 3.2822, a1: 0.3946, a2: 4.8516 } },
  PW91: { BJ: { s8: 1.9598, a1: 0.6319, a2: 4.5718 } },
  PBE: { zero: { s8: 0.722, sr6: 1.217 }, BJ: { s8: 0.7875, a1: 0.4289, a2: 4.4407 } },
  B3LYP,
  B3LYP5: B3LYP,
  B3PW91: { zero: { s8: 1.775, sr6: 1.176 }, BJ: { s8: 2.8524, a1: 0.4312, a2: 4.4693 } },
  PBE0: { zero: { s8: 0.928, sr6: 1.287 }, BJ: { s8: 1.2177, a1: 0.4145, a2: 4.8593 } },
  BHandHLYP: { zero: { s8: 1.442, sr6: 1.37 }, BJ: { s8: 1.0354, a1: 0.2793, a2: 4.9615 } },
  TPSS: { zero: { s8: 1.105, sr6: 1.166 }, BJ: { s8: 1.9435, a1: 0.4535, a2: 4.4752 } },
  TPSSh: { zero: { s8: 1.219, sr6: 1.223 }, BJ: { s8: 2.2382, a1: 0.4529, a2: 4.655 } },
  r2SCAN: { BJ: { s8: 0.78981345, a1: 0.49484001, a2: 5.73083694 } },
  "M06-L": { zero: { s8: 0, sr6: 1.581 } },
  "M06-2X": { zero: { s8: 0, sr6: 1.619 } },
  "CAM-B3LYP": { zero: { s8: 1.217, sr6: 1.378 }, BJ: { s8: 2.0674, a1: 0.3708, a2: 5.4743 } },
  B2PLYP: {
    zero: { s6: 0.64, s8: 1.022, sr6: 1.427 },
    BJ: { s6: 0.64, s8: 0.9147, a1: 0.3065, a2: 5.057 },
  },
};

/** `method` is HF, RHF, UHF, ROHF or a functional, in any of its spellings. */
export function dispersionParameters(method: string): Partial<DampingParameters> {
  const name = /^(r|u|ro)?hf$/i.test(method) ? "HF" : (findFunctional(method)?.name ?? method);
  return DISPERSION_PARAMETERS[name] ?? {};
}

export const hasDispersionParameters = (method: string, damping: Damping): boolean =>
  damping in dispersionParameters(method);

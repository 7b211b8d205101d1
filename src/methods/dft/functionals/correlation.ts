/** Correlation energies per electron with gradient terms. The variables are those of `Density`. */
import type { Expression } from "../../../math/expression/graph";
import type { Density } from "./density";
import { PBE_BETA } from "./exchange";
import { pw92, pw92Precise, pz81 } from "./local-correlation";

export const PBE_GAMMA = (1 - Math.LN2) / Math.PI ** 2;

/** Lee, Yang and Parr, in the form of Miehlich et al., Chem. Phys. Lett. 157, 200 (1989). */
export const lyp = ({ f }: Density) =>
  f(
    `r = rho^(-1/3)
     omega = exp(-c r) / (1 + d r) rho^(-11/3)
     delta = c r + d r / (1 + d r)
     CF = 3/10 (3 pi^2)^(2/3)
     pairs = 2^(11/3) CF (rhoA^(8/3) + rhoB^(8/3)) + (47/18 - 7/18 delta) sigma
       - (5/2 - delta / 18) (sigmaAA + sigmaBB)
       - (delta - 11) / 9 (rhoA sigmaAA + rhoB sigmaBB) / rho
     rest = -4/3 rho^2 sigmaAB - rhoA^2 sigmaBB - rhoB^2 sigmaAA    # its terms in ρ² collected
     perVolume = -4 a / (1 + d r) rhoA rhoB / rho - a b omega (rhoA rhoB pairs + rest)
     perVolume / rho`,
    { a: 0.04918, b: 0.132, c: 0.2533, d: 0.349 },
  );

/** Perdew, Phys. Rev. B 33, 8822 (1986). */
export const p86 = (density: Density) =>
  density.f(
    `C = 0.001667 + top(rs) / bottom(rs)
     Phi = 1.745 * 0.11 (0.001667 + top(0)) / C sqrt(sigma) / rho^(7/6)
     d = sqrt((up^(5/3) + down^(5/3)) / 2)
     local + exp(-Phi) C sigma / (d rho^(7/3))`,
    {
      local: pz81(density),
      top: [0.002568, 0.023266, 7.389e-6],
      bottom: [1, 8.723, 0.472, 0.07389],
    },
  );

/**
 * ε + H of PW91 and PBE, where H = γφ³ ln(1 + β/γ t² (1 + At²) / (1 + At² + A²t⁴)). The two cancel
 * at large t, so they are taken under one logarithm.
 */
const withGradientTerm = ({ f }: Density, local: Expression, beta: number, gamma: number) =>
  f(
    `scale = gamma phi^3
     A = beta / gamma / expm1(-local / scale)
     y = A t2
     scale log1p(expm1(local / scale) / (1 + y + y^2))`,
    { local, beta, gamma },
  );

/** Perdew et al., Phys. Rev. B 46, 6671 (1992). */
export function pw91(density: Density): Expression {
  const [alpha, Cc0, Cx] = [0.09, 0.004235, -0.001667];
  const nu = (16 / Math.PI) * Math.cbrt(3 * Math.PI ** 2);
  const beta = nu * Cc0;
  return density.f(
    `Cc = top(rs) / bottom(rs) - Cx
     H1 = nu (Cc - Cc0 - 3/7 Cx) phi^3 t2 exp(-100 phi^2 s2)
     withH0 + H1`,
    {
      ...{ nu, Cc0, Cx, top: [0.002568, 0.023266, 7.389e-6], bottom: [1, 8.723, 0.472] },
      withH0: withGradientTerm(density, pw92(density), beta, beta ** 2 / (2 * alpha)),
    },
  );
}

/** Perdew, Burke and Ernzerhof, Phys. Rev. Lett. 77, 3865 (1996). */
export const pbe = (density: Density) =>
  withGradientTerm(density, pw92Precise(density), PBE_BETA, PBE_GAMMA);

/** Tao, Perdew, Staroverov and Scuseria, Phys. Rev. Lett. 91, 146401 (2003). */
export function tpss(density: Density): Expression {
  const both = pbe(density);
  const [alpha, beta] = density.spins.map((spin) => pbe(density.alone(spin)));
  return density.f(
    `z = tauW / tau
     gradZeta2 = atLeast(down^2 sigmaAA - 2 up down sigmaAB + up^2 sigmaBB, 0) / rho^2
     xi2 = gradZeta2 / (4 (3 pi^2 rho)^(2/3))
     C = C0(zeta^2) / (1 + xi2 (up^(-4/3) + down^(-4/3)) / 2)^4
     C = ifA(ifB(C))    # with one spin it cancels from the energy
     oneSpin = (ifA(up max(alpha, both)) + ifB(down max(beta, both))) / 2
     revPKZB = both (1 + C z^2) - (1 + C) z^2 oneSpin
     revPKZB (1 + d revPKZB z^3)`,
    { both, alpha, beta, d: 2.8, C0: [0.53, 0.87, 0.5, 2.26] },
  );
}

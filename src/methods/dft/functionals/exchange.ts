/** Exchange energies per volume, of one spin. The variables are those of `Spin`. */
import { factorial } from "../../../chem/basis/angular";
import type { Expression } from "../../../math/expression/graph";
import type { Spin } from "./density";

/** β of PBE correlation, with the digits that libxc has. */
export const PBE_BETA = 0.06672455060314922;

const series = (terms: number, coefficient: (n: number) => number): number[] =>
  Array.from({ length: terms }, (_, n) => coefficient(n));

const ARSINH_SERIES = series(
  9,
  (n) => ((-1 / 4) ** n * factorial(2 * n)) / (factorial(n) ** 2 * (2 * n + 1)),
);

/** x arsinh x, from x². Near zero the derivatives of the root would cancel, so a series serves. */
const xArsinhX =
  ({ f }: Spin) =>
  (y: Expression) =>
    f("ifLess(y, 0.005, y series(y), sqrt(y) log(sqrt(y) + sqrt(1 + y)))", {
      y,
      series: ARSINH_SERIES,
    });

export const slater = ({ f }: Spin) => f("slater");

/** Becke, Phys. Rev. A 38, 3098 (1988). */
export const b88 = (spin: Spin) =>
  spin.f("slater - beta rho^(4/3) x2 / (1 + 6 beta xArsinhX(x2))", {
    beta: 0.0042,
    xArsinhX: xArsinhX(spin),
  });

/** Perdew et al., Phys. Rev. B 46, 6671 (1992). */
export const pw91 = (spin: Spin) =>
  spin.f(
    `common = 1 + 0.19645 / 7.7956 xArsinhX(7.7956^2 s2)
     slater (common + (0.2743 - 0.1508 exp(-100 s2)) s2) / (common + 0.004 s2^2)`,
    { xArsinhX: xArsinhX(spin) },
  );

/** Perdew, Burke and Ernzerhof, Phys. Rev. Lett. 77, 3865 (1996). */
export const pbe = ({ f }: Spin) =>
  f("slater (1 + kappa - kappa / (1 + mu s2 / kappa))", {
    kappa: 0.804,
    mu: (PBE_BETA * Math.PI ** 2) / 3,
  });

/** Handy and Cohen, Mol. Phys. 99, 403 (2001). */
export const optx = ({ f }: Spin) =>
  f(`u = 1 - 1 / (1 + 0.006 x2)
     1.05151 slater - 1.43169 rho^(4/3) u^2`);

/** Keal and Tozer, J. Chem. Phys. 119, 3015 (2003). */
export const kealTozer = ({ f }: Spin) => f("slater - 0.006 sigma / (rho^(4/3) + 0.1)");

/** Tao, Perdew, Staroverov and Scuseria, Phys. Rev. Lett. 91, 146401 (2003). */
export const tpss = ({ f }: Spin) =>
  f(
    `p = s2
     z = tauW / tau
     alpha = (tau - tauW) / tauUniform
     qb = 9/20 (alpha - 1) / sqrt(1 + b alpha (alpha - 1)) + 2/3 p
     root = p sqrt(((tauUniform / tau)^2 + 1) / 2)    # sqrt((3z/5)²/2 + p²/2), smooth at p = 0
     top = (10/81 + c z^2 / (1 + z^2)^2) p + 146/2025 qb^2 - 73/405 qb root
       + (10/81)^2 p^2 / kappa + 2 sqrt(e) 10/81 (3/5 z)^2 + e mu p^3
     x = top / (1 + sqrt(e) p)^2
     slater (1 + kappa - kappa / (1 + x / kappa))`,
    { b: 0.4, c: 1.59096, e: 1.537, kappa: 0.804, mu: 0.21951 },
  );

const ATTENUATION_SERIES = series(16, (n) => (2 * (-1) ** n) / ((2 * n + 3) * factorial(n + 3)));

/**
 * The share of the exchange of a uniform gas with Fermi wave number k that erfc(ωr)/r keeps. Where
 * the attenuation is strong the closed form cancels to nothing, so its series serves.
 */
export const shortRangeShare = ({ f }: Spin, k: Expression, omega: number) =>
  f(
    `b = k / omega
     a = 1 / (2 b)
     closed = 1 - 8/3 a (sqrt(pi) (1 - erfc(b)) + (2 a - 4 a^3) exp(-b^2) - 3 a + 4 a^3)
     ifLess(b, 1, b^2 series(b^2), closed)`,
    { k, omega, series: ATTENUATION_SERIES },
  );

/** Iikura, Tsuneda, Yanai and Hirao, J. Chem. Phys. 115, 3540 (2001). */
export function shortRangeB88(spin: Spin, omega: number): Expression {
  const whole = b88(spin);
  const k = spin.f("(6 pi^2 rho)^(1/3) / sqrt(whole / slater)", { whole });
  return spin.f("whole share", { whole, share: shortRangeShare(spin, k, omega) });
}

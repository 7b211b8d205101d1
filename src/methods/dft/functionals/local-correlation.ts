/** Correlation energies per electron of the uniform gas. The variables are those of `Density`. */
import type { Expression } from "../../../math/expression/graph";
import type { Density } from "./density";

/** f(ζ), which runs from 0 without polarisation to 1 with one spin alone. */
const SPIN_FUNCTION = "fZeta = (up^(4/3) + down^(4/3) - 2) / (2^(4/3) - 2)";
/** f″(0) */
const CURVATURE = 4 / (9 * (Math.cbrt(2) - 1));

const interpolate = ({ f }: Density, para: Expression, ferro: Expression) =>
  f(`${SPIN_FUNCTION}; para + (ferro - para) fZeta`, { para, ferro });

/** With the spin stiffness, which is minus the third fit. */
const interpolateStiffly = ({ f }: Density, [para, ferro, third]: Expression[], curve: number) =>
  f(`${SPIN_FUNCTION}; para - third fZeta / curve (1 - zeta^4) + (ferro - para) fZeta zeta^4`, {
    para,
    ferro,
    third,
    curve,
  });

/** Vosko, Wilk and Nusair, Can. J. Phys. 58, 1200 (1980). */
const vwnFit = ({ f }: Density, A: number, b: number, c: number, x0: number) =>
  f(
    `x = sqrt(rs)
     Q = sqrt(4 c - b^2)
     angle = atan(Q / (2 x + b))
     shifted = log((x - x0)^2 / X(x)) + 2 (b + 2 x0) / Q angle
     A (log(x^2 / X(x)) + 2 b / Q angle - b x0 / X(x0) shifted)`,
    { A, b, c, x0, X: [c, b, 1] },
  );

export function vwn5(density: Density): Expression {
  const fits = [
    vwnFit(density, 0.0310907, 3.72744, 12.9352, -0.10498),
    vwnFit(density, 0.01554535, 7.06042, 18.0578, -0.325),
    vwnFit(density, 1 / (6 * Math.PI ** 2), 1.13107, 13.0045, -0.0047584),
  ];
  return interpolateStiffly(density, fits, CURVATURE);
}

export const vwnRpa = (density: Density) =>
  interpolate(
    density,
    vwnFit(density, 0.0310907, 13.072, 42.7198, -0.409286),
    vwnFit(density, 0.01554535, 20.1231, 101.578, -0.743294),
  );

/** Perdew and Zunger, Phys. Rev. B 23, 5048 (1981). */
const pzFit = ({ f }: Density, [gamma, beta1, beta2, A, B, C, D]: number[]) =>
  f(
    `dense = A log(rs) + B + C rs log(rs) + D rs
     dilute = gamma / (1 + beta1 sqrt(rs) + beta2 rs)
     ifLess(rs, 1, dense, dilute)`,
    { gamma, beta1, beta2, A, B, C, D },
  );

export const pz81 = (density: Density) =>
  interpolate(
    density,
    pzFit(density, [-0.1423, 1.0529, 0.3334, 0.0311, -0.048, 0.002, -0.0116]),
    pzFit(density, [-0.0843, 1.3981, 0.2611, 0.01555, -0.0269, 0.0007, -0.0048]),
  );

/** α₁ and β₁ to β₄ of Perdew and Wang, Phys. Rev. B 45, 13244 (1992). */
const PW92_FITS = [
  [0.2137, 7.5957, 3.5876, 1.6382, 0.49294],
  [0.20548, 14.1189, 6.1977, 3.3662, 0.62517],
  [0.11125, 10.357, 3.6231, 0.88026, 0.49671],
];

function perdewWang(density: Density, A: number[], curvature: number): Expression {
  const fits = PW92_FITS.map(([alpha, ...betas], i) =>
    density.f("-2 A (1 + alpha rs) log1p(1 / (2 A betas(sqrt(rs))))", {
      A: A[i],
      alpha,
      betas: [0, ...betas],
    }),
  );
  return interpolateStiffly(density, fits, curvature);
}

/** With the digits of the paper. */
export const pw92 = (density: Density) =>
  perdewWang(density, [0.031091, 0.015545, 0.016887], 1.709921);

/** With the further digits that PBE and its descendants use. */
export const pw92Precise = (density: Density) =>
  perdewWang(density, [0.0310907, 0.01554535, 0.0168869], CURVATURE);

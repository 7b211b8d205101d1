/** Furness, Kaplan, Ning, Perdew and Sun, J. Phys. Chem. Lett. 11, 8208 (2020). */
import type { Formula } from "../../../math/expression/formula";
import type { Expression } from "../../../math/expression/graph";
import { PBE_GAMMA } from "./correlation";
import type { Density, Spin } from "./density";
import { PBE_BETA } from "./exchange";
import { pw92Precise } from "./local-correlation";

const REGULARISERS = { eta: 0.001, dp2: 0.361 };

/** A switch is 1 where one orbital dominates (α = 0), and 0 in the uniform gas (α = 1). */
interface Switch {
  readonly inner: readonly number[];
  readonly c2: number;
  readonly d: number;
}

const EXCHANGE_SWITCH: Switch = {
  inner: [
    1, -0.667, -0.4445555, -0.663086601049, 1.45129704449, -0.887998041597, 0.234528941479,
    -0.023185843322,
  ],
  c2: 0.8,
  d: 1.24,
};

const CORRELATION_SWITCH: Switch = {
  inner: [
    1, -0.64, -0.4352, -1.535685604549, 3.061560252175, -1.915710236206, 0.516884468372,
    -0.051848879792,
  ],
  c2: 1.5,
  d: 0.7,
};

/** The switch f(α), and its slope at α = 1. */
const switchNames = (f: Formula, { inner, c2, d }: Switch) => ({
  f: (alpha: Expression) =>
    f("ifLess(alpha, 2.5, inner(alpha), -d exp(c2 / (1 - alpha)))", { alpha, inner, c2, d }),
  slope: inner.reduce((sum, c, i) => sum + i * c, 0),
});

/** Per volume, of one spin. */
export const exchange = ({ f }: Spin) =>
  f(
    `p = s2
     alpha = (tau - tauW) / (tauUniform + eta tauW)
     x = ((20/27 + 5/3 eta) slope (h0 - 1) exp(-p^2 / dp2^4) + 10/81) p
     h1 = 1 + k1 - k1 / (1 + x / k1)
     g = -expm1(-a1 / p^(1/4))
     slater (h1 + f(alpha) (h0 - h1)) g`,
    { ...REGULARISERS, ...switchNames(f, EXCHANGE_SWITCH), h0: 1.174, k1: 0.065, a1: 4.9479 },
  );

/** Per electron. Each local energy and its gradient term H stand under one logarithm. */
export function correlation(density: Density): Expression {
  const { f, byRadius } = density;
  return f(
    `p = s2
     ds = (up^(5/3) + down^(5/3)) / 2
     dx = (up^(4/3) + down^(4/3)) / 2
     alpha = (tau - tauW) / (3/10 (3 pi^2)^(2/3) rho^(5/3) ds + eta tauW)

     # One orbital
     local0 = -b1 / (1 + b2 sqrt(rs) + b3 rs)
     Gc = (1 - 2.363 (dx - 1)) (1 - zeta^12)
     e0 = b1 log1p(expm1(local0 / b1) / (1 + 4 chi p)^(1/4)) Gc

     # A slowly varying density
     scale = gamma phi^3
     w1 = expm1(-local1 / scale)
     y = beta (1 + 0.1 rs) / (1 + 0.1778 rs) t2 / (gamma w1)
     gap = local0 Gc - local1
     dy = slope / (27 ds scale w1) (20 rs byRadius(gap) - 45 eta gap) p exp(-p^2 / dp2^4)
     e1 = scale log1p(expm1(local1 / scale) / (1 + 4 (y - dy))^(1/4))

     e1 + f(alpha) (e0 - e1)`,
    {
      ...REGULARISERS,
      ...switchNames(f, CORRELATION_SWITCH),
      ...{ b1: 0.0285764, b2: 0.0889, b3: 0.125541, chi: 0.12802585262625815 },
      ...{ beta: PBE_BETA, gamma: PBE_GAMMA, local1: pw92Precise(density), byRadius },
    },
  );
}

/** Functionals that scale the uniform gas by fitted power series. All are energies per volume. */
import type { Formula } from "../../../math/expression/formula";
import type { Expression } from "../../../math/expression/graph";
import { type Density, type Spin, sumOverSpins } from "./density";
import { pbe, shortRangeShare } from "./exchange";
import { pw92, pw92Precise } from "./local-correlation";

type Coefficients = readonly number[];

/** Becke's series Σ cᵢ uⁱ in u = γx² / (1 + γx²). */
const gradientSeries = (f: Formula, c: Coefficients, gamma: number, x2: Expression) =>
  f("c(1 - 1 / (1 + gamma x2))", { c, gamma, x2 });

/** Stoll's split of local correlation into same and opposite spins, each with its own factor. */
function splitCorrelation(
  density: Density,
  local: (density: Density) => Expression,
  sameSpin: (spin: Spin) => Expression,
  oppositeSpins: Expression,
): Expression {
  const { f, spins, alone } = density;
  const perVolume = (of: Density) => of.f("rho local", { local: local(of) });
  const same = sumOverSpins(density, (spin) =>
    f("e g", { e: perVolume(alone(spin)), g: sameSpin(spin) }),
  );
  const [a, b] = spins.map((spin) => perVolume(alone(spin)));
  const opposite = f("(e - a - b) g", { e: perVolume(density), a, b, g: oppositeSpins });
  return f("same + opposite", { same, opposite: spins[0].ifPresent(spins[1].ifPresent(opposite)) });
}

const bothSpins = ({ f, spins }: Density, text: string) =>
  f("a + b", { a: spins[0].f(text), b: spins[1].f(text) });

/** Chai and Head-Gordon, J. Chem. Phys. 128, 084106 (2008). */
const WB97X = {
  exchange: [0.842294, 0.726479, 1.0476, -5.70635, 13.2794],
  same: [1, -4.33879, 18.2308, -31.743, 17.2901],
  opposite: [1, 2.37031, -11.3995, 6.58405, -3.78132],
};

export function wb97xExchange(spin: Spin, omega: number): Expression {
  const { f } = spin;
  return f("slater share g", {
    share: shortRangeShare(spin, f("(6 pi^2 rho)^(1/3)"), omega),
    g: gradientSeries(f, WB97X.exchange, 0.004, f("x2")),
  });
}

export const wb97xCorrelation = (density: Density) =>
  splitCorrelation(
    density,
    pw92,
    ({ f }) => gradientSeries(f, WB97X.same, 0.2, f("x2")),
    gradientSeries(density.f, WB97X.opposite, 0.006, bothSpins(density, "x2 / 2")),
  );

/** The coefficients a, c and d of the Minnesota functionals. */
export interface Minnesota {
  readonly a: Coefficients;
  readonly dExchange: Coefficients;
  readonly cSame: Coefficients;
  readonly dSame: Coefficients;
  readonly cOpposite: Coefficients;
  readonly dOpposite: Coefficients;
}

/** Zhao and Truhlar, J. Chem. Phys. 125, 194101 (2006). */
export const M06_L: Minnesota = {
  a: [
    0.3987756, 0.2548219, 0.3923994, -2.103655, -6.302147, 10.97615, 30.97273, -23.18489, -56.7348,
    21.60364, 34.21814, -9.049762,
  ],
  dExchange: [0.6012244, 0.004748822, -0.008635108, -9.308062e-6, 4.482811e-5],
  cSame: [0.5349466, 0.539662, -31.61217, 51.49592, -29.19613],
  dSame: [0.4650534, 0.1617589, 0.1833657, 0.00046921, -0.004990573],
  cOpposite: [0.6042374, 177.6783, -251.3252, 76.35173, -12.55699],
  dOpposite: [0.3957626, -0.5614546, 0.01403963, 0.0009831442, -0.003577176],
};

/** Zhao and Truhlar, Theor. Chem. Acc. 120, 215 (2008). */
export const M06_2X: Minnesota = {
  a: [
    0.46, -0.2206052, -0.09431788, 2.164494, -2.556466, -14.22133, 15.55044, 35.98078, -27.22754,
    -39.24093, 15.22808, 15.22227,
  ],
  dExchange: [0, 0, 0, 0, 0],
  cSame: [0.3097855, -5.528642, 13.4742, -32.13623, 28.46742],
  dSame: [0.6902145, 0.09847204, 0.2214797, -0.001968264, -0.006775479],
  cOpposite: [0.8833596, 33.57972, -70.43548, 49.78271, -18.52891],
  dOpposite: [0.1166404, -0.09120847, -0.06726189, 6.72058e-5, 0.0008448011],
};

/** The z of a spin: how far its τ is from that of the uniform gas. */
const Z = "2 (tau - tauUniform) / rho^(5/3)";

/** Van Voorhis and Scuseria's h(x, z). These functionals have no term in z². */
function tauSeries(f: Formula, d: Coefficients, alpha: number, x2: Expression, z: Expression) {
  const [d0, d1, d2, d3, d4] = d;
  return f(
    `gamma = 1 + alpha (x2 + z)
     d0 / gamma + (d1 x2 + d2 z) / gamma^2 + (d3 x2^2 + d4 x2 z) / gamma^3`,
    { d0, d1, d2, d3, d4, alpha, x2, z },
  );
}

export function minnesotaExchange(spin: Spin, { a, dExchange }: Minnesota): Expression {
  const { f } = spin;
  return f(
    `w = 2 / (1 + tau / tauUniform) - 1    # (t - 1) / (t + 1), with t = tauUniform / tau
     pbe a(w) + slater h`,
    { a, pbe: pbe(spin), h: tauSeries(f, dExchange, 0.00186726, f("x2"), f(Z)) },
  );
}

export function minnesotaCorrelation(density: Density, fit: Minnesota): Expression {
  const same = ({ f }: Spin) =>
    f("(g + h) (1 - tauW / tau)", {
      g: gradientSeries(f, fit.cSame, 0.06, f("x2")),
      h: tauSeries(f, fit.dSame, 0.00515088, f("x2"), f(Z)),
    });
  const [x2, z] = [bothSpins(density, "x2"), bothSpins(density, Z)];
  const opposite = density.f("g + h", {
    g: gradientSeries(density.f, fit.cOpposite, 0.0031, x2),
    h: tauSeries(density.f, fit.dOpposite, 0.00304966, x2, z),
  });
  return splitCorrelation(density, pw92Precise, same, opposite);
}

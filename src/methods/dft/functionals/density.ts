/** The variables in which functionals are written. */
import { Derivatives } from "../../../math/expression/derivatives";
import { type Formula, formulaReader, type Names } from "../../../math/expression/formula";
import { constant, type Expression, type Graph, times } from "../../../math/expression/graph";

/** A spin with less density than this is absent, and a point with less than twice it is empty. */
export const LEAST_DENSITY = 1e-15;

/** ρ, σ = |∇ρ|² and τ = ½ Σ |∇ψ|² of one spin. */
export type SpinVariables = Readonly<Record<"rho" | "sigma" | "tau", Expression>>;

export interface Spin extends SpinVariables {
  /**
   * Reads a formula in this spin's rho, sigma and tau, and in
   *   x2 = σ / ρ^(8/3), s2 = the squared reduced gradient,
   *   tauW and tauUniform = von Weizsäcker's τ and that of the uniform gas,
   *   slater = the uniform gas's exchange energy per volume.
   */
  readonly f: Formula;
  /** The value, or zero where this spin is absent. */
  readonly ifPresent: (value: Expression) => Expression;
}

export interface Density {
  readonly spins: readonly [Spin, Spin];
  /**
   * Reads a formula in the total rho, sigma and tau, in rhoA, rhoB, sigmaAA, sigmaAB, sigmaBB, and
   *   rs = the Wigner-Seitz radius, zeta = the spin polarisation, up = 1 + ζ, down = 1 - ζ,
   *   phi = the spin scaling of gradient terms, s2 and t2 = the squared reduced gradients,
   *   tauW = von Weizsäcker's τ, ifA(x) and ifB(x) = x, or zero where that spin is absent.
   */
  readonly f: Formula;
  /** The density that is left if the other spin is taken away. */
  readonly alone: (spin: Spin) => Density;
  /** ∂/∂rs at fixed ζ. */
  readonly byRadius: (value: Expression) => Expression;
}

/** A reader that also knows each definition, in which those before it may appear. */
function readerWith(graph: Graph, given: Names, definitions: Record<string, string>): Formula {
  const names = { ...given };
  for (const [name, text] of Object.entries(definitions)) {
    names[name] = formulaReader(graph, names)(text);
  }
  return formulaReader(graph, names);
}

/**
 * Rounding can put the variables of a real density just outside the domain of the formulas, which
 * are also singular on its edge. They are moved inside, and derivatives are taken there.
 */
function spinOf(graph: Graph, raw: SpinVariables): Spin {
  const f = readerWith(
    graph,
    { ...raw, least: LEAST_DENSITY },
    {
      rho: "atLeast(rho, least)",
      sigma: "atLeast(sigma, 1e-40)",
      tauW: "sigma / (8 rho)",
      tauUniform: "3/10 (6 pi^2)^(2/3) rho^(5/3)",
      tau: "atLeast(atLeast(tau, tauW), 1e-10 tauUniform)",
      x2: "sigma / rho^(8/3)",
      s2: "x2 / (4 (6 pi^2)^(2/3))",
      slater: "-3/4 (6 / pi)^(1/3) rho^(4/3)",
    },
  );
  const ifPresent = (value: Expression) =>
    f("ifLess(least, rawRho, value, 0)", { rawRho: raw.rho, value });
  return { rho: f("rho"), sigma: f("sigma"), tau: f("tau"), f, ifPresent };
}

const alwaysPresent = (spin: Spin): Spin => ({ ...spin, ifPresent: (value) => value });

/** Given one spin twice, ζ = 0 drops out of the graph and the closed-shell formulas remain. */
function densityOf(graph: Graph, a: Spin, b: Spin, sigmaAB: Expression): Density {
  const f = readerWith(
    graph,
    {
      ...{ rhoA: a.rho, sigmaAA: a.sigma, tauA: a.tau },
      ...{ rhoB: b.rho, sigmaBB: b.sigma, tauB: b.tau, sigmaAB },
      ...{ ifA: a.ifPresent, ifB: b.ifPresent },
    },
    {
      rho: "rhoA + rhoB",
      sigma: "atLeast(sigmaAA + 2 sigmaAB + sigmaBB, 1e-40)",
      tau: "tauA + tauB",
      tauW: "sigma / (8 rho)",
      // The bound never acts; it keeps rs a node of its own, for byRadius.
      rs: "atLeast((3 / (4 pi rho))^(1/3), 0)",
      zeta: "(rhoA - rhoB) / rho",
      up: "2 rhoA / rho",
      down: "2 rhoB / rho",
      // The slope of an absent spin's term is infinite, and would swamp that spin's potential.
      phi: "(ifA(up^(2/3)) + ifB(down^(2/3))) / 2",
      s2: "sigma / rho^(8/3) / (4 (3 pi^2)^(2/3))",
      t2: "sigma / rho^(7/3) / (16 (3 / pi)^(1/3) phi^2)",
    },
  );
  const none = constant(0);
  function alone(spin: Spin): Density {
    const kept = alwaysPresent(spin);
    return densityOf(graph, kept, { ...kept, rho: none, sigma: none, tau: none }, none);
  }
  return {
    spins: [a, b],
    f,
    alone,
    byRadius: (value) => new Derivatives(graph).of(value, f("rs")),
  };
}

export function closedShell(graph: Graph, [rho, sigma, tau]: readonly Expression[]): Density {
  const half = { rho: times(1 / 2, rho), sigma: times(1 / 4, sigma), tau: times(1 / 2, tau) };
  const spin = alwaysPresent(spinOf(graph, half));
  return densityOf(graph, spin, spin, spin.sigma);
}

export function openShell(graph: Graph, rows: readonly Expression[]): Density {
  const [rhoA, rhoB, sigmaAA, sigmaAB, sigmaBB, tauA, tauB] = rows;
  const a = spinOf(graph, { rho: rhoA, sigma: sigmaAA, tau: tauA });
  const b = spinOf(graph, { rho: rhoB, sigma: sigmaBB, tau: tauB });
  return densityOf(graph, a, b, sigmaAB);
}

/** Σ_σ over the spins that are present. */
export function sumOverSpins({ spins, f }: Density, term: (spin: Spin) => Expression): Expression {
  const [a, b] = spins.map((spin) => spin.ifPresent(term(spin)));
  return f("a + b", { a, b });
}

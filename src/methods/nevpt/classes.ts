/**
 * The eight classes of perturbers of Angeli, Cimiraglia and Malrieu, J. Chem. Phys. 117, 9138 (2002).
 * As there, i and j are inactive, a, b and c active, and r and s virtual. Integrals are (pq|rs), and
 * f is h with the field of the inactive electrons.
 */
import { heapBytesLeft } from "../../compute/heap";
import type { IntegralSource, Orbitals } from "../../integrals/transform/source";
import { multiply, transposeTimes } from "../../math/algebra";
import { combine, type Matrix } from "../../math/matrix";
import {
  allowedLayout,
  batchesOf,
  diagonalTensor,
  divide,
  dot,
  everyBlock,
  levelSums,
  sum,
  tensorOf,
  term,
  tidy,
  toArray,
  type Tensor,
  type Term,
} from "../../math/tensor/index";
import type { Channel, Label, PerturberClass } from "./contraction";
import { koopmansOf, type ActiveState, type Koopmans } from "./koopmans";

/** Semicanonical orbitals outside the active space. */
export type Outer = Orbitals & Label;

export interface OuterSpaces {
  readonly source: IntegralSource;
  /** Without the frozen core. */
  readonly inactive: Outer;
  readonly virtual: Outer;
}

export interface ZerothOrder extends OuterSpaces {
  readonly active: Orbitals;
  readonly electrons: number;
  readonly state: ActiveState;
  /** f, over the functions of the source. */
  readonly inactiveFock: Matrix;
}

/** More than this in a batch gains nothing. */
const BATCH_BYTES = 2 ** 25;

/** V_ijrs(0) leaves the active space alone, so its energy is that of MP2 in either contraction. */
export function pairEnergy({ source, inactive, virtual }: OuterSpaces, memory: number): number {
  const slice = 8 * inactive.space.size * virtual.space.size ** 2;
  if (slice === 0) return 0;
  const batches = batchesOf(
    inactive.space,
    Math.min(BATCH_BYTES, heapBytesLeft(memory) / 8) / slice,
  );
  let energy = 0;
  source.eachPart(
    [inactive, virtual, inactive, virtual],
    batches.map((batch) => [batch]),
    (g, k) => {
      const { start, part } = batches[k];
      const own = inactive.levels.slice(start, start + part.size);
      energy -= tidy(() => {
        const t = divide(g, [own, virtual.levels, inactive.levels, virtual.levels]);
        return dot(t, sum("irjs", term(2, "irjs", g), term(-1, "isjr", g)));
      });
    },
  );
  return energy;
}

/** The terms sum to the coefficients, whose indices are the outer labels and then a, b and c. */
function channel(weight: number, matrices: Koopmans, indices: string, ...terms: Term[]): Channel {
  const data = tidy(() => toArray(sum(indices, ...terms)));
  const { columns } = matrices.overlap;
  return { ...matrices, weight, coefficients: { rows: data.length / columns, columns, data } };
}

/** Lends `visit` each of the other seven classes that is not empty, with its name. */
export function forEachClass(
  { source, inactive, active, virtual, electrons, state, inactiveFock }: ZerothOrder,
  visit: (name: string, perturbers: PerturberClass) => void,
): void {
  const δ = diagonalTensor(active.space);
  const koopmans = (y: string): Koopmans => koopmansOf(state, y);
  const f = (p: Orbitals, q: Orbitals): Tensor =>
    tensorOf(
      [p.space, q.space],
      transposeTimes(p.coefficients, multiply(inactiveFock, q.coefficients)).data,
    );
  function define(name: string, labels: readonly Outer[], channels: () => Channel[]): void {
    const spaces = labels.map(({ space }) => space);
    if (spaces.some(({ size }) => size === 0)) return;
    const levels = labels.map((label) => label.levels);
    const gaps = tidy(() => toArray(levelSums(allowedLayout(spaces, everyBlock), levels)));
    visit(name, { labels, gaps, channels: tidy(channels) });
  }

  const [arbs, arbc, arbi, aris] = source.repulsions(active, virtual, [
    [active, virtual],
    [active, active],
    [active, inactive],
    [inactive, virtual],
  ]);
  const [aibj, aibc, aijr] = source.repulsions(active, inactive, [
    [active, inactive],
    [active, active],
    [inactive, virtual],
  ]);
  const abir = source.repulsion(active, active, inactive, virtual);

  // Σ (ai|rj) E_rj E_ai, with the two holes coupled to a singlet and to a triplet.
  define("ijr (+1)", [inactive, inactive, virtual], () => {
    const y = koopmans("a†σ");
    return [
      channel(1 / 4, y, "ijra", term(1, "aijr", aijr), term(1, "ajir", aijr)),
      channel(3 / 4, y, "ijra", term(1, "aijr", aijr), term(-1, "ajir", aijr)),
    ];
  });

  // Σ (ra|si) E_si E_ra, and likewise for the two particles.
  define("rsi (-1)", [virtual, virtual, inactive], () => {
    const y = koopmans("aσ");
    return [
      channel(1 / 4, y, "rsia", term(1, "aris", aris), term(1, "asir", aris)),
      channel(3 / 4, y, "rsia", term(1, "aris", aris), term(-1, "asir", aris)),
    ];
  });

  // ½ Σ (ai|bj) E_ai E_bj
  define("ij (+2)", [inactive, inactive], () => [
    channel(1 / 2, koopmans("a†σ b†τ"), "ijab", term(1, "aibj", aibj)),
  ]);

  // ½ Σ (ra|sb) E_ra E_sb
  define("rs (-2)", [virtual, virtual], () => [
    channel(1 / 2, koopmans("bτ aσ"), "rsab", term(1, "arbs", arbs)),
  ]);

  // f_ri E_ri + Σ (ri|ab) E_ri E_ab + Σ (rb|ai) E_ai E_rb. Here and below, Σ_a E_aa counts the
  // active electrons, so that the term in f can be written with the same operators as the rest.
  define("ir (0)", [inactive, virtual], () => {
    const [singlet, both] = [koopmans("a†σ bσ"), koopmans("a†τ bσ")];
    const triplet = {
      overlap: combine([1, -1 / 2], [both.overlap, singlet.overlap]),
      hamiltonian: combine([1, -1 / 2], [both.hamiltonian, singlet.hamiltonian]),
    };
    return [
      channel(
        2,
        singlet,
        "irab",
        term(1, "abir", abir),
        term(-1 / 2, "brai", arbi),
        term(1 / electrons, "ir,ab", f(inactive, virtual), δ),
      ),
      channel(1, triplet, "irab", term(1, "brai", arbi)),
    ];
  });

  // Σ f_ai E_ai + Σ (ai|bc) (E_bc E_ai - δ_ac E_bi)
  define("i (+1)′", [inactive], () => [
    channel(
      1,
      koopmans("b†τ cτ a†σ"),
      "iabc",
      term(1, "aibc", aibc),
      term(1 / (electrons + 1), "ai,bc", f(active, inactive), δ),
      term(-1 / (electrons + 1), "xiay,xy,bc", aibc, δ, δ),
    ),
  ]);

  // Σ f_ra E_ra + Σ (ra|bc) (E_ra E_bc - δ_ab E_rc)
  define("r (-1)′", [virtual], () => [
    channel(
      1,
      koopmans("aσ b†τ cτ"),
      "rabc",
      term(1, "arbc", arbc),
      term(1 / electrons, "ar,bc", f(active, virtual), δ),
      term(-1 / electrons, "xrya,xy,bc", arbc, δ, δ),
    ),
  ]);
}

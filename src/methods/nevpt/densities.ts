/**
 * The spin-free densities of up to three particles, as overlaps between states that have lost so
 * many electrons. That of four is needed only in a product with the integrals. It is found as one of
 * three, in which the integrals have been applied to the ket.
 */
import { multiply, timesTranspose } from "../../math/algebra";
import { tabulate, zeros, type Matrix } from "../../math/matrix";
import { sum, tensorOf, term, tidy, type Tensor } from "../../math/tensor/index";
import type { CiVector } from "../ci/space";
import { choices } from "./choices";
import { removalOf, Strings, type BySpin, type Expansion, type Removal } from "./determinants";

export interface Densities {
  /** γ_pqrstu = Σ_στυ ⟨a†_pσ a†_qτ a†_rυ a_uυ a_tτ a_sσ⟩ and the like, for 1, 2 and 3 particles. */
  readonly byRank: readonly Tensor[];
  /** φ_pqrstu = Σ_xyz (sx|yz) γ_pqryxtuz */
  readonly contracted: Tensor;
}

/** All lists of `length` numbers below `size`, the last running fastest. */
const tuples = (size: number, length: number): number[][] =>
  choices(Array.from({ length }, () => [...new Array(size).keys()]));

const without = ([alpha, beta]: BySpin, spins: readonly number[]): BySpin => [
  alpha - spins.filter((spin) => spin === 0).length,
  beta - spins.filter((spin) => spin === 1).length,
];

/** b_sσ |0⟩ at 2 s + σ, with b_sσ = Σ (sx|yz) a†_yτ a_zτ a_xσ: the two-body part of [a_sσ, H]. */
function dressedHoles(strings: Strings, state: Expansion, g: Float64Array): Expansion[] {
  const n = strings.irreps.length;
  const holes = Array.from({ length: 2 * n }, (_, k) =>
    strings.blank(without(state.electrons, [k & 1])),
  );
  const pairs = tuples(n, 2);
  const integrals = tabulate(n * n, n * n, (sy, xz) => {
    const [[s, y], [x, z]] = [pairs[sy], pairs[xz]];
    return g[((s * n + x) * n + y) * n + z];
  });
  for (const [σ, τ] of tuples(2, 2)) {
    const electrons = without(state.electrons, [σ, τ]);
    if (Math.min(...electrons) < 0) continue;
    const taken = pairs.map(([x, z]) => removalOf(state, [2 * x + σ, 2 * z + τ]));
    const given = pairs.map(([s, y]) => removalOf(holes[2 * s + σ], [2 * y + τ]));
    const betas = Int32Array.from(strings.of(electrons[1]).keys());
    for (const alpha of strings.of(electrons[0]).keys()) {
      const strip = { electrons, alpha, betas };
      strings.scatter(given, strip, multiply(integrals, strings.gather(taken, strip)));
    }
  }
  return holes;
}

/** The distinct states that removals give, and for each spin pattern which one each tuple means. */
function distinct(
  irreps: readonly number[],
  patterns: readonly number[][],
  remove: (spinOrbitals: number[]) => Removal,
) {
  const states: (Removal & { irrep: number })[] = [];
  const known = new Map<Expansion, Map<string, number>>();
  const meanings = patterns.map((spins) =>
    tuples(irreps.length, spins.length).map((orbitals) => {
      const { sign, ...removal } = remove(orbitals.map((p, k) => 2 * p + spins[k]));
      if (sign === 0) return { place: 0, sign };
      const places = known.get(removal.state) ?? new Map<string, number>();
      known.set(removal.state, places);
      const key = removal.orbitals.join();
      const irrep = orbitals.reduce((all, p) => all ^ irreps[p], 0);
      if (!places.has(key)) places.set(key, states.push({ ...removal, sign: 1, irrep }) - 1);
      return { place: places.get(key)!, sign };
    }),
  );
  return { states, meanings };
}

type Family = ReturnType<typeof distinct>["states"];

/** ⟨bra|ket⟩, as one product for each α string and irrep, among the states that can hold them. */
function overlaps(strings: Strings, bras: Family, kets: Family, electrons: BySpin, irrep: number) {
  const result = zeros(bras.length, kets.length);
  const betaIrreps = strings.of(electrons[1]).map((bits) => strings.irrepOf(bits));
  for (const betaIrrep of new Set(betaIrreps)) {
    const betas = Int32Array.from(betaIrreps.keys()).filter((b) => betaIrreps[b] === betaIrrep);
    strings.of(electrons[0]).forEach((bits, alpha) => {
      const lost = irrep ^ betaIrrep ^ strings.irrepOf(bits);
      const [rows, columns] = [bras, kets].map((family) =>
        [...family.keys()].filter(
          (k) => family[k].irrep === lost && !(family[k].orbitals[0] & bits),
        ),
      );
      const gathered = (family: Family, places: number[]): Matrix =>
        strings.gather(
          places.map((k) => family[k]),
          { electrons, alpha, betas },
        );
      const { data } = timesTranspose(gathered(bras, rows), gathered(kets, columns));
      let at = 0;
      for (const row of rows)
        for (const column of columns) result.data[row * kets.length + column] += data[at++];
    });
  }
  return result;
}

/** `g` is (pq|rs) over the orbitals of the CI. */
export function densitiesOf(root: CiVector, g: Tensor): Densities {
  const { orbitals, multiplicity, irrep } = root.space;
  const strings = new Strings(orbitals.irreps);
  const state = strings.expand(root);
  const plain = (spinOrbitals: number[]): Removal => removalOf(state, spinOrbitals);

  function density(rank: number, ket = plain): Tensor {
    const values = new Float64Array(orbitals.irreps.length ** (2 * rank));
    for (let betas = 0; betas <= rank; betas++) {
      // In a singlet, α and β can be exchanged.
      const weight = multiplicity === 1 ? 1 + Math.sign(rank - 2 * betas) : 1;
      const patterns = tuples(2, rank).filter((spins) => spins.filter(Boolean).length === betas);
      const electrons = without(state.electrons, patterns[0]);
      if (weight === 0 || Math.min(...electrons) < 0) continue;
      const [bras, kets] = [plain, ket].map((side) => distinct(orbitals.irreps, patterns, side));
      const { data, columns } = overlaps(strings, bras.states, kets.states, electrons, irrep);
      patterns.forEach((_, k) => {
        let at = 0;
        for (const left of bras.meanings[k]) {
          for (const { place, sign } of kets.meanings[k])
            values[at++] += weight * left.sign * sign * data[left.place * columns + place];
        }
      });
    }
    return tensorOf(new Array(2 * rank).fill(g.spaces[0]), values);
  }

  const byRank = [1, 2, 3].map((rank) => density(rank));
  const holes = dressedHoles(strings, state, g.data.slice());
  const contracted = tidy(() =>
    sum(
      "pqrstu",
      term(
        1,
        "pqrstu",
        density(3, ([first, ...rest]) => removalOf(holes[first], rest)),
      ),
      // What a_u a_t b_s has beyond its normal order.
      term(-1, "sxtz,pqrxzu", g, byRank[2]),
      term(-1, "sxuz,pqrxtz", g, byRank[2]),
    ),
  );
  return { byRank, contracted };
}

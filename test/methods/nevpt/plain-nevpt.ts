/** NEVPT2 from its definition, in all the determinants of a tiny molecule. Spin orbitals are bits. */
import { plainOrbitals } from "../../../src/integrals/transform/orbitals";
import { transform } from "../../../src/math/algebra";
import { eigh } from "../../../src/math/eigh";
import { add, at, tabulate } from "../../../src/math/matrix";
import { toArray } from "../../../src/math/tensor/index";
import { configurationOf, determinantOf } from "../../../src/methods/ci/space";
import { meanFields } from "../../../src/methods/mcscf/active-hamiltonian";
import { allOrbitals, matrixOf, semicanonical } from "../../../src/methods/mcscf/orbitals";
import { activeDensity } from "../../../src/methods/mcscf/states";

const range = (start, end) => Array.from({ length: end - start }, (_, k) => start + k);
const addAt = (state, bits, value) => state.set(bits, (state.get(bits) ?? 0) + value);
const overlap = (bra, ket) =>
  [...bra].reduce((all, [bits, c]) => all + c * (ket.get(bits) ?? 0), 0);
const signBelow = (bits, k) =>
  bits ? range(0, k).reduce((s, j) => ((bits >> j) & 1 ? -s : s), 1) : 1;

/** E_pq |state⟩ */
function excite(p, q, state) {
  const result = new Map();
  for (const [bits, c] of state) {
    for (const spin of [0, 1]) {
      const [to, from] = [2 * p + spin, 2 * q + spin];
      const rest = bits ^ (1 << from);
      if (rest > bits || (rest >> to) & 1) continue;
      addAt(result, rest | (1 << to), c * signBelow(rest, from) * signBelow(rest, to));
    }
  }
  return result;
}

function addScaled(state, factor, other) {
  for (const [bits, c] of other) addAt(state, bits, factor * c);
  return state;
}

/** Σ h_pq E_pq + ½ Σ (pq|rs) (E_pq E_rs - δ_qr E_ps), over some orbitals. */
const hamiltonian = (orbitals, h, g) => (state) => {
  const pairs = orbitals.flatMap((p) => orbitals.map((q) => [p, q]));
  const singles = pairs.map(([r, s]) => excite(r, s, state));
  const result = new Map();
  for (const [p, q] of pairs) {
    const own = orbitals.reduce((all, r) => all - g(p, r, r, q) / 2, h(p, q));
    const inner = addScaled(new Map(), own, state);
    pairs.forEach(([r, s], k) => addScaled(inner, g(p, q, r, s) / 2, singles[k]));
    addScaled(result, 1, excite(p, q, inner));
  }
  return result;
};

function determinantsOf({ space, vector }, closed) {
  const state = new Map();
  for (const run of space.runs) {
    const { rows } = run.coupling;
    for (const index of range(0, run.configurations)) {
      run.patterns.forEach((pattern, d) => {
        const filled = determinantOf(configurationOf(space, run, index), pattern);
        const bits = filled.reduce((all, k) => all | (1 << (k + 2 * closed)), 4 ** closed - 1);
        for (const f of range(0, rows))
          addAt(state, bits, vector[run.start + index * rows + f] * at(run.coupling, f, d));
      });
    }
  }
  return state;
}

function orthonormal(states) {
  const basis = [];
  for (const state of states) {
    const rest = new Map(state);
    for (const one of [...basis, ...basis]) addScaled(rest, -overlap(one, rest), one);
    const norm = overlap(rest, rest);
    if (norm > 1e-12) basis.push(addScaled(new Map(), norm ** -0.5, rest));
  }
  return basis;
}

/** The second-order energies, strongly and partially contracted. */
export function plainNevpt({ source }, solution, root, frozen) {
  const { inactiveFock } = solution.hamiltonian;
  const fock = add(inactiveFock, ...meanFields(source, [activeDensity(solution.orbitals, root)]));
  const orbitals = semicanonical(solution.orbitals, fock);
  const list = allOrbitals(orbitals);
  const [n, closed] = [list.length, orbitals.inactive.length];
  const c = matrixOf(list, orbitals.functions);
  const integrals = toArray(source.repulsion(...new Array(4).fill(plainOrbitals("all", c))));
  const g = (p, q, r, s) => integrals[((p * n + q) * n + r) * n + s];
  const [h, f] = [source.oneElectron, inactiveFock].map((matrix) => transform(matrix, c));
  const active = range(closed, n - orbitals.virtual.length);
  const outer = range(0, n).filter((p) => !active.includes(p));
  const dyall = hamiltonian(active, (p, q) => at(f, p, q), g);
  const state = determinantsOf(root, closed);
  const zeroth = overlap(state, dyall(state));

  // The electrons that each outer orbital has gained name a subspace.
  const gains = (bits) =>
    outer.map((p) => ((bits >> (2 * p)) & 1) + ((bits >> (2 * p + 1)) & 1) - 2 * +(p < closed));
  const perturbed = hamiltonian(range(0, n), (p, q) => at(h, p, q), g)(state);
  const pairs = range(frozen, n).flatMap((p) => range(frozen, n).map((q) => [p, q]));
  const subspaces = new Map();
  for (const single of pairs.map(([r, s]) => excite(r, s, state))) {
    for (const one of [single, ...pairs.map(([p, q]) => excite(p, q, single))]) {
      const key = one.size > 0 && gains([...one.keys()][0]).join();
      if (key && /[12]/.test(key)) subspaces.set(key, [...(subspaces.get(key) ?? []), one]);
    }
  }

  function secondOrder(key, states) {
    const basis = orthonormal(states);
    if (basis.length === 0) return 0;
    const gap = key.split(",").reduce((all, gain, k) => all + gain * list[outer[k]].value, 0);
    const images = basis.map(dyall);
    const size = basis.length;
    const { values, vectors } = eigh(tabulate(size, size, (k, l) => overlap(basis[k], images[l])));
    const couplings = basis.map((one) => overlap(one, perturbed));
    return values.reduce((all, value, k) => {
      const coupling = couplings.reduce((sum, x, l) => sum + x * at(vectors, l, k), 0);
      return all - coupling ** 2 / (gap + value - zeroth);
    }, 0);
  }
  let [strong, partial] = [0, 0];
  for (const [key, states] of subspaces) {
    const projected = new Map([...perturbed].filter(([bits]) => gains(bits).join() === key));
    strong += secondOrder(key, [projected]);
    partial += secondOrder(key, states);
  }
  return [strong, partial];
}

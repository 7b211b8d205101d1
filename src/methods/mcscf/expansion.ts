/**
 * The average energy to second order. The parameters are the rotations κ_pq, and then for each
 * state with a weight w the change of its CI vector times √w, orthogonal to all the states.
 */
import type { IntegralSource } from "../../integrals/transform/source";
import { backTransform, multiply } from "../../math/algebra";
import { exponential } from "../../math/exponential";
import { at, diagonal, zeros, type Matrix } from "../../math/matrix";
import type { SymmetricOperator } from "../../math/subspace";
import { addScaled, combineVectors, concatenate, dot } from "../../math/vector";
import { diagonalOf } from "../ci/model";
import { ciHamiltonian, type Densities } from "../ci/operators";
import type { ActiveHamiltonian } from "./active-hamiltonian";
import { orbitalTerms } from "./orbital-terms";
import { allOrbitals, withCoefficients, type OrbitalSpaces } from "./orbitals";
import { averageDensities, combineDensities, type State } from "./states";

export interface Point {
  readonly orbitals: OrbitalSpaces;
  readonly hamiltonian: ActiveHamiltonian;
  /** Eigenstates of that Hamiltonian, as nearly as their residuals say. */
  readonly states: readonly State[];
}

/** States nearer than this are degenerate, and how they mix is left open. */
const DEGENERATE = 1e-6;

/** The pairs p > q of one irrep in different spaces; other rotations change no energy. */
function listRotations(orbitals: OrbitalSpaces): [number, number][] {
  const all = allOrbitals(orbitals);
  const spaces = [orbitals.inactive, ...orbitals.active, orbitals.virtual];
  const spaceOf = spaces.flatMap((space, k) => space.map(() => k));
  return all.flatMap(({ irrep }, p) =>
    all.flatMap((other, q): [number, number][] =>
      spaceOf[q] < spaceOf[p] && other.irrep === irrep ? [[p, q]] : [],
    ),
  );
}

/** What it holds belongs to the caller's `tidy`. */
export function expansionAt(source: IntegralSource, { orbitals, hamiltonian, states }: Point) {
  const terms = orbitalTerms(source, orbitals, hamiltonian);
  const size = terms.coefficients.columns;
  const average = averageDensities(states);
  const focks = terms.focksOf(average);
  const rotations = listRotations(orbitals);
  const irreps = orbitals.active.flat().map(({ irrep }) => irrep);
  let length = rotations.length;
  const varied = states
    .filter(({ weight }) => weight > 0)
    .map((state) => ({
      state,
      root: Math.sqrt(state.weight),
      peers: states.filter(({ space }) => space === state.space),
      start: (length += state.space.size) - state.space.size,
    }));
  type Varied = (typeof varied)[number];

  const gather = (f: Matrix): Float64Array =>
    Float64Array.from(rotations, ([p, q]) => 2 * (at(f, p, q) - at(f, q, p)));

  function generator(x: Float64Array): Matrix {
    const kappa = zeros(size);
    rotations.forEach(
      ([p, q], k) => (kappa.data[q * size + p] = -(kappa.data[p * size + q] = x[k])),
    );
    return kappa;
  }

  function orthogonalized(vector: Float64Array, { peers }: Varied): Float64Array {
    for (const peer of peers) addScaled(vector, -dot(peer.vector, vector), peer.vector);
    return vector;
  }

  const partOf = (x: Float64Array, { start, state }: Varied): Float64Array =>
    x.subarray(start, start + state.space.size);

  /** How the average densities change with these changes of the vectors, each times √w. */
  function densityChange(changes: readonly Float64Array[]): Densities {
    const bras = varied.map(({ state }, k) => ({ space: state.space, vector: changes[k] }));
    return averageDensities(
      varied.map(({ state, root }) => ({ ...state, weight: 2 * root })),
      bras,
    );
  }

  /** States of unequal weight mix as first-order perturbation theory says, given H' c of each. */
  function mixing({ state, peers, root }: Varied, perturbed: Float64Array): Float64Array {
    const shares = peers.map(({ weight, energy, vector }) => {
      const gap = state.energy - energy;
      const idle = weight === state.weight || Math.abs(gap) < DEGENERATE;
      return idle ? 0 : (root * dot(vector, perturbed)) / gap;
    });
    return combineVectors(
      shares,
      peers.map(({ vector }) => vector),
    );
  }

  /** Each of its products tells also how the densities change. */
  function hessian(): SymmetricOperator & {
    respond(x: Float64Array): { product: Float64Array; change: Densities };
  } {
    const respondTo = terms.responseAt(average, focks);
    const unperturbed = ciHamiltonian(irreps, hamiltonian);
    const shift = ({ state }: Varied): number => state.energy - hamiltonian.constant;

    function respond(x: Float64Array) {
      const kappa = generator(x);
      const changes = varied.map((one) => orthogonalized(partOf(x, one).slice(), one));
      let change = densityChange(changes);
      const response = respondTo(kappa, change);
      const orbitalPart = gather(response.fock);
      const perturbation = ciHamiltonian(irreps, response.integrals);
      const perturbed = varied.map(({ state }) => perturbation(state));
      const mixes = varied.map((one, k) => mixing(one, perturbed[k]));
      if (mixes.some((mix) => mix.some((value) => value !== 0))) {
        const more = densityChange(mixes);
        addScaled(orbitalPart, 1, gather(terms.fockChange(more)));
        change = combineDensities([1, 1], [change, more]);
      }
      const ciParts = varied.map((one, k) => {
        const image = unperturbed({ space: one.state.space, vector: changes[k] });
        const parts = [image, changes[k], perturbed[k]];
        const product = orthogonalized(
          combineVectors([2, -2 * shift(one), 2 * one.root], parts),
          one,
        );
        // Along the states nothing changes. A unit curvature keeps the solvers away from there.
        addScaled(product, 1, partOf(x, one));
        addScaled(product, -1, changes[k]);
        return product;
      });
      return { product: concatenate([orbitalPart, ...ciParts]), change };
    }

    // The diagonal, without its two-electron integrals.
    const n = [
      ...orbitals.inactive.map(() => 2),
      ...diagonal(average.one),
      ...orbitals.virtual.map(() => 0),
    ];
    const [f, g] = [diagonal(focks.mean), diagonal(focks.generalized)];
    const estimates = [
      Float64Array.from(rotations, ([p, q]) => 2 * (n[q] * f[p] + n[p] * f[q] - g[p] - g[q])),
      ...varied.map((one) =>
        diagonalOf(one.state.space, hamiltonian).map((e) => 2 * (e - shift(one))),
      ),
    ];
    return {
      diagonal: concatenate(estimates),
      apply: (vectors) => vectors.map((x) => respond(x).product),
      respond,
    };
  }

  const orbitalGradient = gather(focks.generalized);
  return {
    average,
    orbitalGradient,
    gradient: concatenate([
      orbitalGradient,
      ...varied.map(({ state, root }) => combineVectors([2 * root], [state.residual])),
    ]),
    hessian,
    /** Of the energy of an eigenstate with these densities. */
    gradientOf(densities: Densities): Float64Array {
      const gradient = new Float64Array(length);
      gradient.set(gather(terms.focksOf(densities).generalized));
      return gradient;
    },
    rotated: (x: Float64Array): OrbitalSpaces =>
      withCoefficients(orbitals, multiply(terms.coefficients, exponential(generator(x)))),
    /** The mean field, over the functions of the source. */
    fock: backTransform(focks.mean, multiply(source.overlap, terms.coefficients)),
    /** The vector of a state after the step, not normalised. */
    moved(state: State, x: Float64Array): Float64Array {
      const one = varied.find((other) => other.state === state);
      return one ? combineVectors([1, 1 / one.root], [state.vector, partOf(x, one)]) : state.vector;
    },
  };
}

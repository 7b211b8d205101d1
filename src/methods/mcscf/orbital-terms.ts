/**
 * How the energy and the active Hamiltonian change when the orbitals turn, C → C exp(κ)
 * (Helgaker, Jørgensen and Olsen, section 10.8). Matrices are over the orbitals: p and q are any
 * of them, and t, u, v and w are active. The gradient is 2 (F - Fᵀ), of the generalised Fock matrix.
 */
import { plainOrbitals } from "../../integrals/transform/orbitals";
import type { IntegralSource } from "../../integrals/transform/source";
import {
  backTransform,
  multiply,
  timesTranspose,
  transform,
  transposeTimes,
} from "../../math/algebra";
import {
  add,
  combine,
  identity,
  joinColumns,
  scale,
  sliceColumns,
  transpose,
  zeros,
  type Matrix,
} from "../../math/matrix";
import { contract, denseTensor, sum, term, tidy, toArray, toMatrix } from "../../math/tensor/index";
import type { Densities } from "../ci/operators";
import { meanFields, type ActiveHamiltonian } from "./active-hamiltonian";
import { allOrbitals, matrixOf, type OrbitalSpaces } from "./orbitals";

interface Focks {
  /** F^I + F^A: the field of the inactive and of the active electrons. */
  readonly mean: Matrix;
  readonly generalized: Matrix;
}

const plusTranspose = (a: Matrix): Matrix => add(a, transpose(a));

/** What it holds belongs to the caller's `tidy`. */
export function orbitalTerms(
  source: IntegralSource,
  orbitals: OrbitalSpaces,
  hamiltonian: ActiveHamiltonian,
) {
  const inactive = (a: Matrix): Matrix => sliceColumns(a, 0, orbitals.inactive.length);
  const active = (a: Matrix): Matrix =>
    sliceColumns(a, orbitals.inactive.length, a.columns - orbitals.virtual.length);
  const c = matrixOf(allOrbitals(orbitals), orbitals.functions);
  const [p, t] = [plainOrbitals("all", c), plainOrbitals("active", active(c))];
  const asTensor = (columns: Matrix) => denseTensor([p.space, t.space], columns.data);
  const pairTensor = ({ two }: Densities) => denseTensor(Array(4).fill(t.space), two);

  const inactiveFock = transform(hamiltonian.inactiveFock, c);
  const coulomb = source.repulsion(t, t, p, p);
  const picked = active(identity(c.columns));
  /** (vw|up) */
  const mixed = contract("vwqp,qu->vwup", coulomb, asTensor(picked));

  /** F_pi = 2 (F^I + F^A)_pi, and F_pt = Σ_u F^I_pu γ_ut + Σ_uvw (pu|vw) Γ_tuvw + `more`. */
  function generalized(mean: Matrix, densities: Densities, ...more: Matrix[]): Matrix {
    const q = tidy(() => toMatrix(contract("vwup,tuvw->pt", mixed, pairTensor(densities))));
    return joinColumns([
      scale(2, inactive(mean)),
      add(multiply(active(inactiveFock), densities.one), q, ...more),
      zeros(c.columns, orbitals.virtual.length),
    ]);
  }

  const activeFock = ({ one }: Densities): Matrix =>
    transform(meanFields(source, [backTransform(one, t.coefficients)])[0], c);

  function focksOf(densities: Densities): Focks {
    const mean = add(inactiveFock, activeFock(densities));
    return { mean, generalized: generalized(mean, densities) };
  }

  /** Of the generalised Fock matrix, with the densities alone. */
  const fockChange = (change: Densities): Matrix => generalized(activeFock(change), change);

  /** Each integral, with one index at a time turned by κ. */
  function turnedRepulsion(kappa: Matrix): Float64Array {
    return tidy(() => {
      const x = contract("vwup,pt->tuvw", mixed, asTensor(active(kappa)));
      const orders = ["tuvw", "utvw", "vwtu", "wvtu"];
      return toArray(sum("tuvw", ...orders.map((order) => term(1, order, x))));
    });
  }

  /**
   * To first order in κ, with a change of the densities that the CI vectors bring: the active
   * integrals, and the M of which the gradient changes by 2 (M - Mᵀ).
   */
  function responseAt(densities: Densities, focks: Focks) {
    const exchange = source.repulsion(t, p, t, p);
    const pairs = pairTensor(densities);
    return (kappa: Matrix, change: Densities) => {
      const turned = multiply(c, kappa);
      const shift = add(
        multiply(active(turned), densities.one),
        scale(1 / 2, multiply(t.coefficients, change.one)),
      );
      const [closedField, openField] = meanFields(source, [
        plusTranspose(scale(2, timesTranspose(inactive(turned), inactive(c)))),
        plusTranspose(timesTranspose(shift, t.coefficients)),
      ]).map((field) => transform(field, c));
      const q = tidy(() => {
        const k = asTensor(active(kappa));
        return toMatrix(
          sum(
            "pt",
            term(1, "vwpq,qu,tuvw", coulomb, k, pairs),
            term(2, "upwq,qv,tuvw", exchange, k, pairs),
          ),
        );
      });
      const core = active(multiply(inactiveFock, kappa));
      const mean = add(multiply(focks.mean, kappa), closedField, openField);
      const first = generalized(
        mean,
        change,
        q,
        multiply(add(core, active(closedField)), densities.one),
      );
      // From the ½ κ² in exp(κ).
      const second = add(multiply(focks.generalized, kappa), multiply(kappa, focks.generalized));
      const oneElectron = add(
        plusTranspose(transposeTimes(picked, core)),
        transform(closedField, picked),
      );
      return {
        fock: combine([1, -1 / 2], [first, second]),
        integrals: { oneElectron, twoElectron: turnedRepulsion(kappa) },
      };
    };
  }

  return { coefficients: c, focksOf, fockChange, responseAt };
}

/** One molecule's coupled response to the potential of the other. */
import type { IntegralSource } from "../../integrals/transform/source";
import { timesTranspose } from "../../math/algebra";
import { solveLinear } from "../../math/krylov";
import { add, combine, innerProduct, scale, tabulate, transpose } from "../../math/matrix";
import { exchangePotential, type Partner } from "./exchange";
import { between, chain } from "./monomer";

const TOLERANCE = 1e-8;

/** Of `a`. The orbitals change by x_ar: (ε_r − ε_a) x_ar + (2 J − K)[x]_ar = −ω_ar. */
export function induction(a: Partner, b: Partner, source: IntegralSource) {
  const { occupied, virtual, orbitals } = a;
  const { energies } = orbitals;
  const gaps = tabulate(
    occupied.columns,
    virtual.columns,
    (i, r) => energies[occupied.columns + r] - energies[i],
  );
  function apply(data: Float64Array): Float64Array {
    const change = timesTranspose(chain(occupied, { ...gaps, data }), virtual);
    const { coulomb, exchange } = source.coulombExchange([add(change, transpose(change))]);
    const response = between(occupied, combine([2, -1], [...coulomb, ...exchange]), virtual);
    return response.data.map((value, n) => value + gaps.data[n] * data[n]);
  }
  const potential = between(occupied, b.potential, virtual);
  const hessian = { diagonal: gaps.data, apply: (all: readonly Float64Array[]) => all.map(apply) };
  const [data] = solveLinear(hessian, [scale(-1, potential).data], TOLERANCE);
  const x = { ...gaps, data };
  return {
    induction: 2 * innerProduct(x, potential),
    exchange: innerProduct(x, exchangePotential(a, b, source)),
  };
}

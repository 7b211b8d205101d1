/** J and K from fitted integrals. */
import type { Basis } from "../../chem/basis/basis";
import { contractExchange, exchangeBytes } from "../../compute/fitting-exchange";
import { tableBytes, timesVectors, transposeTimesVectors } from "../../compute/fitting-tables";
import { heapBytesLeft, scope } from "../../compute/heap";
import { square, type Matrix } from "../../math/matrix";
import type { CoulombExchange } from "../coulomb-exchange";
import { factorize, packMatrix, unpackMatrix } from "./densities";
import { prepareFit, type Fit, type FitOptions } from "./fit";
import { fittedGradient } from "./gradient";

/** More densities in one pass over the integrals would no longer share the cache. */
const DENSITIES_IN_A_PASS = 4;

/** J = Σ_Q B^Q tr(B^Q D) */
function coulombMatrices({ table, packing, upper, exchange }: Fit, densities: readonly Matrix[]) {
  const packed = densities.map((density) => packMatrix(packing, density, 2));
  const projected = timesVectors(table, packed);
  // Where the table is (P|ab) rather than B, V⁻¹ = U Uᵀ is still to be applied.
  const fitted = exchange
    ? projected
    : timesVectors(upper, transposeTimesVectors(upper, projected));
  return transposeTimesVectors(table, fitted).map((values) => unpackMatrix(packing, values));
}

function build(fit: Fit, densities: readonly Matrix[], coulomb: boolean, exchange: boolean) {
  let count = DENSITIES_IN_A_PASS;
  while (count > 1 && exchangeBytes(fit.basis.size, count) > heapBytesLeft(fit.memory)) count--;
  const passes = Array.from({ length: Math.ceil(densities.length / count) }, (_, k) =>
    densities.slice(k * count, (k + 1) * count),
  );
  const exchangeMatrices = (pass: Matrix[]) =>
    contractExchange(fit, pass.map(factorize)).map(square);
  return {
    coulomb: coulomb ? passes.flatMap((pass) => coulombMatrices(fit, pass)) : [],
    exchange: exchange ? passes.flatMap(exchangeMatrices) : [],
  };
}

/** Lends `work` a J/K builder that fits with `auxiliary`, and frees its integrals afterwards. */
export function withFittedCoulombExchange<T>(
  basis: Basis,
  auxiliary: Basis,
  options: FitOptions,
  work: (builder: CoulombExchange) => T,
): T {
  function checkExchange(wanted: boolean): void {
    if (wanted && !options.exchange) throw new RangeError("This fit was prepared for J alone.");
  }
  return scope(() => {
    const fit = prepareFit(basis, auxiliary, options);
    return work({
      storedBytes: tableBytes(fit.table.rows, fit.table.columns),
      build(densities, { coulomb = true, exchange = options.exchange }) {
        checkExchange(exchange);
        return build(fit, densities, coulomb, exchange);
      },
      gradient(densities, weights) {
        checkExchange(weights.exchange !== 0);
        return fittedGradient(fit, densities, weights);
      },
    });
  });
}

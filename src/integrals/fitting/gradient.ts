/**
 * The gradient of a fitted energy. As ∂V⁻¹ = -V⁻¹ ∂V V⁻¹, it is
 *   Σ Γ^Q_ab ∂(ab|Q) - ½ Σ Γ_PQ ∂(P|Q),
 * where both Γ are made of the coefficients of the fit: see `derivativeWeights`.
 */
import { atomCount } from "../../chem/basis/basis";
import {
  coefficientCount,
  derivativeWeights,
  exchangeBytes,
  transformFitted,
  type DerivativeWeights,
} from "../../compute/fitting-exchange";
import {
  contractThreeCenter,
  functionsOf,
  placesIn,
  putSingleColumns,
} from "../../compute/fitting-integrals";
import {
  inPlaceBytes,
  multiplyInPlace,
  tableBytes,
  timesVectors,
  transposeTimesVectors,
} from "../../compute/fitting-tables";
import { scope } from "../../compute/heap";
import { putShellPairs } from "../../compute/shell-pairs";
import { add, type Matrix } from "../../math/matrix";
import { addScaled } from "../../math/vector";
import type { Weights } from "../coulomb-exchange";
import { shellGroups } from "../groups";
import { factorize, packMatrix } from "./densities";
import { demandMemory, type Fit } from "./fit";

const THRESHOLD = 1e-11;
/** Γ^Q is held for about this many Q at a time. */
const BATCH_FUNCTIONS = 128;
const PURPOSE = "The gradient with density fitting";

/** Ranges of the auxiliary twins, each with those of its functions that the fit has kept. */
function* auxiliaryBatches({ auxiliary, kets, kept }: Fit) {
  const groups = shellGroups(auxiliary);
  const places = placesIn(kept, auxiliary.size);
  for (let first = 0, end = 0; first < kets.twins.length; first = end) {
    const rows: number[] = [];
    for (; end < kets.twins.length && rows.length < BATCH_FUNCTIONS; end++) {
      // Group 0 of the twins is the function 1.
      const members = [...new Set([kets.twins[end].a0, kets.twins[end].a1])];
      rows.push(
        ...members.flatMap((a) => functionsOf(groups[a - 1])).filter((q) => places[q] >= 0),
      );
    }
    yield { twins: [first, end] as const, rows, sources: rows.map((q) => places[q]) };
  }
}

function pairGradient(fit: Fit, gamma: DerivativeWeights): Float64Array {
  const { basis, kets, columns, omega } = fit;
  const gradient = new Float64Array(3 * atomCount(basis));
  const bras = putShellPairs(shellGroups(basis), { derivative: 1 });
  for (const { twins, rows, sources } of auxiliaryBatches(fit)) {
    demandMemory(tableBytes(rows.length, fit.packing.count), fit.memory, PURPOSE);
    scope(() => {
      const table = gamma.ofPairs(sources);
      const integrals = { bras, columns, kets, twins, rows, table, omega, threshold: THRESHOLD };
      // A pair stands for both orders of its functions.
      addScaled(gradient, 2, contractThreeCenter(integrals, gradient.length));
    });
  }
  return gradient;
}

function metricGradient({ auxiliary, kets, kept, omega }: Fit, gamma: DerivativeWeights) {
  const bras = putShellPairs(shellGroups(auxiliary), { singles: true, derivative: 1 });
  const columns = putSingleColumns(kept, auxiliary.size);
  const table = gamma.ofMetric();
  const integrals = { bras, columns, kets, rows: kept, table, omega, threshold: THRESHOLD };
  return contractThreeCenter(integrals, 3 * atomCount(auxiliary));
}

export function contractFittedDerivatives(fit: Fit, gamma: DerivativeWeights): Float64Array {
  const gradient = scope(() => pairGradient(fit, gamma));
  addScaled(
    gradient,
    -0.5,
    scope(() => metricGradient(fit, gamma)),
  );
  return gradient;
}

export function fittedGradient(
  fit: Fit,
  densities: readonly Matrix[],
  weights: Weights,
): Float64Array {
  const { table, packing, upper } = fit;
  const factors = weights.exchange === 0 ? [] : densities.map(factorize);
  const working = inPlaceBytes(table.rows) + exchangeBytes(packing.size, factors.length);
  demandMemory(tableBytes(table.rows, coefficientCount(factors)) + working, fit.memory, PURPOSE);

  const total = add(...densities);
  const projected = timesVectors(table, [packMatrix(packing, total, 2)]);
  const [charge] = fit.exchange ? projected : transposeTimesVectors(upper, projected);
  return scope(() => {
    const coefficients = transformFitted(fit, factors, charge);
    multiplyInPlace(upper, coefficients);
    const density = packMatrix(packing, total, 1);
    const gamma = derivativeWeights(fit, factors, { coefficients, density }, weights);
    return contractFittedDerivatives(fit, gamma);
  });
}

// What the module exports. src/compute/kernels.ts is the same list as TypeScript sees it.
export { samplePlane, samplingScratchBytes } from "./grids/sampling";
export { batchScratchBytes } from "./integrals/batch";
export { fillBoysTable } from "./integrals/boys";
export { buildScratchBytes, contractIntegrals } from "./integrals/coulomb-exchange";
export { fillHermiteTable } from "./integrals/hermite";
export { packDensity, unpackSymmetric } from "./integrals/packed";
export { expandTwin, expansionScratchBytes, surveyPairs } from "./integrals/pairs";
export { attractionIntegrals, potentialAtPoints } from "./integrals/potential";
export { productIntegrals, productScratchBytes } from "./integrals/products";
export { measureDensities } from "./integrals/screening";
export { storeIntegrals } from "./integrals/store";
export {
  finishStrip,
  recordRotations,
  rotateStrip,
  startStrip,
  tridiagonalize,
} from "./linear-algebra/eigensolver";
export { addTranspose, multiplyTile, sumThreads } from "./linear-algebra/multiply";

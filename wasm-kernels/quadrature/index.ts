export { integrateGradient, integrateHessian, integratePotentialSlopes } from "./nuclear";
export { partitionBlock, partitionScratchBytes } from "./partition";
export { integratePotential, integrateResponse } from "./potential";
export { pointsInBlock } from "./rows";
export { integrationScratchBytes } from "./workspace";

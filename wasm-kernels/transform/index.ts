export { addBackTransformed, addOrbitalSlopes, rowWeightsScratchBytes } from "./backward";
export { rowTransformScratchBytes, transformToBlocks, transformToColumns } from "./forward";
export { contractRowDerivatives, storeRows } from "./integrals";
export { addRowLadder } from "./ladder";
export { gatherPairSums, scatterPairSums } from "./pair-sums";
export { digestRows } from "./rows";

// The tensor engine, as methods see it. docs/tensors.md is its manual.
export { CONTRACTION_BYTES } from "./contract";
export { divide, levelSums, type Levels } from "./denominators";
export * from "./elements";
export { allowedLayout, type Block, type Layout } from "./layout";
export { linear, linearize, type Linearized } from "./linearize";
export * from "./space";
export { addTo, contract, dot, mix, sum, valueOf } from "./sum";
export { Tensor, tidy, zeroTensor } from "./tensor";
export { P, term, withSwapped, type Term } from "./terms";
export * from "./windows";

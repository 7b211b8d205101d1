export { addFittedExchange, transformFitted, weighMetric, weighPairs } from "./exchange";
export { choleskyStep, invertColumn } from "./metric";
export { addRoughExchange } from "./rough-exchange";
export { combineRows, dotRows, multiplyTriangle, packTriangle } from "./tables";
export { contractThreeCenter, storeThreeCenter, threeCenterScratchBytes } from "./three-center";

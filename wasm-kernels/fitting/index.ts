export { addFittedExchange, transformFitted, weighMetric, weighPairs } from "./exchange";
export { choleskyStep, invertColumn } from "./metric";
export { combineRows, dotRows, multiplyTriangle, packTriangle } from "./tables";
export { contractThreeCenter, storeThreeCenter, threeCenterScratchBytes } from "./three-center";

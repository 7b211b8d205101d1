export { oppositeSpinRow } from "./opposite-spin";
export { sameSpinStrip } from "./same-spin";
export { expandBatch, projectBatch } from "./spin-coupling";

export { clearChunk, copyBoxes } from "./copy";
export { addProductTile } from "./products";

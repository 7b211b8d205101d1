export { addTranspose, multiplyTile, sumThreads } from "./linear-algebra/multiply";
export {
  finishStrip,
  recordRotations,
  rotateStrip,
  startStrip,
  tridiagonalize,
} from "./linear-algebra/eigensolver";
export { fillHermiteTable } from "./integrals/hermite";

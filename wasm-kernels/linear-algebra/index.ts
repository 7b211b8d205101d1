export {
  finishStrip,
  recordRotations,
  rotateStrip,
  startStrip,
  tridiagonalize,
} from "./eigensolver";
export { addTranspose, multiplyTile, sumThreads } from "./multiply";

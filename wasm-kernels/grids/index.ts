export { samplePlane, samplingScratchBytes } from "./sampling";

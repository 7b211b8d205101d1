export { integrateLocalRow, localScratchBytes } from "./local";
export { projectionScratchBytes, projectShell } from "./projection";

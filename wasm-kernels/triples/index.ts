export { closedShellTriple } from "./closed-shell";
export { spinOrbitalTriple } from "./spin-orbitals";

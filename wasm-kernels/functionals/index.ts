export { runProgram } from "./run";

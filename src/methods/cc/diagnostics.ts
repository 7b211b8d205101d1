/** What the amplitudes say about the reference. */
import { timesTranspose } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { dot, toMatrix, type Tensor } from "../../math/tensor/index";
import { largestElements, ranked } from "../correlation/largest-elements";
import type { Amplitude, Correlation } from "../correlation/solver";
import type { Amplitudes } from "./equations";
import type { Index, Problem } from "./problem";

/** Beyond these a warning is given. Open shells have larger singles, from spin polarisation. */
const LIMITS = { closed: { t1: 0.02, d1: 0.1 }, open: { t1: 0.045, d1: 0.15 } };
const LARGE_DOUBLE = 0.25;

/**
 * T1 of Lee and Taylor, Int. J. Quantum Chem. Symp. 23, 199 (1989), and D1, the largest singular
 * value of the singles (Janssen and Nielsen, Chem. Phys. Lett. 290, 423 (1998)).
 */
function singlesDiagnostics({ occupied, virtual }: Problem, t1: Tensor) {
  if (occupied.space.size * virtual.space.size === 0) return { t1: 0, d1: 0 };
  const t = toMatrix(t1);
  const largest = Math.max(0, ...eigh(timesTranspose(t, t)).values);
  // Spin orbitals count each amplitude twice, and each orbital too, so one formula serves.
  return { t1: Math.sqrt(dot(t1, t1) / (2 * occupied.space.size)), d1: Math.sqrt(largest) };
}

function largestAmplitudes(problem: Problem, { t1, t2 }: Amplitudes): Amplitude[] {
  const { occupied, virtual, closedShell, reference } = problem;
  const distinct = ([i, j, a, b]: number[]) =>
    closedShell ? i < j || (i === j && a <= b) : i < j && a < b;
  const numbered = (index: Index, members: number[]) => members.map((p) => index.numbers[p] + 1);
  const spinOf = (i: number) => (i < reference.alpha.occupied.space.size ? "a" : "b");
  return ranked([...largestElements(t1, () => true), ...largestElements(t2, distinct)]).map(
    ({ indices, value }) => {
      const [from, to] = [indices.slice(0, indices.length / 2), indices.slice(indices.length / 2)];
      const spins = closedShell ? {} : { spins: from.map(spinOf).join("") };
      return { from: numbered(occupied, from), to: numbered(virtual, to), ...spins, value };
    },
  );
}

/** `singles` is false for a method that has none, or whose singles are not iterated. */
export function describe(
  problem: Problem,
  t: Amplitudes,
  singles: boolean,
): Pick<Correlation, "diagnostics" | "amplitudes" | "warnings"> {
  const amplitudes = largestAmplitudes(problem, t);
  const diagnostics = singles ? singlesDiagnostics(problem, t.t1) : undefined;
  const limits = problem.closedShell ? LIMITS.closed : LIMITS.open;
  const signs = (["t1", "d1"] as const).flatMap((name) =>
    diagnostics && diagnostics[name] > limits[name]
      ? `the ${name.toUpperCase()} diagnostic is ${diagnostics[name].toFixed(3)} (above ${limits[name]})`
      : [],
  );
  const double = Math.abs(amplitudes.find(({ from }) => from.length === 2)?.value ?? 0);
  if (double > LARGE_DOUBLE) signs.push(`the largest double is ${double.toFixed(2)}`);
  const warning =
    `One determinant may be a poor start for this state: ${signs.join(", and ")}. ` +
    "Compare with CASSCF or NEVPT2.";
  return {
    ...(diagnostics && { diagnostics }),
    amplitudes,
    warnings: signs.length ? [warning] : [],
  };
}

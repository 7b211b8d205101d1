/**
 * The electronic Hessian of a determinant (Casida, in Recent Advances in Density Functional Methods,
 * Part I, 155 (1995)). A + B acts on the real part of a vector, X + Y, and A - B on the imaginary
 * part, X - Y.
 */
import type { Basis } from "../../chem/basis/basis";
import { thresholdsFor } from "../correlation/mean-field";
import { sumOfTerms, type Response, type SpinCoupling } from "../hamiltonian";
import type { ScfSolution } from "../scf/solve";
import { FLAT } from "../scf/stability";
import { withTerms } from "../scf/theory";
import { spinDensity } from "../wavefunction";
import { responseBytes, vectorsInAPass } from "./demand";
import { pairsOf, type Pairs, type Part } from "./pairs";

export type Parts<T = Float64Array> = Readonly<Record<Part, T>>;

export interface Hessian {
  readonly basis: Basis;
  readonly pairs: Pairs;
  /** An eigenvalue of A + B that is no further below zero is that of a rotation which costs nothing. */
  readonly flat: number;
  /** Both lists share one pass over the integrals, as far as memory allows. */
  apply(vectors: Parts<readonly Float64Array[]>): Parts<Float64Array[]>;
}

export interface HessianOptions {
  /** Of a closed shell. An open one keeps its M_S, and takes "singlet". */
  readonly coupling: SpinCoupling;
  /** How many roots or right-hand sides the memory must leave room for. */
  readonly count: number;
  /** The density changes at the pace of light, so that only the electrons of a solvent follow it. */
  readonly dynamic: boolean;
}

/** Trial vectors have length 1, and their images are wanted to fewer digits than a Fock matrix. */
const LOOSER_SCREENING = 10;

function productsOf(pairs: Pairs, respond: Response, coupling: SpinCoupling, together: number) {
  return (vectors: Parts<readonly Float64Array[]>): Parts<Float64Array[]> => {
    const images = { real: [] as Float64Array[], imaginary: [] as Float64Array[] };
    const most = Math.max(vectors.real.length, vectors.imaginary.length);
    for (let first = 0; first < most; first += together) {
      const some = (part: Part) => vectors[part].slice(first, first + together);
      const changes = (part: Part) => some(part).map((x) => pairs.densityChange(x, part));
      const focks = respond(changes("real"), coupling, changes("imaginary"));
      for (const part of ["real", "imaginary"] as const) {
        for (const x of some(part)) {
          // Without exact exchange, nothing answers an imaginary change.
          const fock = focks.shift();
          const answer = fock && pairs.gather(fock);
          images[part].push(x.map((value, k) => pairs.gaps[k] * value + (answer?.[k] ?? 0)));
        }
      }
    }
    return images;
  };
}

/** Lends `work` the Hessian of an RHF, UHF, RKS or UKS solution, and frees its integrals afterwards. */
export function withHessian<T>(
  scf: ScfSolution,
  { coupling, count, dynamic }: HessianOptions,
  work: (hessian: Hessian) => T,
): T {
  const { problem, wavefunction, reference } = scf;
  if (reference.startsWith("RO")) throw new RangeError(`${reference} has no response theory here.`);
  const { basis } = problem;
  const orbitals = [wavefunction.alpha, ...(problem.restricted ? [] : [wavefunction.beta])];
  const pairs = pairsOf(orbitals);
  const occupied = pairs.spins.map((spin) => spin.occupied.numbers.length);
  const memory = problem.memory - responseBytes(basis.size, occupied, count);
  const usual = thresholdsFor(scf);
  const thresholds = { ...usual, fineResponse: LOOSER_SCREENING * usual.fineResponse };
  const theory = { ...problem, fastSolvent: dynamic };
  return withTerms(theory, { memory, thresholds }, (terms) => {
    const respond = sumOfTerms(terms).responseAt(orbitals.map(spinDensity), "fine");
    const apply = productsOf(pairs, respond, coupling, vectorsInAPass(basis.size, orbitals.length));
    return work({ basis, pairs, apply, flat: problem.functional ? FLAT.onGrid : FLAT.exact });
  });
}

/** The orbitals of a molecule as sums of those of its fragments, each solved alone where it stands. */
import { atomOfFunctions } from "../../chem/basis/basis";
import { restrictBasis } from "../../chem/basis/restrict";
import { hillFormula } from "../../chem/formula";
import type { Molecule } from "../../chem/molecule";
import type { Symmetry } from "../../chem/symmetry/symmetry";
import { overlapMatrix } from "../../integrals/one-electron";
import { multiply, transposeTimes } from "../../math/algebra";
import { at, tabulate, type Matrix } from "../../math/matrix";
import { solveAveraged } from "../../methods/scf/averaged";
import type { ScfProblem } from "../../methods/scf/solve";
import type { Wavefunction } from "../../methods/wavefunction";
import type { Levels } from "../labelled";
import { labelOrbitals } from "../orbital-labels";

export interface Fragment extends Levels {
  readonly formula: string;
  readonly charge: number;
  /** In the functions of the whole molecule. */
  readonly coefficients: Matrix;
  /** Mulliken's share of each fragment orbital (row) in each orbital of the molecule (column). */
  readonly weights: { readonly alpha: Matrix; readonly beta: Matrix };
  /** The electrons that each fragment orbital holds in the molecule. */
  readonly populations: number[];
}

/** `problem` is that of the molecule; `members` ascend. The fragment is alone in a vacuum. */
export function fragmentOf(
  wavefunction: Wavefunction,
  problem: ScfProblem,
  { members, charge }: { members: readonly number[]; charge: number },
  symmetryOf: (molecule: Molecule) => Symmetry,
): Fragment {
  const atoms = members.map((atom) => wavefunction.molecule.atoms[atom]);
  const molecule = { atoms, charge, multiplicity: 1 };
  const basis = restrictBasis(wavefunction.basis, members);
  const auxiliary = problem.auxiliary && restrictBasis(problem.auxiliary, members);
  const { functional, relativity, memory } = problem;
  const solved = solveAveraged({ molecule, basis, auxiliary, functional, relativity }, memory);
  const ownOverlap = overlapMatrix(basis);
  const own = labelOrbitals(symmetryOf(molecule), basis, ownOverlap, solved);

  const atomOf = atomOfFunctions(wavefunction.basis);
  const functions = [...atomOf.keys()].filter((mu) => members.includes(atomOf[mu]));
  const places = atomOf.map((_, mu) => functions.indexOf(mu));
  const embed = (m: Matrix) =>
    tabulate(places.length, m.columns, (mu, k) => (places[mu] < 0 ? 0 : at(m, places[mu], k)));
  const coefficients = embed(own.coefficients);

  // With ψ_i = Σ_k φ_k T_ki over all fragments, the share of φ_k is T_ki ⟨φ_k|ψ_i⟩.
  const duals = embed(multiply(ownOverlap, own.coefficients));
  const projectors = multiply(overlapMatrix(wavefunction.basis), coefficients);
  const [alpha, beta] = [wavefunction.alpha, wavefunction.beta].map((spin) => {
    const [t, s] = [duals, projectors].map((m) => transposeTimes(m, spin.coefficients));
    const weights = tabulate(t.rows, t.columns, (k, i) => at(t, k, i) * at(s, k, i));
    const held = (k: number) =>
      spin.occupations.reduce((sum, n, i) => sum + n * at(weights, k, i), 0);
    return { weights, held };
  });
  return {
    formula: hillFormula(molecule),
    charge,
    energies: [...solved.energies],
    occupations: solved.occupations.map((n) => 2 * n),
    labels: own.labels,
    coefficients,
    weights: { alpha: alpha.weights, beta: beta.weights },
    populations: solved.energies.map((_, k) => alpha.held(k) + beta.held(k)),
  };
}

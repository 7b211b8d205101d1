// The matrices of the SCF, in the atomic orbitals.
import { functionNames } from "../../chem/basis/function-names";
import { withCoulombExchange } from "../../integrals/coulomb-exchange";
import { kineticMatrix, overlapMatrix } from "../../integrals/one-electron";
import { multiply, timesTranspose } from "../../math/algebra";
import { add, scaleColumns, subtract, zeros, type Matrix } from "../../math/matrix";
import { sumOfTerms } from "../../methods/hamiltonian";
import { solveScf, type Iteration } from "../../methods/scf/solve";
import { oneElectronTerms } from "../../methods/scf/theory";
import type { Wavefunction } from "../../methods/wavefunction";
import { spinDensities } from "../../properties/density";
import { labelled, type Levels } from "../../properties/labelled";
import { checkSize } from "./limits";
import { settingOf, type JobText } from "./setting";

type Labelled = ReturnType<typeof labelled>;

/** Of one spin. In a closed shell, P is that of both. */
export interface SpinMatrices extends Levels {
  readonly F: Matrix;
  readonly P: Matrix;
  readonly C: Matrix;
}

/** β is there unless the shell is closed. */
export interface ScfMatrices {
  readonly alpha: SpinMatrices;
  readonly beta?: SpinMatrices;
}

function scfMatrices({ wavefunction, orbitals }: Labelled, fock: readonly Matrix[]): ScfMatrices {
  // F belongs to the determinant's density, not to a correlated one.
  const densities = spinDensities({ ...wavefunction, density: undefined });
  const [alpha, beta] = (["alpha", "beta"] as const).map((spin, s) => ({
    ...(orbitals[spin] ?? orbitals.alpha),
    F: fock[s] ?? fock[0],
    P: densities[spin],
    C: wavefunction[spin].coefficients,
  }));
  const closed = wavefunction.restricted && wavefunction.molecule.multiplicity === 1;
  return closed ? { alpha: { ...alpha, P: add(alpha.P, beta.P) } } : { alpha, beta };
}

/** V holds all that acts on one electron: nuclei, cores, relativity, a field and charges. */
export async function matrices(
  wavefunction: Wavefunction,
  job: JobText,
  orbitals: Labelled["orbitals"],
) {
  const { basis, molecule } = wavefunction;
  checkSize(basis.size, "matrices");
  const problem = (await settingOf(wavefunction, job)).problemAt(molecule);
  const [S, T] = [overlapMatrix(basis), kineticMatrix(basis)];
  const V = subtract(sumOfTerms(oneElectronTerms(problem)).evaluate([S], "fine").fock[0], T);
  // F C = S C ε gives F = S C ε Cᵀ S.
  const fock = [wavefunction.alpha, wavefunction.beta].map(({ coefficients, energies }) => {
    const sc = multiply(S, coefficients);
    return timesTranspose(scaleColumns(sc, energies), sc);
  });
  const converged = scfMatrices({ wavefunction, orbitals }, fock);
  return { names: functionNames(basis, molecule), S, T, V, H: add(T, V), converged };
}

/** Solves the SCF again from the atoms' densities, and keeps each iteration. */
export async function iterations(wavefunction: Wavefunction, job: JobText) {
  const { basis, molecule } = wavefunction;
  checkSize(basis.size, "iterations");
  const { problemAt, symmetryAt } = await settingOf(wavefunction, job);
  const [symmetry, overlap] = [symmetryAt(molecule), overlapMatrix(basis)];
  const steps: (Iteration & ScfMatrices)[] = [];
  solveScf(problemAt(molecule), {
    onSnapshot: ({ wavefunction, fock, ...iteration }) =>
      steps.push({ ...iteration, ...scfMatrices(labelled(wavefunction, symmetry, overlap), fock) }),
  });
  return steps;
}

const ALL_INTEGRALS = { threshold: 1e-14, memory: 2 ** 30, share: 0 };

/** (μν|λσ) for all μ and ν: the Coulomb matrix of a density that is just χ_λ χ_σ. */
export function repulsion(
  { basis }: Wavefunction,
  [lambda, sigma]: readonly [number, number],
): Matrix {
  checkSize(basis.size, "matrices");
  const density = zeros(basis.size);
  density.data[lambda * basis.size + sigma] += 0.5;
  density.data[sigma * basis.size + lambda] += 0.5;
  return withCoulombExchange(
    basis,
    ALL_INTEGRALS,
    (builder) =>
      builder.build([density], { threshold: ALL_INTEGRALS.threshold, exchange: false }).coulomb[0],
  );
}

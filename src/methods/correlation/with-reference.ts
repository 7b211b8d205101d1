/** From a solution of the SCF to the reference of a correlated method. */
import type { Basis } from "../../chem/basis/basis";
import { InputError } from "../../chem/input-error";
import { findSymmetry, type Symmetry } from "../../chem/symmetry/symmetry";
import { choleskyRepulsion } from "../../integrals/transform/cholesky";
import { exactRepulsion } from "../../integrals/transform/exact";
import { fittedRepulsion } from "../../integrals/transform/factored";
import type { IntegralSource, Repulsion } from "../../integrals/transform/source";
import { multiply, timesTranspose, transform } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import {
  add,
  combine,
  joinColumns,
  pickColumns,
  scaleColumns,
  zeros,
  type Matrix,
} from "../../math/matrix";
import { tidy } from "../../math/tensor/index";
import { sumOfTerms, type Evaluation } from "../hamiltonian";
import type { ScfSolution } from "../scf/solve";
import { oneElectronTerms } from "../scf/theory";
import { spinDensity, type SpinOrbitals } from "../wavefunction";
import { abelianGroup } from "./abelian-group";
import { levelsOf, type Setting } from "./levels";
import { thresholdsFor, withMeanField } from "./mean-field";
import type { Levels, Reference, SpinReference } from "./reference";

export interface ReferenceSettings {
  /** How many of the lowest orbitals stay doubly occupied. */
  readonly frozen: number;
  /** Bytes that the whole wasm memory stays within. */
  readonly memory: number;
  /** Bytes that the method needs. Integrals are kept only in what is left beyond them. */
  readonly reserved?: number;
  /** The functions with which the integrals are fitted... */
  readonly auxiliary?: Basis;
  /** ...or the largest error, in hartree, of their Cholesky decomposition. Else they are exact. */
  readonly cholesky?: number;
  /** Of the nuclei; it is found if not given. */
  readonly symmetry?: Symmetry;
  /** Whether spaces are cut by irrep; by default, where it pays. */
  readonly blocked?: boolean;
  /** ROHF freezes its own lowest orbitals, as Molpro does, and not the semicanonical ones of Psi4. */
  readonly sharedCore?: boolean;
}

/** With fewer empty orbitals, planning the blocks takes longer than multiplying the zeros. */
const LEAST_BLOCKED = 48;

function repulsionOf(scf: ScfSolution, settings: ReferenceSettings): Repulsion {
  const { basis } = scf.problem;
  const { auxiliary, cholesky, memory } = settings;
  if (auxiliary) return fittedRepulsion(basis, auxiliary, memory);
  const options = { ...settings, threshold: thresholdsFor(scf).fine / 10 };
  return cholesky === undefined
    ? exactRepulsion(basis, options)
    : choleskyRepulsion(basis, cholesky, options);
}

function sourceOf(scf: ScfSolution, settings: ReferenceSettings): IntegralSource {
  const nothing = [zeros(scf.problem.basis.size)];
  let empty: Evaluation | undefined;
  // Many methods need only the Fock matrix.
  const bare = () =>
    (empty ??= sumOfTerms(oneElectronTerms(scf.problem)).evaluate(nothing, "fine"));
  return {
    ...repulsionOf(scf, settings),
    overlap: scf.overlap,
    get oneElectron() {
      return bare().fock[0];
    },
    get constant() {
      return bare().energy;
    },
  };
}

/** F = S C ε Cᵀ S, for orbitals that diagonalise it. */
function operatorOf({ coefficients, energies }: SpinOrbitals, overlap: Matrix): Matrix {
  const duals = multiply(overlap, coefficients);
  return timesTranspose(scaleColumns(duals, energies), duals);
}

/** F_σ = h + J - K_σ, with the integrals of the SCF. */
function openShellFock(scf: ScfSolution, source: IntegralSource, settings: ReferenceSettings) {
  const { problem, wavefunction } = scf;
  const density = [wavefunction.alpha, wavefunction.beta].map(spinDensity);
  if (problem.auxiliary || problem.functional || source.factors)
    return withMeanField(
      scf,
      settings.memory,
      (terms) => sumOfTerms(terms).evaluate(density, "fine").fock,
    );
  const { coulomb, exchange } = source.coulombExchange(density);
  return exchange.map((k) => combine([1, -1], [add(source.oneElectron, ...coulomb), k]));
}

const some = ({ coefficients }: SpinOrbitals, numbers: readonly number[]) => ({
  c: pickColumns(coefficients, numbers),
  numbers,
});

const withOccupation = ({ occupations }: SpinOrbitals, occupation: number): number[] =>
  [...occupations.keys()].filter((n) => occupations[n] === occupation);

/** Semicanonical orbitals in place of the occupied ones, ascending. */
function semicanonical(orbitals: SpinOrbitals, fock: Matrix): SpinOrbitals {
  const filled = withOccupation(orbitals, 1);
  if (filled.length === 0) return orbitals;
  const { c } = some(orbitals, filled);
  const turned = multiply(c, eigh(transform(fock, c)).vectors);
  const { columns } = orbitals.coefficients;
  const order = orbitals.occupations.map((full, n) => (full ? columns + filled.indexOf(n) : n));
  return {
    ...orbitals,
    coefficients: pickColumns(joinColumns([orbitals.coefficients, turned]), order),
  };
}

/** The levels side by side, each orbital in the place of its number. */
function inOrder(parts: readonly Levels[]): Reference["orbitals"] {
  const numbers = parts.flatMap((part) => part.numbers);
  const order = [...numbers.keys()].sort((p, q) => numbers[p] - numbers[q]);
  const [energies, irreps] = [
    parts.flatMap((p) => [...p.energies]),
    parts.flatMap((p) => p.irreps),
  ];
  return {
    coefficients: pickColumns(joinColumns(parts.map((part) => part.coefficients)), order),
    energies: order.map((n) => energies[n]),
    irreps: order.map((n) => irreps[n]),
  };
}

function referenceOf(scf: ScfSolution, settings: ReferenceSettings): Reference {
  const { wavefunction, overlap, problem } = scf;
  const { frozen, auxiliary } = settings;
  const kind = `${scf.reference.slice(0, -2)}HF` as Reference["kind"];
  const sharedCore = kind === "ROHF" && Boolean(settings.sharedCore);
  const paired = withOccupation(wavefunction.beta, 1);
  if (frozen > paired.length) {
    throw new InputError(
      `${frozen} orbitals cannot be frozen: only ${paired.length} hold two electrons. Freeze fewer.`,
    );
  }

  const source = sourceOf(scf, settings);
  const given = kind === "RHF" ? [wavefunction.alpha] : [wavefunction.alpha, wavefunction.beta];
  const focks =
    kind === "ROHF"
      ? openShellFock(scf, source, settings)
      : given.map((orbitals) => operatorOf(orbitals, overlap));
  const spaces = given.map((own, spin) => {
    const orbitals = kind === "ROHF" && !sharedCore ? semicanonical(own, focks[spin]) : own;
    const filled = withOccupation(orbitals, 1);
    const core = (sharedCore ? paired : filled).slice(0, frozen);
    const lists = [core, filled.filter((n) => !core.includes(n)), withOccupation(orbitals, 0)];
    return lists.map((numbers) => some(orbitals, numbers));
  });

  const symmetry = settings.symmetry ?? findSymmetry(problem.molecule);
  const filled = spaces.flatMap(([core, occupied]) => [core.c, occupied.c]);
  const group = abelianGroup(symmetry, problem, overlap, filled);
  const blocked = settings.blocked ?? spaces[0][2].numbers.length >= LEAST_BLOCKED;
  const setting: Setting = { group, overlap, blocked };
  const [alpha, beta = alpha] = spaces.map((own, spin): SpinReference => {
    const fock = focks[spin];
    const [core, occupied, virtual] = own.map((one, n) => levelsOf("cov"[n], setting, one, fock));
    return { core, occupied, virtual, fock };
  });

  function sharedLevels(): Levels[] {
    const open = withOccupation(wavefunction.alpha, 1).filter((n) => !paired.includes(n));
    const operator = operatorOf(wavefunction.alpha, overlap);
    const shells = [paired, open].map((numbers) => some(wavefunction.alpha, numbers));
    return [...shells, spaces[0][2]].map((one) => levelsOf("p", setting, one, operator));
  }
  const levels = kind === "ROHF" ? sharedLevels() : [alpha.core, alpha.occupied, alpha.virtual];
  return {
    ...{ source, kind, alpha, beta, energy: scf.energy, orbitals: inOrder(levels) },
    group: { name: group.name, irreps: group.irreps },
    origin: { scf, auxiliary, sharedCore },
  };
}

/** Lends `work` the reference, inside a `tidy`. */
export const withReference = <T>(
  scf: ScfSolution,
  settings: ReferenceSettings,
  work: (reference: Reference) => T,
): T => tidy(() => work(referenceOf(scf, settings)));

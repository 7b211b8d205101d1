/** The semilocal part of a density functional, as a term of the Hamiltonian. */
import type { Basis } from "../../chem/basis/basis";
import type { Molecule } from "../../chem/molecule";
import { scope } from "../../compute/heap";
import { putGridBasis } from "../../compute/quadrature/basis";
import type { GridFunctional } from "../../compute/quadrature/functional";
import {
  integrateGradient,
  integrateHessian,
  integratePotential,
  integratePotentialSlopes,
  integrateResponse,
  type Integrand,
} from "../../compute/quadrature/integrate";
import { reservePoints, type Site } from "../../compute/quadrature/points";
import { shellGroups } from "../../integrals/groups";
import { scale, square } from "../../math/matrix";
import type { Accuracy, SpinMatrices, Term } from "../hamiltonian";
import { densityFactor } from "./density-factor";
import type { Recipe } from "./functionals/catalog";
import { compileFunctional, familyOf } from "./functionals/program";
import type { GridName } from "./grid-names";
import { atomGrids, cellSize, gridRule } from "./grids";

export interface ExchangeCorrelationProblem {
  readonly molecule: Molecule;
  readonly basis: Basis;
  readonly recipe: Recipe;
  readonly grid: GridName;
  /** The wasm memory, in bytes, that passes over many matrices are cut to fit. */
  readonly memory: number;
}

/** ρ; with the three components of ∇ρ; and with τ. */
const VARIABLES = { LDA: 1, GGA: 4, metaGGA: 5 } as const;

/** A function is left out of a block of points where none of its integrals could reach this. */
const THRESHOLDS: Readonly<Record<Accuracy, number>> = { coarse: 1e-5, fine: 1e-8 };

const sitesOf = ({ atoms }: Molecule, basis: Basis): Site[] =>
  atoms.map((atom, i) => ({
    center: atom.position,
    size: cellSize(atom),
    groups: shellGroups({ ...basis, shells: basis.shells.filter((shell) => shell.atom === i) }),
  }));

function gridFunctional(recipe: Recipe, spins: number, order: 1 | 2): GridFunctional {
  const program = compileFunctional(recipe, { polarized: spins === 2, order });
  return { program, spins, variables: VARIABLES[familyOf(recipe)] };
}

/** Cuts a list that runs over [item][spin] into its items. */
const bySpins = (matrices: readonly Float64Array[], spins: number): SpinMatrices[] =>
  Array.from({ length: matrices.length / spins }, (_, k) =>
    matrices.slice(k * spins, (k + 1) * spins).map(square),
  );

/** Lends `work` the term, and frees its grids afterwards. */
export function withExchangeCorrelation<T>(
  { molecule, basis, recipe, grid, memory }: ExchangeCorrelationProblem,
  work: (term: Required<Term>) => T,
): T {
  return scope(() => {
    const sites = sitesOf(molecule, basis);
    const reserve = (name: GridName) =>
      reservePoints(sites, atomGrids(molecule.atoms, gridRule(name, recipe)));
    const fine = reserve(grid);
    const points = { fine, coarse: grid === "coarse" ? fine : reserve("coarse") };
    const fixed = { basis: putGridBasis(sites.flatMap(({ groups }) => groups)), size: basis.size };

    /** A functional of one spin variable takes the total density: twice that of either spin. */
    function integrand(
      density: SpinMatrices,
      accuracy: Accuracy,
      order: 1 | 2,
      spins = density.length,
    ): Integrand {
      const matrices = density.map((matrix) => scale(2 / spins, matrix));
      return {
        ...fixed,
        memory,
        points: points[accuracy](),
        threshold: THRESHOLDS[accuracy],
        functional: gridFunctional(recipe, spins, order),
        densities: matrices.map((matrix) => ({
          matrix: matrix.data,
          factor: densityFactor(matrix),
        })),
      };
    }

    return work({
      evaluate(density, accuracy) {
        const { energy, potentials } = integratePotential(integrand(density, accuracy, 1));
        return { energy, fock: potentials.map(square) };
      },
      responseAt(density, accuracy) {
        const bySpinCount: Integrand[] = [];
        return (changes, coupling) => {
          const spins = coupling === "triplet" ? 2 : density.length;
          bySpinCount[spins] ??= integrand(density, accuracy, 2, spins);
          const scaled = changes.flat().map((change) => scale(2 / spins, change).data);
          return bySpins(integrateResponse(bySpinCount[spins], scaled), density.length);
        };
      },
      gradient: (density) => integrateGradient(integrand(density, "fine", 1)),
      secondOrder(density) {
        const curved = integrand(density, "fine", 2);
        return {
          hessian: square(integrateHessian(curved)),
          fock: bySpins(integratePotentialSlopes(curved), density.length),
        };
      },
    });
  });
}

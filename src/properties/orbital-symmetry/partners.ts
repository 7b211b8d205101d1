// Any mixture of degenerate orbitals is as good as another. This picks the one in the textbooks.
import { leastTurn, standardMatrices } from "../../chem/symmetry/irreps";
import { equal } from "../../chem/symmetry/operation";
import type { Symmetry } from "../../chem/symmetry/symmetry";
import { multiply, transform, transposeTimes } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { at, identity, type Matrix, pickColumns, tabulate, zeros } from "../../math/matrix";
import type { Species } from "./operators";

/** Hartree. Orbitals this close keep the order of their irreps, so that noise cannot swap them. */
const RESOLVED = 1e-9;

function weightedSum(matrices: readonly Matrix[], factors: readonly number[]): Matrix {
  const sum = zeros(matrices[0].rows);
  factors.forEach((factor, g) => {
    if (factor !== 0) matrices[g].data.forEach((value, k) => (sum.data[k] += factor * value));
  });
  return sum;
}

/** Splits the space of some columns into eigenspaces of an operator, by ascending eigenvalue. */
function split(space: Matrix, operator: Matrix, gap: number): Matrix[] {
  if (space.columns === 1) return [space];
  const a = transform(operator, space);
  const { values, vectors } = eigh(
    tabulate(a.rows, a.rows, (i, j) => (at(a, i, j) + at(a, j, i)) / 2),
  );
  const groups: number[][] = [];
  values.forEach((value, i) => {
    if (i === 0 || value - values[i - 1] > gap) groups.push([]);
    groups[groups.length - 1].push(i);
  });
  const turned = multiply(space, vectors);
  return groups.map((columns) => pickColumns(turned, columns));
}

/**
 * Two sums of operations whose eigenvectors line up with the axes. The first sorts by behaviour
 * under x → -x, y → -y and z → -z, in the order x, y, z, xy, xz, yz. The second parts z²
 * from x² - y².
 */
function axisFactors(symmetry: Symmetry): number[][] {
  const matrices = standardMatrices(symmetry);
  const parities = matrices.map((m) => {
    const [x, y, z] = [m[0][0], m[1][1], m[2][2]];
    if (!equal(Math.abs(x * y * z), 1)) return 0;
    return [x, y, z, x * y, x * z, y * z, x * y * z].reduce((sum, s, k) => sum + s * 2 ** k, 0);
  });
  const turn = leastTurn(matrices, symmetry.pointGroup === "Td");
  return [parities, matrices.map((_, g) => (g === turn ? -100 : 0))];
}

/**
 * Returns a function that gives the rotation of a level's orbitals which makes each belong to one
 * irrep and lie along the axes, with partners side by side.
 */
export function partnerAligner(symmetry: Symmetry, species: readonly Species[]) {
  const alongAxes = axisFactors(symmetry);
  // Its eigenvalue is the index of the irrep.
  const byIrrep = species[0].factors.map((_, g) =>
    species.reduce((sum, { factors }, k) => sum + k * factors[g], 0),
  );

  return (operators: readonly Matrix[], energies: readonly number[], orbitals: Matrix): Matrix => {
    const size = energies.length;
    const irrepIndex = weightedSum(operators, byIrrep);
    const axisOperators = alongAxes.map((factors) => weightedSum(operators, factors));
    const fock = tabulate(size, size, (i, j) => (i === j ? energies[i] - energies[0] : 0));
    // Settles what symmetry leaves open, in favour of the first basis functions.
    const lateness = transposeTimes(
      orbitals,
      tabulate(orbitals.rows, size, (i, j) => at(orbitals, i, j) * Math.sqrt(i + 1)),
    );

    const sets = split(identity(size), irrepIndex, 0.5).flatMap((space) => {
      const { dimension = 1 } = species[Math.round(transform(irrepIndex, space).data[0])] ?? {};
      let parts = [space];
      for (const operator of axisOperators)
        parts = parts.flatMap((part) => split(part, operator, 1));
      const columns = parts.map((part) =>
        (space.columns > dimension ? split(part, fock, RESOLVED) : [part]).flatMap((rest) =>
          split(rest, lateness, -1),
        ),
      );
      // x₁ x₂ and y₁ y₂ become the sets x₁ y₁ and x₂ y₂.
      const dealt = energies.flatMap((_, k) => columns.flatMap((part) => part.slice(k, k + 1)));
      return Array.from({ length: Math.ceil(dealt.length / dimension) }, (_, k) => {
        const set = dealt.slice(k * dimension, (k + 1) * dimension);
        const energy = set.reduce((sum, column) => sum + transform(fock, column).data[0], 0);
        return { set, energy: energy / set.length };
      });
    });
    sets.sort((a, b) => (Math.abs(a.energy - b.energy) > RESOLVED ? a.energy - b.energy : 0));
    const ordered = sets.flatMap(({ set }) => set);
    return tabulate(size, size, (i, j) => ordered[j].data[i]);
  };
}

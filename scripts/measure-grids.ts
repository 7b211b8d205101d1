// Prints the errors of the grids that docs/grids.md quotes, at Hartree-Fock densities:
//   npm run build:kernels && npx tsx scripts/measure-grids.ts B3LYP water "sulfur dioxide"
import { buildBasis, withCores } from "../src/chem/basis/build";
import { libraryMolecule } from "../src/chem/library/library";
import { nodeHost } from "../src/cli/node-host";
import { startKernels } from "../src/compute/runtime";
import { timesTranspose } from "../src/math/algebra";
import { scaleColumns } from "../src/math/matrix";
import { combineVectors, largestElement } from "../src/math/vector";
import { findFunctional } from "../src/methods/dft/functionals/catalog";
import type { GridName } from "../src/methods/dft/grid-names";
import { withExchangeCorrelation } from "../src/methods/dft/term";
import { solveScf } from "../src/methods/scf/solve";

const [method = "", ...names] = process.argv.slice(2);
const recipe = findFunctional(method)?.recipe;
if (!recipe) throw new Error("Name a functional, then molecules of the library.");

const compute = new URL("../src/compute/kernels.wasm", import.meta.url);
// With one thread, no helper is ever loaded.
await startKernels(nodeHost(compute, compute), { threads: 1 });

for (const name of names) {
  const basis = await buildBasis(libraryMolecule(name), "def2-SVP");
  const molecule = withCores(libraryMolecule(name), basis);
  const problem = { molecule, basis, memory: 2 ** 29 };
  const restricted = molecule.multiplicity === 1;
  const { alpha, beta } = solveScf({ ...problem, restricted, stability: "skip" }).wavefunction;
  const density = (restricted ? [alpha] : [alpha, beta]).map(({ coefficients, occupations }) =>
    timesTranspose(scaleColumns(coefficients, occupations), coefficients),
  );
  const measure = (grid: GridName) =>
    withExchangeCorrelation({ ...problem, recipe, grid }, (term) => {
      const gradient = term.gradient(density);
      const start = process.cpuUsage();
      const { energy } = term.evaluate(density, "fine");
      return { energy, gradient, seconds: process.cpuUsage(start).user / 1e6 };
    });
  const finest = measure("veryFine");
  for (const grid of ["coarse", "default", "fine"] as const) {
    const { energy, gradient, seconds } = measure(grid);
    const errors = [
      Math.abs(energy - finest.energy),
      largestElement(combineVectors([1, -1], [gradient, finest.gradient])),
    ].map((error) => error.toExponential(0));
    console.log(
      `${name}, ${grid}: energy ${errors[0]}, gradient ${errors[1]}; ` +
        `${seconds.toFixed(2)} CPU seconds for a Fock matrix`,
    );
  }
}

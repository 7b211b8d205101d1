import { nuclearRepulsion } from "../../chem/molecule";
import { eigh } from "../../math/eigh";
import { tabulate } from "../../math/matrix";
import type { Correlation } from "../../methods/correlation/solver";
import type { ScfSolution } from "../../methods/scf/solve";
import type { Wavefunction } from "../../methods/wavefunction";
import { labelled } from "../../properties/labelled";
import { multipoleMoments } from "../../properties/multipoles";
import { populations } from "../../properties/populations";
import { addQuantities } from "../quantities";
import type { Result } from "../result";
import type { StepContext } from "./step";

/** They are left out, rather than be those of the SCF under the name of another method. */
const OF_DENSITY = ["dipole", "quadrupole", "charges", "spinPopulations", "bondOrders"] as const;

function addMultipoles(result: Result, method: string, wavefunction: Wavefunction): void {
  const { dipole, quadrupole } = multipoleMoments(wavefunction);
  result.dipole = [...dipole];
  result.quadrupole = quadrupole.map((row) => [...row]);
  const [lowest, , highest] = eigh(tabulate(3, 3, (i, j) => quadrupole[i][j])).values;
  const principal = -lowest > highest ? lowest : highest;
  addQuantities(result, [
    { what: "dipole norm", method, value: Math.hypot(...dipole), unit: "au" },
    { what: "quadrupole", method, value: principal, unit: "au" },
  ]);
}

/** Writes a solution, its orbitals and their properties into the result. */
export function describeSolution(
  { job, state, result, report }: StepContext,
  solution: ScfSolution,
  correlation?: Pick<Correlation, "density" | "active">,
): void {
  const { energy, reference, iterations, spinSquared, stability, overlap } = solution;
  const { molecule } = solution.wavefunction;
  const method = job.method.recipe ? "DFT" : "HF";
  result.warnings.push(...solution.warnings.filter((text) => !result.warnings.includes(text)));
  result.energies = { scf: energy, nuclearRepulsion: nuclearRepulsion(molecule) };
  const dispersion = solution.problem.dispersion?.(molecule).evaluate([], "fine").energy;
  if (dispersion !== undefined) {
    result.energies.dispersion = dispersion;
    addQuantities(result, [
      {
        what: "dispersion energy",
        method,
        value: dispersion,
        unit: "hartree",
      },
    ]);
  }
  result.scf = { reference, iterations, spinSquared, ...(stability && { stability }) };
  // The SCF of a double hybrid is a part of its energy, not that of a method.
  const whole = !correlation || !job.method.recipe;
  if (whole) addQuantities(result, [{ what: "energy", method, value: energy, unit: "hartree" }]);
  state.wavefunction = solution.wavefunction;

  report({ kind: "stage", name: "Properties" });
  const { wavefunction, orbitals } = labelled(solution.wavefunction, state.symmetry, overlap);
  const { density, active } = correlation ?? {};
  state.wavefunction = {
    ...wavefunction,
    ...(density && { density }),
    ...(active && { active: active.coefficients }),
  };
  result.orbitals = orbitals;
  if (correlation && whole) addMultipoles(result, method, wavefunction);
  if (correlation && !density) return OF_DENSITY.forEach((field) => delete result[field]);
  addMultipoles(result, job.method.family, state.wavefunction);
  const { charges, ...others } = populations(state.wavefunction, overlap);
  Object.assign(result, { charges: { ...result.charges, ...charges } }, others);
}

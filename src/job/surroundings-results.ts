import { BOHR_IN_ANGSTROM } from "../chem/units";
import type { Relativity, Solvent, Surroundings } from "../methods/surroundings/settings";

export interface SurroundingsResults {
  /** The energy then includes the electrostatic free energy of solvation. */
  solvent?: Solvent;
  relativity?: Relativity;
  /** x, y and z in ångström, then the charge. */
  pointCharges?: number[][];
}

const inAngstrom = (bohr: number): number => Number((bohr * BOHR_IN_ANGSTROM).toPrecision(15));

export const surroundingsResults = ({
  solvent,
  relativity,
  pointCharges,
}: Surroundings): SurroundingsResults => ({
  ...(solvent && { solvent: { ...solvent } }),
  ...(relativity && { relativity }),
  ...(pointCharges && {
    pointCharges: pointCharges.map(({ position, charge }) => [...position.map(inAngstrom), charge]),
  }),
});

export const solventInWords = ({ name, model, dielectric }: Solvent): string =>
  `${name ? `${name}, ` : ""}${model}, ε = ${dielectric}`;

export const relativityInWords = (kind: Relativity): string => `spin-free ${kind.toUpperCase()}`;

function chargesInWords(charges: readonly number[][]): string {
  const total = charges.reduce((sum, row) => sum + row[3], 0);
  return `${charges.length}, with ${Number(total.toFixed(6))} e in all`;
}

/** A name and a few words for each that the job had. */
export function surroundingsInWords(result: SurroundingsResults): [string, string][] {
  const { solvent, relativity, pointCharges } = result;
  return Object.entries({
    Solvent: solvent && solventInWords(solvent),
    Relativity: relativity && relativityInWords(relativity),
    "Point charges": pointCharges && chargesInWords(pointCharges),
  }).flatMap(([name, words]) => (words ? [[name, words]] : []));
}

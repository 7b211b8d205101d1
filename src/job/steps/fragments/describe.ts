import { hillFormula } from "../../../chem/formula";
import { moleculeOf } from "../../../chem/fragments";
import type { Point } from "../../../surface/surface";
import { addQuantities } from "../../quantities";
import type { StepContext } from "../step";

/** Lists the fragments, and the doubts about their solutions, which come in their order. */
export function describeFragments({ job, result }: StepContext, solved: readonly Point[]): void {
  result.fragments = job.fragments.map((fragment) => ({
    atoms: fragment.atoms.map((atom) => atom + 1),
    formula: hillFormula(moleculeOf(job.molecule, fragment, false)),
    charge: fragment.charge,
    multiplicity: fragment.multiplicity,
  }));
  solved.forEach(({ scf, correlation }, n) => {
    for (const doubt of [...(scf?.warnings ?? []), ...(correlation?.warnings ?? [])]) {
      const warning = `Fragment ${(n % job.fragments.length) + 1}: ${doubt}`;
      if (!result.warnings.includes(warning)) result.warnings.push(warning);
    }
  });
}

const energiesOf = ({ scf, correlation }: Point): Record<string, number> => ({
  scf: scf?.energy ?? NaN,
  ...correlation?.energies,
});

/** `parts` are those of `partsOf`. */
export function describeInteraction(context: StepContext, complex: Point, parts: readonly Point[]) {
  const { job, result } = context;
  describeFragments(context, parts);
  const [ghosted, alone] = [parts.slice(0, parts.length / 2), parts.slice(parts.length / 2)];
  const binding = (energyOf: (point: Point) => number) => {
    const less = (fragments: readonly Point[]) =>
      fragments.reduce((rest, point) => rest - energyOf(point), energyOf(complex));
    return { energy: less(ghosted), uncorrected: less(alone) };
  };
  const methods = Object.keys(energiesOf(complex))
    .filter((key) => parts.every((point) => key in energiesOf(point)))
    .map((key) => [key, binding((point) => energiesOf(point)[key])] as const);
  const own = binding(({ correlation, scf }) => correlation?.energy ?? scf?.energy ?? NaN);
  result.interaction = { ...own, methods: Object.fromEntries(methods) };
  const about = { method: job.method.family, unit: "hartree" };
  addQuantities(result, [
    { what: "interaction energy", value: own.energy, ...about },
    { what: "uncorrected interaction energy", value: own.uncorrected, ...about },
  ]);
}

import type { Atom, Molecule } from "../../../chem/molecule";
import { anotherMolecule, wholeNumber, type Options, type Values } from "../../option";
import type { Fault, Subject } from "../step";
import { convergence, faultAt, freeze, freezeFaults, maxSteps } from "./options";

export const HESSIAN_EVERY = 4;

export const OPTIMIZE_OPTIONS = {
  convergence: convergence("tight if `frequencies` comes next, else normal"),
  maxSteps: maxSteps("The gradients after which the search gives up."),
  freeze,
} satisfies Options;

export const SADDLE_OPTIONS = {
  product: anotherMolecule({
    help: "The other end of the reaction, with the same atoms in the same order. The present geometry is then the reactant.",
    default: "none: the present geometry is the guess",
  }),
  hessianEvery: wholeNumber(1, 1000, {
    help: "The steps from one exact Hessian to the next. Between them it is updated from the gradients.",
    default: String(HESSIAN_EVERY),
  }),
  ...OPTIMIZE_OPTIONS,
} satisfies Options;

export type SaddleValues = Values<typeof SADDLE_OPTIONS>;

const nameOf = ({ symbol, ghost }: Atom): string => (ghost ? `@${symbol}` : symbol);

function mismatch(reactant: Molecule, product: Molecule): string | undefined {
  const [before, after] = [reactant.atoms, product.atoms];
  const mend = "List the same atoms in the same order.";
  if (before.length !== after.length) {
    return `The product has ${after.length} atoms and the reactant ${before.length}. ${mend}`;
  }
  const i = before.findIndex(
    (atom, n) => atom.atomicNumber !== after[n].atomicNumber || atom.ghost !== after[n].ghost,
  );
  if (i >= 0) {
    const kinds = `${nameOf(after[i])} in the product and ${nameOf(before[i])} in the reactant`;
    return `Atom ${i + 1} is ${kinds}. ${mend}`;
  }
  if (product.charge === reactant.charge && product.multiplicity === reactant.multiplicity) return;
  const state = `charge ${reactant.charge} and multiplicity ${reactant.multiplicity}`;
  return `The product must have the reactant's ${state}. State them under "product:".`;
}

export function saddleFaults({ product, freeze }: SaddleValues, { molecule }: Subject): Fault[] {
  const lone = molecule.atoms.filter((atom) => !atom.ghost).length < 2;
  return [
    ...faultAt("", lone && "One atom has no transition state. Remove this step."),
    ...faultAt("product", product && mismatch(molecule, product)),
    ...faultAt(
      "freeze",
      product && freeze && "Nothing can be frozen on the way to a product. Remove one of the two.",
    ),
    ...freezeFaults(freeze, molecule),
  ];
}

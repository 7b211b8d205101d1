import { findBonds } from "../bonds";
import { hillFormula } from "../formula";
import type { Atom } from "../molecule";
import { chargeSuffix, findInLibrary } from "./library";

/** The element of the one atom that is bonded to several; "" if there is none. */
function hub(atoms: readonly Atom[]): string | undefined {
  const ends = findBonds(atoms).flat();
  const hubs = atoms.filter((_, i) => ends.indexOf(i) !== ends.lastIndexOf(i));
  return hubs.length > 1 ? undefined : (hubs[0]?.symbol ?? "");
}

/**
 * The same atoms with the library's geometry, if it has them. Only for a diatomic or a molecule
 * like SF6, where the formula and the central atom leave no room for isomers.
 */
export function withLibraryGeometry(atoms: readonly Atom[], charge: number): Atom[] | undefined {
  const formula = hillFormula({ atoms });
  const known = findInLibrary(formula + chargeSuffix(charge));
  if (!known || hillFormula(known) !== formula || known.charge !== charge) return undefined;
  if (hub(atoms) === undefined || hub(atoms) !== hub(known.atoms)) return undefined;
  const places = [...known.atoms];
  return atoms.map((atom) => {
    const [{ position }] = places.splice(
      places.findIndex(({ symbol }) => symbol === atom.symbol),
      1,
    );
    return { ...atom, position };
  });
}

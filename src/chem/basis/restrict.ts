import { shellSize, type Basis } from "./basis";

/** The functions and core potentials of some atoms, given in ascending order, numbered afresh. */
export function restrictBasis(basis: Basis, atoms: readonly number[]): Basis {
  const own = <T extends { readonly atom: number }>(all: readonly T[]): T[] =>
    all
      .map((each) => ({ ...each, atom: atoms.indexOf(each.atom) }))
      .filter(({ atom }) => atom >= 0);
  let size = 0;
  const shells = own(basis.shells).map((shell) => {
    size += shellSize(shell);
    return { ...shell, offset: size - shellSize(shell) };
  });
  return { name: basis.name, shells, size, corePotentials: own(basis.corePotentials) };
}

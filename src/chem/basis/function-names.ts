import type { Molecule } from "../molecule";
import { cartesianPowers } from "./angular";
import type { Basis, Shell } from "./basis";

export const SHELL_LETTERS = "spdfghi";

const SPHERICAL_D = ["xy", "yz", "z²", "xz", "x²−y²"];

function components({ l, cartesian }: Shell): string[] {
  if (cartesian || l < 2) {
    return cartesianPowers(l).map((powers) => powers.map((n, k) => "xyz"[k].repeat(n)).join(""));
  }
  if (l === 2) return SPHERICAL_D;
  return Array.from({ length: 2 * l + 1 }, (_, i) => (i < l ? `−${l - i}` : `+${i - l}`));
}

/** Such as `O1 2px`. The shells of an atom are counted in order, from 1s, 2p, 3d. */
export const functionNames = ({ shells }: Basis, { atoms }: Molecule): string[] =>
  shells.flatMap((shell, s) => {
    const { atom, l } = shell;
    const earlier = shells.slice(0, s).filter((other) => other.atom === atom && other.l === l);
    const name = `${atoms[atom].symbol}${atom + 1} ${earlier.length + l + 1}${SHELL_LETTERS[l]}`;
    return components(shell).map((component) => name + component);
  });

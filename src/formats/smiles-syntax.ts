// OpenChemLib lets some slips pass, such as an open branch, and cannot always say where one is.
import { findElement } from "../chem/elements";
import { InputError } from "../chem/input-error";
import { quote } from "./numbers";

/** Past this, finding a conformer takes too long. */
export const MAX_SMILES_ATOMS = 150;

const PIECE = /\[[^[\]]*\]|Cl|Br|%\d\d|[^]/g;
const BARE_ATOM = /^(Cl|Br|[BCNOPSFIbcnops])$/;
const BRACKET_ATOM = /^\[\d*([A-Z][a-z]?|[a-z]{1,2})(@@?)?(H\d?)?([+-]\d?|\++|-+)?(:\d+)?\]$/;
const BOND = /^[-=#$:/\\.]$/;
const RING = /^(\d|%\d\d)$/;

export interface CheckedSmiles {
  /** The same molecule, with its bracket atoms numbered from 1, as in [CH3:1]. */
  readonly numbered: string;
  /** The hydrogens that each of those atoms states. */
  readonly hydrogens: readonly number[];
}

/** `offset` is the number of characters before the SMILES on its line. */
export function checkSmiles(smiles: string, line: number, offset: number): CheckedSmiles {
  const fault = (index: number, message: string) =>
    new InputError(message, { line, column: offset + index + 1 });
  const branches: number[] = [];
  const rings = new Map<string, number>();
  const hydrogens: number[] = [];
  let [numbered, previous, atoms] = ["", "", 0];

  for (const { 0: piece, index } of smiles.matchAll(PIECE)) {
    const bracket = BRACKET_ATOM.exec(piece);
    if (bracket && !findElement(bracket[1])) {
      throw fault(index + 1, `${quote(bracket[1])} is not an element. Use a symbol, as in [Na+].`);
    }
    if (bracket || BARE_ATOM.test(piece)) {
      if (++atoms > MAX_SMILES_ATOMS) {
        throw fault(
          index,
          `A SMILES may name at most ${MAX_SMILES_ATOMS} atoms. Give coordinates.`,
        );
      }
    } else if (!BOND.test(piece) && !RING.test(piece) && !"()".includes(piece)) {
      throw fault(
        index,
        `${quote(piece)} is not valid here in a SMILES. Hydrogens are implied (water is O), and ` +
          "atoms other than B, C, N, O, P, S and halogens go in brackets, as in [SiH4] or [Na+].",
      );
    } else if (atoms === 0 || (BOND.test(previous) && !RING.test(piece))) {
      throw fault(index, `An atom is missing before ${quote(piece)}. Add one, as in C=C.`);
    } else if (piece === "(") {
      branches.push(index);
    } else if (piece === ")" && branches.pop() === undefined) {
      throw fault(index, 'This ")" closes no branch. Remove it, or add its "(".');
    } else if (RING.test(piece) && !rings.delete(piece)) {
      rings.set(piece, index);
    }

    if (bracket) hydrogens.push(bracket[3] ? Number(bracket[3].slice(1) || 1) : 0);
    numbered += bracket ? piece.replace(/(:\d+)?\]$/, `:${hydrogens.length}]`) : piece;
    previous = piece;
  }

  if (branches.length > 0) throw fault(branches[0], 'This branch is never closed. Add its ")".');
  for (const [ring, index] of rings) {
    throw fault(
      index,
      `Ring ${ring} is never closed. Repeat ${ring} at its last atom, as in C1CC1.`,
    );
  }
  if (BOND.test(previous)) {
    throw fault(
      smiles.length - 1,
      `An atom is missing after ${quote(previous)}. Add one, as in C=C.`,
    );
  }
  return { numbered, hydrogens };
}

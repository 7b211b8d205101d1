import { elementByNumber, isotopeMass } from "./elements";
import { InputError, type Place } from "./input-error";
import type { Atom, Vector3 } from "./molecule";

/** An atom that has no position yet. */
export type Species = Omit<Atom, "position">;

/** Without a mass number, the most abundant isotope. `place` is for the error. */
export function species(atomicNumber: number, massNumber?: number, place?: Place): Species {
  const element = elementByNumber(atomicNumber);
  const { symbol } = element;
  const mass = massNumber === undefined ? element.mass : isotopeMass(atomicNumber, massNumber);
  if (mass === undefined) {
    throw new InputError(
      `${massNumber}${symbol} is not a known isotope of ${element.name}. A number before the ` +
        `symbol is a mass number, as in ${Math.round(element.mass)}${symbol}; ` +
        `a label goes after it, as in ${symbol}1.`,
      place,
    );
  }
  return { symbol, atomicNumber, mass, ghost: false };
}

export const atomAt = (atomicNumber: number, position: Vector3): Atom => ({
  ...species(atomicNumber),
  position,
});

import type { Vector3 } from "./molecule";
import type { LengthUnit } from "./units";

/** One place where a Z-matrix has a variable in place of a number. */
export interface VariableUse {
  /** In lower case. */
  readonly name: string;
  readonly kind: "distance" | "angle" | "torsion" | "position";
  readonly sign: 1 | -1;
  /** Those that the coordinate joins; absent for a position, and where one is a dummy. */
  readonly atoms?: readonly number[];
}

export interface ZMatrixVariables {
  readonly units: LengthUnit;
  readonly uses: readonly VariableUse[];
  /** Where the atoms are when some variables have other values, in `units` or degrees. */
  readonly positionsWith: (values: ReadonlyMap<string, number>) => Vector3[];
}

import * as v from "../../chem/geometry";
import type { Molecule } from "../../chem/molecule";
import { apply, rotation } from "../../chem/symmetry/matrix3";
import { eigh } from "../../math/eigh";
import { square } from "../../math/matrix";
import { column } from "../linear";
import { realAtoms } from "../positions";

/**
 * The atoms of `fixed` in the geometry of `moving`, shifted and turned to lie nearest to where they
 * are (Horn, J. Opt. Soc. Am. A 4, 629 (1987)). Ghosts keep their places.
 */
export function superpose(moving: Molecule, fixed: Molecule): Molecule {
  const real = realAtoms(fixed);
  const [from, to] = [moving, fixed].map(({ atoms }) => {
    const center = v.centroid(real.map((i) => atoms[i].position));
    return { center, offsets: atoms.map(({ position }) => v.subtract(position, center)) };
  });
  const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = [0, 1, 2].map((a) =>
    real.reduce((sum, i) => v.add(sum, v.scale(to.offsets[i], from.offsets[i][a])), v.ORIGIN),
  );
  const fit = [
    [xx + yy + zz, yz - zy, zx - xz, xy - yx],
    [yz - zy, xx - yy - zz, xy + yx, zx + xz],
    [zx - xz, xy + yx, yy - xx - zz, yz + zy],
    [xy - yx, zx + xz, yz + zy, zz - xx - yy],
  ];
  // The quaternion of the best rotation is the last eigenvector.
  const [w, x, y, z] = column(eigh(square(Float64Array.from(fit.flat()))).vectors, 3);
  const sine = Math.hypot(x, y, z);
  const matrix = rotation(sine > 0 ? v.normalize([x, y, z]) : v.Z_AXIS, 2 * Math.atan2(sine, w));
  const atoms = fixed.atoms.map((atom, i) =>
    atom.ghost ? atom : { ...atom, position: v.add(to.center, apply(matrix, from.offsets[i])) },
  );
  return { ...fixed, atoms };
}

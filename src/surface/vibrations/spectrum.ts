import { findSymmetry, withOperations } from "../../chem/symmetry/symmetry";
import type { Matrix } from "../../math/matrix";
import { norm } from "../../math/vector";
import { vectorAt } from "../differences/displacements";
import { infraredIntensity, ramanScattering } from "./intensities";
import { labelModes, symmetryOfHessian } from "./labels";
import { normalModes } from "./normal-modes";
import type { Spectrum } from "./results";
import { rotationalConstants, type Rotor } from "./rotor";

/** By the 3N Cartesian coordinates. They do not depend on the masses. */
export interface Derivatives {
  readonly hessian: Matrix;
  readonly dipole: Matrix;
  readonly polarizability?: Matrix;
}

/** `tolerance` is that of the point group, in bohr; false takes it as C1. */
export function spectrumOf(
  rotor: Rotor,
  { hessian, dipole, polarizability }: Derivatives,
  tolerance?: number | false,
): Spectrum {
  const modes = normalModes(rotor, hessian);
  const ofNuclei = findSymmetry(rotor, tolerance === false ? 0 : tolerance, { isotopes: true });
  const symmetry =
    tolerance === false
      ? withOperations(ofNuclei, ofNuclei.operations.slice(0, 1))
      : symmetryOfHessian(ofNuclei, hessian, rotor.bend);
  const lengths = modes.map(({ displacement }) => norm(displacement));
  const raman = polarizability && modes.map((mode) => ramanScattering(mode, polarizability));
  return {
    frequencies: modes.map(({ frequency }) => frequency),
    labels: labelModes(symmetry, modes),
    reducedMasses: lengths.map((length) => 1 / length ** 2),
    irIntensities: modes.map((mode) => infraredIntensity(mode, dipole)),
    ...(raman && {
      ramanActivities: raman.map(({ activity }) => activity),
      depolarizationRatios: raman.map(({ ratio }) => ratio),
    }),
    // Adding 0 turns −0 into 0, which JSON would do anyway.
    modes: modes.map(({ displacement }, k) =>
      rotor.atoms.map((_, atom) => vectorAt(displacement, atom).map((x) => x / lengths[k] + 0)),
    ),
    pointGroup: symmetry.pointGroup,
    rotationalConstants: rotationalConstants(rotor),
  };
}

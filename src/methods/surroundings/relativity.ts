/** Scalar relativity, as a correction to T + V that is found in the uncontracted basis. */
import type { Basis } from "../../chem/basis/basis";
import type { Molecule } from "../../chem/molecule";
import { attractionGradient, operatorGradient } from "../../integrals/derivatives";
import {
  KINETIC,
  kineticMatrix,
  nuclearAttraction,
  OVERLAP,
  overlapMatrix,
} from "../../integrals/one-electron";
import { backTransform, multiply, transform, transposeTimes } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { add, combine, identity, scaleColumns, subtract, type Matrix } from "../../math/matrix";
import { combineVectors } from "../../math/vector";
import { oneElectronTerm, totalDensity, type Term } from "../hamiltonian";
import { orthonormalBasis } from "../scf/orthonormal-basis";
import { symmetricPart } from "./decoupling";
import { dkh2 } from "./dkh2";
import { slopesOf, uncontract } from "./primitives";
import type { Relativity } from "./settings";
import { x2c } from "./x2c";

export function relativityTerm(molecule: Molecule, contracted: Basis, kind: Relativity): Term {
  const { basis, contraction } = uncontract(contracted);
  const overlap = overlapMatrix(basis);
  const x = orthonormalBasis(overlap).vectors;
  const kinetic = eigh(transform(kineticMatrix(basis), x));
  // The eigenfunctions of p², their slopes, and the contracted functions in terms of them.
  const u = multiply(x, kinetic.vectors);
  const small = slopesOf(basis);
  const slopes = small.slopes.map((slope) => multiply(slope, u));
  const functions = transposeTimes(u, multiply(overlap, contraction));

  const t = scaleColumns(identity(u.columns), kinetic.values);
  const v = transform(nuclearAttraction(basis, molecule), u);
  const ofSlopes = nuclearAttraction(small.basis, molecule);
  const w = add(...slopes.map((slope) => transform(ofSlopes, slope)));
  const decoupled = { x2c, dkh2 }[kind]({ p2: kinetic.values.map((value) => 2 * value), v, w });
  const correction = combine([1, -1, -1], [decoupled.hamiltonian, t, v]);

  return {
    ...oneElectronTerm(symmetricPart(transform(correction, functions)), 0),
    gradient(density) {
      const d = backTransform(totalDensity(density), functions);
      const whole = decoupled.derivatives(d);
      const [byT, byV] = [whole.t, whole.v].map((m) => subtract(symmetricPart(m), d));
      const byW = symmetricPart(whole.w);
      // The functions are kept orthonormal, which changes each operator M by -½ (δS M + M δS).
      const byS = combine(
        [1, -1, -1, -1],
        [multiply(d, correction), multiply(byT, t), multiply(byV, v), multiply(byW, w)],
      );
      const atoms = molecule.atoms.length;
      const back = (m: Matrix): Matrix => backTransform(symmetricPart(m), u);
      const bySlopes = add(...slopes.map((slope) => backTransform(byW, slope)));
      return combineVectors(
        [1, 1, 1, 1],
        [
          operatorGradient(basis, atoms, OVERLAP, back(byS)),
          operatorGradient(basis, atoms, KINETIC, back(byT)),
          attractionGradient(basis, molecule, back(byV)),
          attractionGradient(small.basis, molecule, bySlopes),
        ],
      );
    },
  };
}

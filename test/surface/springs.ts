import { atomAt } from "../../src/chem/atom";
import { add, dot, norm, ORIGIN, scale, subtract } from "../../src/chem/geometry";
import type { Molecule, Vector3 } from "../../src/chem/molecule";
import { addScaled } from "../../src/math/vector";
import type { Surface } from "../../src/surface/surface";

export const moleculeOf = (...atoms: (readonly [number, Vector3])[]): Molecule => ({
  atoms: atoms.map(([atomicNumber, position]) => atomAt(atomicNumber, position)),
  charge: 0,
  multiplicity: 1,
});

export const ring = (z: number, n: number, radius: number, height = 0) =>
  Array.from({ length: n }, (_, k): [number, Vector3] => {
    const angle = (2 * Math.PI * k) / n;
    return [z, [radius * Math.cos(angle), radius * Math.sin(angle), height]];
  });

export const TETRAHEDRON: Vector3[] = [
  [1.2, 1.2, 1.2],
  [-1.2, -1.2, 1.2],
  [-1.2, 1.2, -1.2],
  [1.2, -1.2, -1.2],
];

/** A Morse spring and a bond dipole between every two atoms. It counts the points asked of it. */
export function springs(analyticOrder: 0 | 1): Surface & { calls: number } {
  return {
    analyticOrder,
    calls: 0,
    at(molecule, { order, field = ORIGIN }) {
      this.calls++;
      const gradient = new Float64Array(3 * molecule.atoms.length);
      let [energy, dipole] = [0, ORIGIN];
      molecule.atoms.forEach((a, i) => {
        molecule.atoms.slice(0, i).forEach((b, j) => {
          const bond = subtract(a.position, b.position);
          const r = norm(bond);
          const depth = 0.05 * Math.sqrt(a.atomicNumber * b.atomicNumber);
          const decay = Math.exp(-0.7 * (r - 2));
          const moment = 0.02 * (a.atomicNumber - b.atomicNumber);
          dipole = add(dipole, scale(bond, moment * r));
          energy += depth * (1 - decay) ** 2 - moment * r * dot(field, bond);
          const radial = 1.4 * depth * decay * (1 - decay) - moment * dot(field, bond);
          const slope = Float64Array.from(add(scale(bond, radial / r), scale(field, -moment * r)));
          addScaled(gradient.subarray(3 * i, 3 * i + 3), 1, slope);
          addScaled(gradient.subarray(3 * j, 3 * j + 3), -1, slope);
        });
      });
      return { molecule, energy, dipole, ...(order > 0 && { gradient }) };
    },
  };
}

import { shellSize, type Basis, type Shell } from "../../chem/basis/basis";
import { overlapMatrix } from "../../integrals/one-electron";
import { backTransform } from "../../math/algebra";
import { eigh, matrixFunction } from "../../math/eigh";
import { at, tabulate, type Matrix } from "../../math/matrix";
import type { AtomicShell } from "./settings";

/**
 * ⟨μ|P|ν⟩ of the projector P onto some atomic orbitals (Sayfutyarova, Sun, Chan and Knizia,
 * J. Chem. Theory Comput. 13, 4063 (2017)).
 */
export function atomicProjector(basis: Basis, targets: readonly AtomicShell[]): Matrix {
  const shells: Shell[] = [...basis.shells];
  const functions: number[] = [];
  let size = basis.size;
  for (const { axis, ...target } of targets) {
    const { center } = basis.shells.find(({ atom }) => atom === target.atom)!;
    const shell = { ...target, center, cartesian: false, offset: size };
    shells.push(shell);
    for (let m = 0; m < shellSize(shell); m++, size++) if ((axis ?? m) === m) functions.push(size);
  }
  const overlap = overlapMatrix({ ...basis, shells, size });
  const count = functions.length;
  const own = tabulate(count, count, (a, b) => at(overlap, functions[a], functions[b]));
  // An orbital that is named twice counts once.
  const inverse = matrixFunction(eigh(own), (value) => (value > 1e-8 ? 1 / value : 0));
  return backTransform(
    inverse,
    tabulate(basis.size, count, (mu, a) => at(overlap, mu, functions[a])),
  );
}

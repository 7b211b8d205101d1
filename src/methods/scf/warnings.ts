import { LINEAR_DEPENDENCE } from "./orthonormal-basis";
import type { StabilityCheck } from "./stability";

/** RHF is slightly unstable towards UHF for most π systems; only a deeper fall is worth a warning. */
const MARKED_TRIPLET_INSTABILITY = -0.05;

export const dependenceWarning = (removed: number): string =>
  `The basis functions are nearly linearly dependent: ${removed} combination` +
  `${removed === 1 ? " was" : "s were"} removed (overlap eigenvalue below ${LINEAR_DEPENDENCE}), ` +
  "so there are fewer orbitals than functions.";

export function stabilityWarnings(
  check: StabilityCheck,
  reference: string,
  followed: boolean,
): string[] {
  const warnings: string[] = [];
  if (!check.conclusive) {
    warnings.push("The stability analysis did not converge; a lower solution may exist.");
  }
  if (!check.stable) {
    warnings.push(
      `This ${reference} solution is unstable: a lower one exists (Hessian eigenvalue ` +
        `${check.internal?.toFixed(4)}). ` +
        (followed
          ? "Following it did not reach a minimum."
          : 'Add "stability: follow" to find it.'),
    );
  }
  if ((check.unrestricted ?? 0) < MARKED_TRIPLET_INSTABILITY) {
    warnings.push(
      `An unrestricted solution lies below this ${reference} one, as in a stretched bond or a diradical ` +
        `(Hessian eigenvalue ${check.unrestricted?.toFixed(3)}). To find it, add ` +
        '"reference: unrestricted" and "stability: follow".',
    );
  }
  return warnings;
}

/** The memory of EOM-CCSD. This file is light: it loads no kernel. */
import { bytesOf, panelBytes, SCRATCH_BYTES, tapeBytes } from "../cc/demand";
import type { Sizes } from "../correlation/solver";

/** `excited` states keep the spin of the reference; `triplet` is for a closed shell. */
export type StateKind = "excited" | "triplet" | "ionized" | "attached";

/** What one Jacobian holds while it is applied, from the bytes of t_ijab and of g_ijka. */
export const searchBytes = (closedShell: boolean, oovv: number, ooov: number): number =>
  tapeBytes(closedShell, oovv, ooov) + 8 * oovv + SCRATCH_BYTES;

const integralBytes = (sizes: Sizes): number =>
  ["oooo", "ooov", "oovv", "oovv", "ovov", "ovvv"].reduce((all, x) => all + bytesOf(x, sizes), 0);

const isIon = (kind: StateKind): boolean => kind === "ionized" || kind === "attached";

/** An open shell can lose or gain an electron of either spin. */
export const manifoldCount = (kind: StateKind, closedShell: boolean): number =>
  isIon(kind) && !closedShell ? 2 : 1;

/** Trial vectors, their images, and the roots with their residuals, each of these many bytes. */
export const vectorBytes = (count: number, each: number): number => (16 * count + 80) * each;

/** Without the memory of the source itself, and without any saving from symmetry. */
export function eomBytes(kind: StateKind, count: number, given: Sizes): number {
  const sizes = kind === "triplet" ? { ...given, closedShell: false } : given;
  const [o, v] = [sizes.occupied[0], sizes.virtual[1]];
  const [oovv, ooov] = [bytesOf("oovv", sizes), bytesOf("ooov", sizes)];
  const manifolds = manifoldCount(kind, sizes.closedShell);
  const copies = kind === "excited" ? 0 : manifolds * integralBytes(sizes);
  const share = isIon(kind) ? 2 / Math.max(2, kind === "ionized" ? v : o) : 1;
  const vectors = vectorBytes(count, (share * oovv) / (sizes.closedShell ? 2 : 4));
  const working = manifolds * (searchBytes(sizes.closedShell, oovv, ooov) + panelBytes(v));
  return integralBytes(given) + copies + working + vectors;
}

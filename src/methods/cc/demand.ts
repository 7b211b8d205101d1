/** The memory and the work of the methods beyond MP2. This file is light: it loads no kernel. */
import { derivativeDemand } from "../../integrals/transform/demand";
import type { CorrelationRequest, Demand, Sizes } from "../correlation/solver";
import { clusterMethod, type Family } from "./methods";

const MIB = 2 ** 20;
/** The copies of one contraction, and the panels of the multiply. */
export const SCRATCH_BYTES = 20 * MIB;

/** How often the residuals are evaluated, about. */
const PASSES: Partial<Record<Family, number>> = { MP3: 1, "MP4(SDQ)": 4, CC2: 2, BCCD: 32 };
const USUAL_PASSES = 12;

/** How many steps DIIS remembers: more where they are small, which helps with broken bonds. */
export const historyLength = (doublesBytes: number): number =>
  Math.max(8, Math.min(16, Math.floor((64 * MIB) / doublesBytes)));

/** What one evaluation of the residuals holds, from the bytes of t_ijab and of g_ijka. */
const residualBytes = (oovv: number, ooov: number): number => 13 * oovv + 6 * ooov + SCRATCH_BYTES;

/** The same, with the vectors of DIIS. */
export const workingBytes = (oovv: number, ooov: number): number =>
  2 * historyLength(oovv) * oovv + residualBytes(oovv, ooov);

/** The intermediates that the Jacobian keeps, and as many again while it is applied. */
export const tapeBytes = (closedShell: boolean, oovv: number, ooov: number): number =>
  (closedShell ? 44 : 26) * oovv + 16 * ooov;

/** What is not kept of a ladder is rebuilt in panels, of at most 12 rows and about 2²² integrals. */
export const panelBytes = (v: number): number =>
  3 * 8 * Math.min(12 * v ** 3, Math.max(v ** 3, 2 ** 22));

/** What the method holds beside the integrals and its amplitudes. */
function methodBytes(family: Family, oovv: number, ooov: number, v: number): number {
  if (family === "CC2") return residualBytes(oovv, ooov);
  const iterates = family !== "MP3" && family !== "MP4(SDQ)";
  return (
    panelBytes(v) + (iterates ? workingBytes(oovv, ooov) : residualBytes(oovv, ooov) + 4 * oovv)
  );
}

/** The spins of p, q, r, s in the blocks of ⟨pq||rs⟩. */
const SPIN_BLOCKS = ["0000", "1111", "0101", "0110", "1001", "1010"];

export function bytesOf(name: string, { closedShell, occupied, virtual }: Sizes): number {
  const size = (spin: string, axis: number) => (name[axis] === "o" ? occupied : virtual)[+spin];
  return SPIN_BLOCKS.slice(0, closedShell ? 1 : undefined)
    .map((spins) => [...spins].reduce((all, spin, axis) => all * size(spin, axis), 8))
    .reduce((a, b) => a + b);
}

/** Without the memory of the source itself, and without any saving from symmetry. */
export function clusterDemand(
  method: string,
  sizes: Sizes,
  wanted: CorrelationRequest["wanted"] = "energy",
): Demand {
  const { family, triples } = clusterMethod(method);
  const [oooo, ooov, oovv, ovvv] = ["oooo", "ooov", "oovv", "ovvv"].map((x) => bytesOf(x, sizes));
  const [o, v] = [sizes.occupied[0], sizes.virtual[1]];
  const spins = sizes.closedShell ? 1 : 2;
  const paddedV = 4 * Math.ceil(v / 4);

  // Fitted integrals over four virtual orbitals are made from B_abQ of each spin, and a copy of it.
  const factors = 8 * (spins + 1) * v * v * (sizes.auxiliary ?? 0);
  const held = oooo + ooov + 3 * oovv + ovvv + factors;
  const transforming = spins ** 2 * 8 * o * v * v * (o + v) + SCRATCH_BYTES;
  const tape = tapeBytes(sizes.closedShell, oovv, ooov);
  const derives = wanted !== "energy";
  const iterating = methodBytes(family, oovv, ooov, v) + (derives ? tape : 0);
  const response = derivativeDemand(sizes, spins * (o + v) ** 2, wanted === "gradient");
  const densities = 4 * ovvv + tape + SCRATCH_BYTES;
  const relaxing = derives ? Math.max(densities, ovvv + 8 * oovv + response.bytes) : 0;
  const cubes = 8 * spins ** 2 * paddedV ** 3;
  const packed = (paddedV / (v || 1)) * (ovvv + 2 * oovv + ooov);
  const perturbing = triples ? packed + 16 * (spins ** 2 * o * paddedV) ** 2 + cubes : 0;

  const rings = (sizes.closedShell ? 5 : 30) * (o * v) ** 3;
  const ladder = (sizes.closedShell ? 1 / 4 : 5 / 4) * (o * v * v) ** 2;
  const passes = (PASSES[family] ?? USUAL_PASSES) * (derives ? 3 : 1);
  const transform = spins ** 2 * sizes.functions ** 5;
  const products = triples ? (sizes.closedShell ? 1 : 4.5) * (o * v) ** 3 * (o + v) : 0;
  return {
    bytes: held + Math.max(transforming, iterating, perturbing, relaxing),
    multiplications:
      passes * (rings + ladder) +
      products +
      (derives ? 5 * transform + response.multiplications : transform),
  };
}

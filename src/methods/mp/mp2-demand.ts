/** What MP2 takes beside its source of integrals, before anything runs. */
import { derivativeDemand } from "../../integrals/transform/demand";
import type { CorrelationRequest, Demand, Sizes } from "../correlation/solver";

export function mp2Demand(sizes: Sizes, wanted: CorrelationRequest["wanted"]): Demand {
  const { functions: n, auxiliary: q, closedShell } = sizes;
  const [o, v] = [Math.max(...sizes.occupied), Math.max(...sizes.virtual)];
  const [spins, channels] = closedShell ? [1, 1] : [2, 4];
  // One i at a time: integrals and three forms of amplitudes; and B_iaQ in four copies.
  const bytes = 8 * 4 * o * v * (v + spins * (q ?? 0));
  const half = o * n * (n + v);
  const transform = q ? half * q + o * v * q * q : ((n * n + o * v) / 2) * half;
  const pairs = ((o * v) ** 2 * (q ?? 0)) / 2;
  const energy = channels * (transform + pairs);
  if (wanted === "energy") return { bytes, multiplications: energy };

  const derivatives = derivativeDemand(sizes, spins * o * v, wanted === "gradient");
  const densities = channels * (4 * (transform + pairs) + (o * v) ** 2 * (o + v));
  return {
    bytes: bytes + derivatives.bytes,
    multiplications: energy + densities + derivatives.multiplications,
  };
}

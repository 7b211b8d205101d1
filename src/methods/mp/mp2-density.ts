/**
 * The derivatives of E = Σ u_iajb (ia|jb), where u is t with the weights of its spins. By Hylleraas's
 * functional they need no change of t (Pople, Krishnan, Schlegel and Binkley, Int. J. Quantum Chem.
 * Symp. 13, 225 (1979)).
 */
import { heapBytesLeft } from "../../compute/heap";
import { orbitalsIn } from "../../integrals/transform/orbitals";
import {
  addPart,
  addTo,
  allowedLayout,
  batchesOf,
  conserving,
  mix,
  sum,
  term,
  Tensor,
  zeroTensor,
  type Windows,
} from "../../math/tensor/index";
import type { FockBlock, PairBlock, Unrelaxed } from "../correlation/gradient";
import type { Reference } from "../correlation/reference";
import { batchSize, channelsOf, doubles, singles, type Channel, type Scaling } from "./mp2-pairs";

/** The weights of a channel are kept if they take at most this part of the memory that is left. */
const KEPT_SHARE = 1 / 6;

/** ∂E/∂(ia|jb) = 2 u. Each of αβ and βα has half of their energy. */
function slopeOf({ alike, closed }: Channel, { opposite, same }: Scaling, t: Tensor): Tensor {
  if (!alike) return mix([opposite, t]);
  const [direct, exchange] = closed ? [2 * (opposite + same), 2 * same] : [same, same];
  return sum("iajb", term(direct, "iajb", t), term(-exchange, "ibja", t));
}

function ofDoubles({ source }: Reference, channel: Channel, scaling: Scaling, memory: number) {
  const { orbitals, spins } = channel;
  const [first, , o, v] = orbitals;
  const [oo, vv] = [o, v].map(({ space }) => zeroTensor([space, space]));
  const layout = allowedLayout(
    orbitals.map(({ space }) => space),
    conserving(),
  );
  const kept =
    8 * layout.length <= KEPT_SHARE * heapBytesLeft(memory)
      ? new Tensor(layout).clear()
      : undefined;

  const parts = batchesOf(first.space, batchSize(channel, memory)).map((batch) => [batch]);
  source.eachPart(orbitals, parts, (g, n) => {
    const t = doubles(channel, g, parts[n]);
    const w = slopeOf(channel, scaling, t);
    addTo(oo, "jk", term(-1, "iajb,iakb", w, t));
    addTo(vv, "bc", term(1, "iajb,iajc", w, t));
    if (kept) addPart(kept, parts[n], w);
  });

  function recomputed(windows: Windows): Tensor {
    const g = source.repulsion(orbitalsIn(first, windows[0]), orbitals[1], o, v);
    return slopeOf(channel, scaling, doubles(channel, g, windows));
  }
  const pairs: PairBlock = { orbitals, spins, weights: kept ?? recomputed, symmetric: true };
  const fock: FockBlock[] = [
    { orbitals: [o, o], spin: spins[1], weights: oo },
    { orbitals: [v, v], spin: spins[1], weights: vv },
  ];
  return { fock, pairs };
}

const ofSingles = (reference: Reference, weight: number): FockBlock[] =>
  singles(reference).flatMap(({ occupied: o, virtual: v, t }, spin): FockBlock[] => [
    { orbitals: [o, v], spin, weights: mix([2 * weight, t]) },
    { orbitals: [o, o], spin, weights: sum("ij", term(-weight, "ia,ja", t, t)) },
    { orbitals: [v, v], spin, weights: sum("ab", term(weight, "ia,ib", t, t)) },
  ]);

export function mp2Derivatives(reference: Reference, scaling: Scaling, memory: number): Unrelaxed {
  const parts = channelsOf(reference).map((channel) =>
    ofDoubles(reference, channel, scaling, memory),
  );
  return {
    fock: [...parts.flatMap(({ fock }) => fock), ...ofSingles(reference, scaling.singles)],
    pairs: parts.map(({ pairs }) => pairs),
  };
}

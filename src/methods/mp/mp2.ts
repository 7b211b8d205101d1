/**
 * Second-order Møller-Plesset theory, with a weight for each kind of electron pair: MP2, SCS-MP2
 * (Grimme, J. Chem. Phys. 118, 9095 (2003)) and B2PLYP (Grimme, J. Chem. Phys. 124, 034108 (2006)).
 * ROHF orbitals add singles (Knowles et al., Chem. Phys. Lett. 186, 130 (1991)).
 */
import { batchesOf, dot, mix, windowOf, type Tensor, type Windows } from "../../math/tensor/index";
import { relax } from "../correlation/gradient";
import { largestElements, ranked } from "../correlation/largest-elements";
import type { Reference } from "../correlation/reference";
import type { Amplitude, Solver } from "../correlation/solver";
import { mp2Derivatives } from "./mp2-density";
import {
  batchSize,
  channelsOf,
  doubles,
  exchanged,
  singles,
  type Channel,
  type Scaling,
} from "./mp2-pairs";

const SCALINGS: Readonly<Record<string, Scaling>> = {
  MP2: { opposite: 1, same: 1, singles: 1 },
  "SCS-MP2": { opposite: 6 / 5, same: 1 / 3, singles: 1 },
  B2PLYP: { opposite: 0.27, same: 0.27, singles: 0.27 },
};

/** A perturbation series means little with a larger amplitude. */
const LARGE_AMPLITUDE = 0.2;

/** Each distinct amplitude once. Between like spins they are antisymmetric. */
function largestOf(channel: Channel, windows: Windows, amplitudes: Tensor): Amplitude[] {
  const { orbitals, alike, closed, spins } = channel;
  const placed = (indices: number[]) => indices.map((n, axis) => n + (windows[axis]?.start ?? 0));
  function distinct(indices: number[]): boolean {
    const [j, b, i, a] = placed(indices);
    return !alike || (closed ? i < j || (i === j && a <= b) : i < j && a < b);
  }
  return largestElements(amplitudes, distinct).map(({ indices, value }) => {
    const [i, a, j, b] = placed(indices).map((n, axis) => orbitals[axis].numbers[n] + 1);
    const order = (pair: number[]) =>
      alike && (i > j || (i === j && a > b)) ? pair.toReversed() : pair;
    const named = closed ? {} : { spins: spins.map((spin) => "ab"[spin]).join("") };
    return { from: order([i, j]), to: order([a, b]), ...named, value };
  });
}

/** Σ t_iajb (ia|jb) and Σ t_ibja (ia|jb). Between like orbitals, j < i stands for j > i too. */
function pairSums({ source }: Reference, channel: Channel, memory: number, largest: Amplitude[]) {
  const { orbitals, alike } = channel;
  const { space } = orbitals[0];
  const parts = batchesOf(space, batchSize(channel, memory)).flatMap((batch): Windows[] => {
    if (!alike) return [[batch]];
    const partners = batch.start > 0 ? [windowOf(space, 0, batch.start), batch] : [batch];
    return partners.map((partner) => [batch, undefined, partner]);
  });
  const sums = { direct: 0, exchange: 0 };
  source.eachPart(orbitals, parts, (g, n) => {
    const [first, , second] = parts[n];
    const count = alike && first !== second ? 2 : 1;
    const t = doubles(channel, g, parts[n]);
    const swapped = alike ? exchanged(t) : undefined;
    sums.direct += count * dot(t, g);
    if (swapped) sums.exchange += count * dot(swapped, g);
    const amplitudes = swapped && !channel.closed ? mix([1, t], [-1, swapped]) : t;
    largest.push(...largestOf(channel, parts[n], amplitudes));
  });
  return sums;
}

/** The second-order energy of pairs with opposite spins, of those with the same, and of singles. */
function components(reference: Reference, memory: number, largest: Amplitude[]): Scaling {
  const energy = { opposite: 0, same: 0, singles: 0 };
  for (const channel of channelsOf(reference).filter(({ spins }) => spins[0] <= spins[1])) {
    const { direct, exchange } = pairSums(reference, channel, memory, largest);
    if (channel.closed || !channel.alike) energy.opposite += direct;
    if (channel.alike) energy.same += (direct - exchange) / (channel.closed ? 1 : 2);
  }
  for (const { t, f } of singles(reference)) energy.singles += dot(t, f);
  return energy;
}

export const solveMp2: Solver = (reference, request) => {
  const { method, memory, wanted, monitor } = request;
  const scaling = SCALINGS[method];
  if (!scaling) throw new RangeError(`${method} is not a second-order method.`);
  monitor.onStage?.("MP2");
  const largest: Amplitude[] = [];
  const parts = components(reference, memory, largest);
  if (!Number.isFinite(parts.opposite + parts.same + parts.singles))
    throw new Error(
      "MP2 diverges: an empty orbital has the energy of an occupied one. Try CASSCF.",
    );
  monitor.log?.(
    `Second order: ${parts.opposite.toFixed(9)} hartree from opposite spins, ` +
      `${parts.same.toFixed(9)} from like spins.`,
  );

  const total = ({ opposite, same, singles }: Scaling) =>
    reference.energy + opposite * parts.opposite + same * parts.same + singles * parts.singles;
  const names = method === "B2PLYP" ? [method] : ["MP2", "SCS-MP2"];
  const amplitudes = ranked(largest);
  const size = Math.abs(amplitudes.at(0)?.value ?? 0);
  const doubt =
    `The largest second-order amplitude is ${size.toFixed(2)}, so one determinant is a poor start ` +
    `and ${method} is not to be trusted. Try an unrestricted reference, or CASSCF.`;
  return {
    energy: total(scaling),
    energies: Object.fromEntries(names.map((name) => [name.toLowerCase(), total(SCALINGS[name])])),
    warnings: size > LARGE_AMPLITUDE ? [doubt] : [],
    amplitudes,
    ...(wanted !== "energy" &&
      relax(reference, mp2Derivatives(reference, scaling, memory), request)),
  };
};

/**
 * The particle ladder over basis functions, which keeps no (ae|bf) (Meyer, J. Chem. Phys. 64, 2901
 * (1976)): the amplitudes are taken back, meet (μλ|νσ) in one pass, and are taken forward again.
 */
import { padded } from "../../compute/fitting-tables";
import { heapBytesLeft } from "../../compute/heap";
import { threadCount } from "../../compute/runtime";
import { Store } from "../../compute/tensors/store";
import { contractRowLadder } from "../../compute/transform/ladder";
import { gatherPairSums, scatterPairSums } from "../../compute/transform/pair-sums";
import { contract, denseTensor, space, tidy, zeroTensor } from "../../math/tensor/index";
import type { RepulsionRows } from "./four-index";
import { placesOf, type LadderProduct } from "./ladder-pairs";
import type { Orbitals } from "./source";

/** Copies of a batch of amplitudes that are held at once, beside one for each thread. */
const COPIES = 6;

export function directLadder(
  supply: RepulsionRows,
  orbitals: readonly Orbitals[],
  antisymmetric: boolean,
  memory: number,
): LadderProduct {
  const functions = space("f", padded(supply.packing.size));
  const [e, f] = orbitals.map((one) => space("v", one.space.size));
  const firsts = Int32Array.from({ length: e.size * f.size }, (_, n) => n);
  const columns = {
    firsts,
    seconds: firsts.map((n) =>
      antisymmetric ? (n % f.size) * f.size + Math.floor(n / f.size) : 0,
    ),
    sign: antisymmetric ? -1 : 0,
    columnWeights: new Float64Array(firsts.length).fill(antisymmetric ? 1 / 2 : 1),
  };

  return (full, rows) => {
    const [left, right] = [e, f].map((own, n) => {
      const values = new Float64Array(functions.size * own.size);
      values.set(orbitals[n].coefficients.data);
      return denseTensor([functions, own], values);
    });
    const room = heapBytesLeft(memory) - supply.workingBytes;
    const step =
      4 * Math.max(1, Math.floor(room / (32 * functions.size ** 2 * (COPIES + threadCount()))));
    // A row may have blocks of several irreps.
    const distinct = [...new Map(rows.map((row) => [row.start, row])).values()];
    const given = new Store(full.length);
    given.data.set(full.data);
    full.clear();
    for (let first = 0; first < distinct.length; first += step) {
      tidy(() => {
        const some = distinct.slice(first, first + step);
        const sums = { ...columns, ...placesOf(some) };
        const fours = [space("K", padded(some.length) / 4), space("k", 4)];
        const x = zeroTensor([...fours, e, f]);
        gatherPairSums(sums, given, x.store);
        const back = contract("Kkef,le,sf->lKsk", x, left, right);
        const image = zeroTensor([functions, ...fours, functions]);
        contractRowLadder(supply, back.store, image.store);
        const result = contract("mKkn,ma,nb->Kkab", image, left, right);
        scatterPairSums(sums, full, result.store);
      });
    }
  };
}

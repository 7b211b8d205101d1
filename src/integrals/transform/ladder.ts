/** The particle ladder R_ijab = Σ_ef (ae|bf) x_ijef, the largest term of coupled-cluster theory. */
import { heapBytesLeft } from "../../compute/heap";
import {
  fullStore,
  linear,
  sum,
  tensorOf,
  term,
  tidy,
  withSwapped,
  type Tensor,
} from "../../math/tensor/index";
import type { RepulsionRows } from "./four-index";
import { directLadder } from "./ladder-direct";
import { amplitudeRows } from "./ladder-pairs";
import { panelLadder } from "./ladder-panels";
import type { IntegralSource } from "./source";

/** If less than this part of the panels fits, it is faster to work over the basis functions. */
const LEAST_KEPT = 0.8;

const withMirror = (factor: number, x: Tensor): Tensor =>
  sum("ijab", withSwapped("ij,ab", term(factor, "ijab", x)));

/** `exact` gives the integrals over basis functions, where the source has them. */
export const particleLadder =
  (
    eachPart: IntegralSource["eachPart"],
    memory: number,
    exact?: RepulsionRows,
  ): IntegralSource["ladder"] =>
  (first, second, { antisymmetric = false, bytes = heapBytesLeft(memory) / 2 } = {}) => {
    const same = first === second;
    if (antisymmetric && !same) throw new RangeError("Antisymmetry needs one set of orbitals.");
    const panels = panelLadder(eachPart, [first, second], antisymmetric);
    const multiply =
      exact && Math.max(0, bytes) < LEAST_KEPT * panels.bytes
        ? directLadder(exact, [first, second], antisymmetric, memory)
        : panels.prepare(bytes);

    function apply(x: Tensor): Tensor {
      if (x.spaces.at(-2)?.key !== first.space.key || x.spaces.at(-1)?.key !== second.space.key)
        throw new RangeError("The last two indices are not those of this ladder.");
      const paired = same && x.spaces.length === 4 && x.spaces[0].key === x.spaces[1].key;
      const taken = paired ? withMirror(1 / 2, x) : x;
      const { rows, rule } = amplitudeRows(taken.layout, paired);
      const full = fullStore(taken);
      multiply(full, rows);
      const image = tensorOf(x.spaces, full, rule);
      return paired ? withMirror(1, image) : image;
    }
    return (x) => linear(x, (y) => tidy(() => apply(y)));
  };

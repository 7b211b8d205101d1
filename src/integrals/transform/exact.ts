/** Sources of exact integrals: computed for a basis, or given as a table. */
import type { Basis } from "../../chem/basis/basis";
import { heapBytesLeft } from "../../compute/heap";
import { runtime } from "../../compute/runtime";
import { listPairs } from "../../compute/transform/row-integrals";
import { digestRows, type Rows } from "../../compute/transform/rows";
import { square, type Matrix } from "../../math/matrix";
import { withCoulombExchange } from "../coulomb-exchange";
import { shellGroups } from "../groups";
import { exactDerivatives, nuclearPass, type NuclearPass } from "./exact-derivatives";
import { fourIndex, type RepulsionRows } from "./four-index";
import { particleLadder } from "./ladder";
import { computedTriangle, directRows, givenTriangle, keptRows, triangle } from "./rows";
import { sidesOf } from "./sides";
import type { Repulsion } from "./source";

export interface ExactOptions {
  /** Bytes that the whole wasm memory stays within. */
  readonly memory: number;
  /** Integrals with a smaller bound are left out. */
  readonly threshold: number;
  /** Bytes that must stay free for the method. */
  readonly reserved?: number;
}

/** Integrals are kept if they take at most this part of the spare memory, and of the device's. */
const KEPT_SHARE = 1 / 3;
const DEVICE_SHARE = 1 / 6;

function transforms(rows: RepulsionRows, memory: number, nuclear?: NuclearPass) {
  const { eachPart, ...whole } = fourIndex(rows, memory);
  const ladder = particleLadder(eachPart, memory, rows);
  const differentiate: Repulsion["differentiate"] = (blocks, byNuclei) =>
    exactDerivatives(rows, sidesOf(blocks), memory, byNuclei ? nuclear : undefined);
  return { ...whole, eachPart, ladder, differentiate };
}

function digested(rows: Rows, densities: readonly Matrix[]) {
  const both = densities.map(({ data }) => digestRows(rows, data).map(square));
  return { coulomb: both.map(([j]) => j), exchange: both.map(([, k]) => k) };
}

/** From (ab|cd) in the order of ab ≥ cd, where the pair a ≥ b is number a(a + 1)/2 + b. */
export function tabulatedRepulsion(
  size: number,
  values: ArrayLike<number>,
  memory: number,
): Repulsion {
  const rows = givenTriangle(size, values);
  return {
    ...transforms(keptRows(rows), memory),
    coulombExchange: (densities) => digested(rows, densities),
  };
}

export function exactRepulsion(basis: Basis, options: ExactOptions): Repulsion {
  const { memory, threshold, reserved = 0 } = options;
  const listed = listPairs(shellGroups(basis), threshold);
  const room = Math.min(
    KEPT_SHARE * (heapBytesLeft(memory) - reserved),
    DEVICE_SHARE * runtime().deviceBytes,
  );
  const kept = 8 * triangle(listed.packing.count) <= room && computedTriangle(listed);
  const rows = kept ? keptRows(kept) : directRows(listed, memory);
  return {
    ...transforms(rows, memory, nuclearPass(basis, listed, memory)),
    coulombExchange: (densities) =>
      kept
        ? digested(kept, densities)
        : withCoulombExchange(basis, { memory, threshold, share: 0 }, (builder) =>
            builder.build(densities, { threshold }),
          ),
  };
}

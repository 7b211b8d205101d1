/** From the chemists' integrals of a source, over spatial orbitals, to those of the equations. */
import type { IntegralSource, Orbitals } from "../../integrals/transform/source";
import { addPart, contract, embedded, P, partOf, sum, term } from "../../math/tensor/index";
import { tidy, zeroTensor, type Tensor, type Window } from "../../math/tensor/index";
import type { SpinReference } from "../correlation/reference";
import type { Hamiltonian, Integrals } from "./equations";

/** The orbitals of one spin, and where they lie in the occupied and the virtual index. */
export interface Spin extends SpinReference {
  readonly windows: { readonly o: Window; readonly v: Window };
}

/** ⟨pq|rs⟩ = (pr|qs) */
const physicists = (x: Tensor): Tensor => contract("prqs->pqrs", x);

/** ⟨pq|rs⟩, with p and r of the first spin, and q and s of the second. */
function directIntegrals(source: IntegralSource, first: Spin, second: Spin): Integrals {
  const { occupied: o, virtual: v } = second;
  const blocks = (r: Orbitals, ...kets: [Orbitals, Orbitals][]) =>
    tidy(() => source.repulsions(first.occupied, r, kets).map(physicists));
  const [oovv, ovvv] = blocks(first.virtual, [o, v], [v, v]);
  const [oooo, ooov, ovov] = blocks(first.occupied, [o, o], [o, v], [v, v]);
  return { oooo, ooov, oovv, ovov, ovvv };
}

/** ⟨pq||rs⟩ = ⟨pq|rs⟩ - ⟨pq|sr⟩, in spin orbitals. */
function antisymmetrized(source: IntegralSource, spins: readonly Spin[]): Integrals {
  const kinds = (name: string) => [...name] as ("o" | "v")[];
  const zero = (name: string) => zeroTensor(kinds(name).map((x) => spins[0].windows[x].whole));
  const g = {
    oooo: zero("oooo"),
    ooov: zero("ooov"),
    oovv: zero("oovv"),
    ovov: zero("ovov"),
    ovvv: zero("ovvv"),
  };
  for (const first of spins) {
    for (const second of spins) {
      tidy(() => {
        const direct = directIntegrals(source, first, second);
        const [p, q] = [first, second];
        const add = (name: keyof Integrals, order: Spin[], factor: number, x: Tensor) => {
          const windows = kinds(name).map((kind, axis) => order[axis].windows[kind]);
          addPart(g[name], windows, x, factor);
        };
        const exchange = (name: keyof Integrals, order: Spin[], moves: string, x: Tensor) =>
          tidy(() => add(name, order, -1, contract(moves, x)));
        for (const name of Object.keys(g) as (keyof Integrals)[])
          add(name, [p, q, p, q], 1, direct[name]);
        exchange("oooo", [p, q, q, p], "mnji->mnij", direct.oooo);
        exchange("ooov", [q, p, p, q], "nmie->mnie", direct.ooov);
        exchange("oovv", [p, q, q, p], "mnfe->mnef", direct.oovv);
        exchange("ovov", [p, q, q, p], "miea->maie", direct.oovv);
        exchange("ovvv", [p, q, q, p], "mafe->maef", direct.ovvv);
      });
    }
  }
  return g;
}

export const integralsOf = (source: IntegralSource, spins: readonly Spin[]): Integrals =>
  spins.length === 1 ? directIntegrals(source, spins[0], spins[0]) : antisymmetrized(source, spins);

/** Keeps up to `bytes` of ⟨ab|ef⟩, and builds the rest anew each time. */
export function ladderOf(
  source: IntegralSource,
  spins: readonly Spin[],
  bytes: number,
): Hamiltonian["ladder"] {
  const [alpha, beta] = spins;
  if (!beta) return source.ladder(alpha.virtual, alpha.virtual, { bytes });
  // Unlike spins have v⁴/2 distinct integrals, and each pair of like spins v⁴/8.
  const like = { antisymmetric: true, bytes: bytes / 6 };
  const unlike = source.ladder(alpha.virtual, { ...beta.virtual }, { bytes: (2 * bytes) / 3 });
  const parts = [
    { factor: 1, first: alpha, second: beta, ladder: unlike },
    ...spins.map((spin) => {
      const ladder = source.ladder(spin.virtual, spin.virtual, like);
      return { factor: 1 / 4, first: spin, second: spin, ladder };
    }),
  ];
  return (x) =>
    tidy(() => {
      const terms = parts.map(({ factor, first, second, ladder }) => {
        const windows = [first.windows.o, second.windows.o, first.windows.v, second.windows.v];
        return term(factor, "ijab", embedded(ladder(partOf(x, windows)), windows));
      });
      return sum("ijab", P("ij,ab", ...terms));
    });
}

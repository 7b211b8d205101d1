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

/** ⟨pq|rs⟩ with p and r of the first spin, for q and s of each spin in turn. */
function directIntegrals(source: IntegralSource, first: Spin, spins: readonly Spin[]): Integrals[] {
  const blocks = (r: Orbitals, ...names: string[]) => {
    const kets = spins.flatMap(({ occupied, virtual }) => {
      const of = (kind: string) => (kind === "o" ? occupied : virtual);
      return names.map(([q, s]) => [of(q), of(s)] as const);
    });
    return tidy(() => source.repulsions(first.occupied, r, kets).map(physicists));
  };
  const [ov, oo] = [blocks(first.virtual, "ov", "vv"), blocks(first.occupied, "oo", "ov", "vv")];
  return spins.map((_, n) => {
    const [[oovv, ovvv], [oooo, ooov, ovov]] = [ov.slice(2 * n), oo.slice(3 * n)];
    return { oooo, ooov, oovv, ovov, ovvv };
  });
}

const NAMES = ["oooo", "ooov", "oovv", "ovov", "ovvv"] as const;

const windowsOf = (name: string, order: readonly Spin[]): Window[] =>
  order.map(({ windows }, axis) => (name[axis] === "o" ? windows.o : windows.v));

/** Adds to ⟨pq||rs⟩ = ⟨pq|rs⟩ - ⟨pq|sr⟩ all that the direct integrals of two spins give. */
function addSpinCase(g: Integrals, direct: Integrals, p: Spin, q: Spin): void {
  for (const name of NAMES) addPart(g[name], windowsOf(name, [p, q, p, q]), direct[name]);
  const exchange = (name: keyof Integrals, order: Spin[], moves: string, x: Tensor) =>
    tidy(() => addPart(g[name], windowsOf(name, order), contract(moves, x), -1));
  exchange("oooo", [p, q, q, p], "mnji->mnij", direct.oooo);
  exchange("ooov", [q, p, p, q], "nmie->mnie", direct.ooov);
  exchange("oovv", [p, q, q, p], "mnfe->mnef", direct.oovv);
  exchange("ovov", [p, q, q, p], "miea->maie", direct.oovv);
  exchange("ovvv", [p, q, q, p], "mafe->maef", direct.ovvv);
}

export function integralsOf(source: IntegralSource, spins: readonly Spin[]): Integrals {
  const [alpha, beta] = spins;
  if (!beta) return directIntegrals(source, alpha, spins)[0];
  const [oooo, ooov, oovv, ovov, ovvv] = NAMES.map((name) =>
    zeroTensor(windowsOf(name, [alpha, alpha, alpha, alpha]).map(({ whole }) => whole)),
  );
  const g = { oooo, ooov, oovv, ovov, ovvv };
  for (const first of spins) {
    tidy(() =>
      directIntegrals(source, first, spins).forEach((x, n) => addSpinCase(g, x, first, spins[n])),
    );
  }
  return g;
}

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

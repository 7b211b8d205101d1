/**
 * The unrelaxed densities of CCSD: the derivatives of its Lagrangian by the Fock matrix and by the
 * integrals (Gauss, Stanton and Bartlett, J. Chem. Phys. 95, 2623 (1991)).
 */
import { contract, mix, P, partOf, sum, term, tidy } from "../../math/tensor/index";
import type { Tensor, Windows } from "../../math/tensor/index";
import type { FockBlock, PairBlock, Unrelaxed } from "../correlation/gradient";
import { absent, type Amplitudes, type Integrals } from "./equations";
import type { Spin } from "./integrals";
import { lagrangianSlopes } from "./lambda";
import type { Problem } from "./problem";

type Kind = "o" | "v";

const orbitalsOf = (spin: Spin, kind: Kind) => (kind === "o" ? spin.occupied : spin.virtual);

/** From the weights of ⟨pq||rs⟩ to those of ⟨pq|rs⟩. */
const ofDirectIntegrals = (w: Integrals): Integrals => ({
  oooo: sum("mnij", P("ij", term(1, "mnij", w.oooo))),
  ooov: sum("mnie", P("mn", term(1, "mnie", w.ooov))),
  oovv: sum("mnef", P("ef", term(1, "mnef", w.oovv)), term(-1, "mfne", w.ovov)),
  ovov: w.ovov,
  ovvv: sum("maef", P("ef", term(1, "maef", w.ovvv))),
});

const fockBlocks = ({ spins }: Problem, name: string, whole: Tensor): FockBlock[] =>
  spins.map((own, spin) => {
    const [p, q] = [...name] as Kind[];
    const weights = partOf(whole, [own.windows[p], own.windows[q]]);
    return { orbitals: [orbitalsOf(own, p), orbitalsOf(own, q)], spin, weights };
  });

const spinPairs = ({ spins }: Problem) =>
  spins.flatMap((first, m) =>
    spins.map((second, n) => ({ first, second, spins: [m, n] as const })),
  );

/** ⟨pq|rs⟩ = (pr|qs) */
const pairBlocks = (problem: Problem, name: string, whole: Tensor): PairBlock[] =>
  spinPairs(problem).map(({ first, second, spins }) => {
    const kinds = [...name] as Kind[];
    const owners = [first, second, first, second];
    const [p, q, r, s] = owners.map((spin, axis) => orbitalsOf(spin, kinds[axis]));
    const windows = owners.map((spin, axis) => spin.windows[kinds[axis]]);
    const weights = tidy(() => contract("pqrs->prqs", partOf(whole, windows)));
    return { orbitals: [p, r, q, s], spins, weights };
  });

/** The weights Σ_ij z_ijab τ_ijef of (ae|bf) are made for a few a at a time. */
function ladderBlocks(problem: Problem, t: Amplitudes, z: Amplitudes): PairBlock[] {
  const tau = tidy(() => mix([1, t.t2], [1 / 2, problem.equations.product(t.t1, t.t1)]));
  return spinPairs(problem).map(({ first, second, spins }) => {
    const particles = [undefined, undefined, first.windows.v, second.windows.v];
    const [left, right] = [z.t2, tau].map((x) => partOf(x, particles));
    const weights = ([batch]: Windows) =>
      contract("ijab,ijef->aebf", partOf(left, [undefined, undefined, batch, undefined]), right);
    const [a, b] = [first.virtual, second.virtual];
    return { orbitals: [a, a, b, b], spins, weights, symmetric: true };
  });
}

export function unrelaxedDensities(problem: Problem, t: Amplitudes, z: Amplitudes): Unrelaxed {
  const { f, g, closedShell } = problem;
  const slopesBy = <Name extends string>(blocks: Readonly<Record<Name, Tensor>>) => {
    const h = { f, g, ladder: absent };
    const slopes = lagrangianSlopes(problem, h, { t, z }, Object.values(blocks));
    return Object.fromEntries(Object.keys(blocks).map((name, n) => [name, slopes[n]])) as {
      [Key in Name]: Tensor;
    };
  };
  const { fock, pairs } = tidy(() => {
    const { oo, ov, vo, vv, ...ofPairs } = slopesBy({ ...f, ...g });
    const direct = closedShell ? ofPairs : ofDirectIntegrals(ofPairs);
    return {
      fock: Object.entries({ oo, ov, vo, vv }).flatMap((block) => fockBlocks(problem, ...block)),
      pairs: Object.entries(direct).flatMap((block) => pairBlocks(problem, ...block)),
    };
  });
  return { fock, pairs: [...pairs, ...ladderBlocks(problem, t, z)] };
}

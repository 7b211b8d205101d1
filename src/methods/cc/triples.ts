/**
 * The perturbative triples, E = ⟨W + V| W / D⟩ (Raghavachari, Trucks, Pople and Head-Gordon,
 * Chem. Phys. Lett. 157, 479 (1989)). W is connected, and comes from the doubles:
 *
 *   closed shell:   W_ijk^abc = P(ia, jb, kc) [Σ_d ⟨ib|ad⟩ t_jk^dc - Σ_l t_il^ab ⟨jk|lc⟩]
 *   spin orbitals:  W_ijk^abc = P(i/jk) P(ab/c) [Σ_d ⟨id||ab⟩ t_jk^dc - Σ_l t_il^ab ⟨jk||lc⟩]
 *
 * V = t_ia g_jkbc + f_ia t_jk^bc is disconnected; its second term serves references other than
 * Hartree-Fock (Watts, Gauss and Bartlett, J. Chem. Phys. 98, 8718 (1993)).
 */
import { sumTriples, type OccupiedTriple } from "../../compute/triples";
import { tidy } from "../../math/tensor/index";
import { largestElement } from "../../math/vector";
import type { CorrelationRequest } from "../correlation/solver";
import type { Amplitudes } from "./equations";
import type { Problem } from "./problem";
import { labelOf, padded, padding, panelsOf } from "./triples-panels";

/** The energy of an orbital that only fills a quad. */
const FAR = 1e9;
/** Singles and f_ia below this add nothing that a result could show. */
const NEGLIGIBLE = 1e-7;

function occupiedTriples({ occupied, closedShell }: Problem): OccupiedTriple[] {
  const labels = occupied.space.segments.flatMap((s) => Array<number>(s.size).fill(labelOf(s)));
  const triples: OccupiedTriple[] = [];
  const add = (i: number, j: number, k: number) => {
    const [x, y, z] = [labels[i], labels[j], labels[k]];
    const label = ((x ^ y ^ z) & 7) + (x & 8) + (y & 8) + (z & 8);
    const level = occupied.energies[i] + occupied.energies[j] + occupied.energies[k];
    triples.push({ i, j, k, label, level });
  };
  for (let i = 0; i < labels.length; i++) {
    for (let j = 0; j < i; j++) for (let k = 0; k < j; k++) add(i, j, k);
  }
  // The half-size tasks come last, so that the threads end together.
  for (let i = 0; closedShell && i < labels.length; i++) {
    for (let k = 0; k < labels.length; k++) if (k !== i) add(i, i, k);
  }
  return triples;
}

/** The orbitals must diagonalise f_oo and f_vv. */
export function triplesEnergy(
  problem: Problem,
  { t1, t2 }: Amplitudes,
  { memory, monitor }: CorrelationRequest,
): number {
  const { f, g, occupied, virtual, closedShell } = problem;
  monitor.onStage?.("Triples");
  const { starts, size } = padding(virtual.space, 4);
  const levels = new Float64Array(size).fill(FAR);
  const labels = Array<number>(size / 4);
  virtual.space.segments.forEach((segment, n) => {
    levels.set(virtual.energies.subarray(segment.start, segment.start + segment.size), starts[n]);
    labels.fill(labelOf(segment), starts[n] / 4);
  });
  return tidy(() => {
    const left = panelsOf(
      [
        { sign: 1, indices: closedShell ? "pcqd" : "pdqc", tensor: g.ovvv },
        { sign: -1, indices: "pdqc", tensor: t2 },
      ],
      4,
    );
    const right = panelsOf(
      [t2, g.ooov].map((tensor) => ({ sign: 1, indices: "pqdc", tensor })),
      1,
    );
    const disconnected = [
      [t1, g.oovv],
      [f.ov, t2],
    ]
      .filter(([singles]) => largestElement(singles.data) > NEGLIGIBLE)
      .map(([singles, pairs]) => ({ singles: padded(singles), pairs: padded(pairs) }));
    const triples = occupiedTriples(problem);
    const job = { closedShell, occupied: occupied.space.size, labels, levels, triples };
    return sumTriples({ ...job, left, right, disconnected }, memory);
  });
}

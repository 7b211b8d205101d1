/** From the perturbers of one class to its energy, strongly or partially contracted. */
import { multiply, transform } from "../../math/algebra";
import { eigh } from "../../math/eigh";
import { combine, pickColumns, scaleColumns, transpose, type Matrix } from "../../math/matrix";
import { mixturesOf, type Shell } from "./degenerate";
import type { Koopmans } from "./koopmans";

/** The perturbers Σ_Y c_lY Y |0⟩ with one spin coupling of the labels l outside the active space. */
export interface Channel extends Koopmans {
  /** c, with one row for each l. */
  readonly coefficients: Matrix;
  /** The norm of the operators outside the active space, halved if each l comes twice. */
  readonly weight: number;
}

/** What an inactive or a virtual index runs over. */
export interface Label {
  /** ε of virtual orbitals, and -ε of inactive ones. */
  readonly levels: readonly number[];
  readonly shells: readonly Shell[];
}

export interface PerturberClass {
  /** The indices of l, the last running fastest. */
  readonly labels: readonly Label[];
  /** For each l, the energies of its virtual orbitals less those of its inactive ones. */
  readonly gaps: Float64Array;
  readonly channels: readonly Channel[];
}

export interface SecondOrder {
  energy: number;
  /** The largest squared coefficient of a perturber in the first-order wave function. */
  largestWeight: number;
}

/** A perturber with a lesser squared norm is rounding noise. */
const LEAST_NORM = 1e-14;
/** Eigenvectors of an overlap below this are linear dependences. */
const LEAST_OVERLAP = 1e-10;

function addPerturber(total: SecondOrder, norm: number, excitation: number, share = 1): void {
  if (norm < LEAST_NORM) return;
  total.energy -= (share * norm) / excitation;
  total.largestWeight = Math.max(total.largestWeight, norm / excitation ** 2);
}

/** Visits the labels l that take one orbital from each of some shells, for all such shells. */
function forEachGroup(
  labels: readonly Label[],
  visit: (shells: readonly Shell[], places: readonly number[]) => void,
  shells: readonly Shell[] = [],
  places: readonly number[] = [0],
): void {
  const label = labels.at(shells.length);
  if (!label) return visit(shells, places);
  for (const shell of label.shells) {
    const next: number[] = [];
    for (const place of places) for (const p of shell) next.push(place * label.levels.length + p);
    forEachGroup(labels, visit, [...shells, shell], next);
  }
}

/** Gives Σ weight c_k M c_l between some labels, for the overlap or the Hamiltonian as M. */
function elementsOf(channels: readonly Channel[], matrix: keyof Koopmans) {
  const images = channels.map((channel) => multiply(channel.coefficients, channel[matrix]).data);
  return (places: readonly number[]): number[] => {
    const elements: number[] = [];
    for (const k of places) {
      for (const l of places) {
        let element = 0;
        channels.forEach(({ coefficients: { data, columns }, weight }, n) => {
          for (let y = 0; y < columns; y++)
            element += weight * data[k * columns + y] * images[n][l * columns + y];
        });
        elements.push(element);
      }
    }
    return elements;
  };
}

function quadraticForm(elements: readonly number[], u: Float64Array): number {
  let value = 0;
  for (let k = 0, at = 0; k < u.length; k++)
    for (let l = 0; l < u.length; l++) value += u[k] * elements[at++] * u[l];
  return value;
}

/** One perturber V_l |0⟩ for each l: E = -Σ_l N_l / (Δε_l + ⟨V_l† [H, V_l]⟩ / N_l). */
export function stronglyContracted(perturbers: PerturberClass, total: SecondOrder): void {
  const { labels, gaps, channels } = perturbers;
  const [overlaps, energies] = [
    elementsOf(channels, "overlap"),
    elementsOf(channels, "hamiltonian"),
  ];
  forEachGroup(labels, (shells, places) => {
    const [s, k] = [overlaps(places), energies(places)];
    const gap = gaps[places[0]];
    if (places.length === 1) return addPerturber(total, s[0], gap + k[0] / s[0]);
    const { vectors, weight } = mixturesOf(shells);
    for (const u of vectors) {
      const norm = quadraticForm(s, u);
      addPerturber(total, norm, gap + quadraticForm(k, u) / norm, weight);
    }
  });
}

/** The solutions of K u = e S u, with S u in place of each u. */
function eigenstates({ overlap, hamiltonian }: Koopmans) {
  const metric = eigh(overlap);
  const kept = [...metric.values.keys()].filter((k) => metric.values[k] > LEAST_OVERLAP);
  if (kept.length === 0) return undefined;
  const scaled = (power: number): Matrix =>
    scaleColumns(
      pickColumns(metric.vectors, kept),
      kept.map((k) => metric.values[k] ** power),
    );
  const reduced = transform(hamiltonian, scaled(-1 / 2));
  const { values, vectors } = eigh(combine([1 / 2, 1 / 2], [reduced, transpose(reduced)]));
  return { values, duals: multiply(scaled(1 / 2), vectors) };
}

/** For each l, all eigenstates μ of H among the Y |0⟩: E = -Σ_lμ (c_l S u_μ)² / (Δε_l + e_μ). */
export function partiallyContracted({ gaps, channels }: PerturberClass, total: SecondOrder): void {
  for (const channel of channels) {
    const states = eigenstates(channel);
    if (!states) continue;
    const { data, rows, columns } = multiply(channel.coefficients, states.duals);
    for (let l = 0, at = 0; l < rows; l++) {
      for (let μ = 0; μ < columns; μ++, at++)
        addPerturber(total, channel.weight * data[at] ** 2, gaps[l] + states.values[μ]);
    }
  }
}

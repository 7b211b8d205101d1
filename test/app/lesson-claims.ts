// What the lessons say about their runs, in their text and in the choices that they call right.
import { expect } from "vitest";
import { BOHR_IN_ANGSTROM, HARTREE_IN_KJ_PER_MOL } from "../../src/chem/units";
import type { executeJob } from "../../src/languages/execute";
import { electrostaticPotential } from "../../src/properties/fields";

type Run = Awaited<ReturnType<typeof executeJob>>;
export type Runs = Record<string, Run>;

const energy = ({ result }: Run) => result.energy ?? NaN;
const dipole = ({ result }: Run) => Math.hypot(...(result.dipole ?? []));
const labels = ({ result }: Run) => result.orbitals?.alpha.labels ?? [];
const level = (run: Run, label: string) =>
  run.result.orbitals?.alpha.energies[labels(run).indexOf(label)] ?? NaN;

/** In kJ/mol. */
const curve = ({ result }: Run, n = 0) =>
  result.scan?.curves[n].frames.map((frame) => (frame?.energy ?? NaN) * HARTREE_IN_KJ_PER_MOL) ??
  [];

/** At a point in ångström. */
function potential({ wavefunction }: Run, ...point: number[]): number {
  if (!wavefunction) return NaN;
  const bohr = Float64Array.from(point, (x) => x / BOHR_IN_ANGSTROM);
  return electrostaticPotential(wavefunction, bohr)[0];
}

const expectAscending = (...values: number[]) =>
  values.slice(1).forEach((value, n) => expect(value).toBeGreaterThan(values[n]));

export const CLAIMS: Partial<Record<string, (runs: Runs) => void>> = {
  "hartree-fock": ({ minimal }) => expect(labels(minimal)[4]).toBe("1b1"),

  "basis-sets": ({ minimal, split, triple }) => {
    expectAscending(...[triple, split, minimal].map(energy));
    const MEASURED = 0.728;
    expectAscending(...[minimal, triple, split].map((run) => Math.abs(dipole(run) - MEASURED)));
  },

  diatomics: ({ n2, f2, triplet }) => {
    expect(labels(n2).slice(4, 9)).toEqual(["1πu", "1πu", "3σg", "1πg", "1πg"]);
    expect(labels(f2).slice(4, 9)).toEqual(["3σg", "1πu", "1πu", "1πg", "1πg"]);
    expect(labels(triplet).slice(7, 9)).toEqual(["1πg", "1πg"]);
  },

  "breaking-h2": ({ curves }) => {
    const parting = curve(curves).findIndex((rhf, n) => rhf - curve(curves, 1)[n] > 0.01);
    expect(curves.result.scan?.axes[0].values[parting]).toBeCloseTo(1.35);
    expect(curve(curves).indexOf(Math.min(...curve(curves)))).toBe(2);
  },

  "breaking-n2": ({ curves, far, active }) => {
    const [rhf, mp2, cluster, cas] = [0, 1, 2, 3].map((n) => curve(curves, n));
    expectAscending(...cas.slice(1));
    expect(cas[8] - cas[7]).toBeLessThan(10);
    expect(rhf[8] - rhf[7]).toBeGreaterThan(100);
    for (const diving of [mp2, cluster]) expect(diving[8]).toBeLessThan(diving[1]);
    const [{ from, to, value }] = far.result.correlation?.amplitudes ?? [];
    expect([...from, ...to].map((n) => labels(far)[n - 1]).join()).toBe("1πu,1πu,1πg,1πg");
    expect(value).toBeCloseTo(-0.55);
    const [leading] = active.result.correlation?.states?.[0].configurations ?? [];
    expect(leading.occupation).toBe("222000");
    expect(leading.coefficient ** 2).toBeCloseTo(0.25, 1);
  },

  "helium-dimer": ({ curves }) => {
    const [meanField, plain, corrected] = [0, 1, 2].map((n) => curve(curves, n));
    const bottom = (energies: number[]) => energies.indexOf(Math.min(...energies));
    expectAscending(bottom(plain), bottom(corrected), bottom(meanField));
    expectAscending(...[corrected, plain].map((each) => each[8] - each[bottom(each)]));
  },

  walsh: ({ water, straight, beryllium }) => {
    const change = (bent: string, linear: string) => level(water, bent) - level(straight, linear);
    expectAscending(change("3a1", "1πu"), change("1b1", "1πu"), 0, change("1b2", "1σu"));
    expectAscending(...curve(beryllium).reverse());
  },

  symmetry: ({ water, co2, methane, formaldehyde }) => {
    const shown = (strengths: number[] = []) => strengths.map((each) => each > 0.01);
    const [h2o, oco, ch4] = [water, co2, methane].map(({ result }) => result.vibrations);
    expect(h2o?.labels).toEqual(["a1", "a1", "b2"]);
    expect([...shown(h2o?.irIntensities), ...shown(h2o?.ramanActivities)]).not.toContain(false);
    expect(shown(oco?.irIntensities)).toEqual([true, true, false, true]);
    expect(shown(oco?.ramanActivities)).toEqual([false, false, true, false]);
    expect(shown(ch4?.irIntensities)).toEqual(ch4?.labels.map((label) => label === "t2"));
    expect(Math.max(...(ch4?.ramanActivities ?? []))).toBe(ch4?.ramanActivities?.[5]);
    expect(shown(ch4?.isotopologues?.[0].irIntensities)).not.toContain(false);
    expect(labels(formaldehyde).slice(7, 9)).toEqual(["2b2", "2b1"]);
  },

  isotopes: ({ formaldehyde, water }) => {
    const { frequencies = [], isotopologues = [] } = formaldehyde.result.vibrations ?? {};
    const shifts = frequencies.map((each, n) => each - isotopologues[0].frequencies[n]);
    expect(shifts.indexOf(Math.max(...shifts))).toBe(3);
    expect(Math.max(shifts[4], shifts[5])).toBeLessThan(0.1);
    const hdo = water.result.vibrations?.isotopologues?.[1];
    expect(Math.hypot(...(hdo?.modes[1][1] ?? []))).toBeGreaterThan(0.98);
    expect(Math.hypot(...(hdo?.modes[2][2] ?? []))).toBeGreaterThan(0.98);
    expect(Math.abs((hdo?.frequencies[2] ?? NaN) - 4129.5)).toBeLessThan(5);
  },

  butane: ({ rigid, relaxed }) => {
    const gauche = curve(rigid).indexOf(Math.min(...curve(rigid).slice(0, 9)));
    expect(rigid.result.scan?.axes[0].values[gauche]).toBeCloseTo(75);
    expect(Math.abs(curve(rigid)[8] - curve(relaxed)[4])).toBeLessThan(1);
    expect(curve(relaxed)[4] - curve(relaxed)[2]).toBeCloseTo(10, 0);
  },

  "transition-state": ({ saddle, hcn, hnc }) => {
    const { vibrations, irc } = saddle.result;
    expect(vibrations?.frequencies.filter((each) => each < 0)).toHaveLength(1);
    const ends = [irc?.frames[0].energy ?? NaN, irc?.frames.at(-1)?.energy ?? NaN];
    expect(Math.min(...ends)).toBeCloseTo(energy(hcn), 5);
    expect(Math.max(...ends)).toBeCloseTo(energy(hnc), 5);
  },

  polarity: ({ water, larger, ammonia, trifluoride, benzene, chlorine }) => {
    expect(larger.result.charges?.lowdin[0]).toBeGreaterThan(0);
    expect(dipole(larger) / dipole(water)).toBeCloseTo(0.9, 1);
    // Both have their nitrogen at positive z.
    expectAscending(ammonia.result.dipole?.[2] ?? NaN, 0, trifluoride.result.dipole?.[2] ?? NaN);
    expectAscending(potential(benzene, 0, 0, 2), 0, potential(benzene, 3.6, 0, 0));
    expectAscending(potential(chlorine, 2, 0, 1), 0, potential(chlorine, 0, 0, 2.8));
  },

  "hydrogen-bond": ({ donor, donor_ghost, acceptor, acceptor_ghost }) =>
    expectAscending(
      0,
      energy(donor) - energy(donor_ghost),
      (energy(acceptor) - energy(acceptor_ghost)) / 2,
    ),
};

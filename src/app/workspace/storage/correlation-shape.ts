// What the results of correlated methods must hold for the page to draw them.
import * as z from "zod/mini";
import { charge, listOf, number, numbers, sameLength, string } from "./shapes";

const move = z.object({ from: numbers, to: numbers, spins: z.optional(string) });

const correlation = z.object({
  frozenOrbitals: number,
  integrals: string,
  diagnostics: z.optional(z.object({ t1: number, d1: number })),
  amplitudes: z.optional(listOf(z.extend(move, { value: number }))),
  states: z.optional(
    listOf(
      z.object({
        energy: number,
        spinSquared: number,
        irrep: string,
        weight: z.optional(number),
        configurations: listOf(z.object({ occupation: string, coefficient: number })),
      }),
    ),
  ),
  activeSpace: z.optional(
    z
      .object({ electrons: number, inactive: number, occupations: numbers, irreps: listOf(string) })
      .check(z.refine(({ occupations, irreps }) => sameLength(occupations, irreps))),
  ),
});

const states = z
  .object({
    energies: numbers,
    labels: listOf(string),
    leading: listOf(listOf(z.extend(move, { weight: number }))),
    multiplicities: z.optional(numbers),
    singles: z.optional(numbers),
    theories: z.optional(listOf(string)),
    oscillatorStrengths: z.optional(numbers),
  })
  .check(z.refine((lists) => sameLength(...Object.values(lists))));

const binding = z.object({ energy: number, uncorrected: number });
const parts = z.object({ scf: number, correlation: number });

export const CORRELATION_FIELDS = {
  correlation: z.optional(correlation),
  naturalOrbitals: z.optional(z.object({ occupations: numbers, labels: listOf(string) })),
  excitations: z.optional(states),
  ionizations: z.optional(states),
  attachments: z.optional(states),
  fragments: z.optional(listOf(z.object({ atoms: numbers, formula: string, charge }))),
  interaction: z.optional(z.extend(binding, { methods: z.record(string, binding) })),
  sapt: z.optional(
    z.object({
      energy: number,
      electrostatics: number,
      exchange: number,
      induction: number,
      dispersion: number,
    }),
  ),
  extrapolation: z.optional(
    z.extend(parts, { energy: number, bases: listOf(z.extend(parts, { name: string })) }),
  ),
};

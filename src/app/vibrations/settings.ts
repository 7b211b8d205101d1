// How the spectrum and the thermochemistry are shown. It outlasts a change of tab.
import { useStore } from "zustand";
import { createStore } from "zustand/vanilla";
import type { Result } from "../../job/result";
import type { SpectrumResult, ThermochemistryResult } from "../../job/vibration-results";
import type { Conditions } from "../../surface/vibrations/results";
import { runStore } from "../store/run";

export type SpectrumKind = "transmittance" | "absorbance" | "raman";

interface Settings {
  /** Raman if the job asked for it, else transmittance, until the user chooses. */
  readonly kind?: SpectrumKind;
  /** Full width at half maximum, in cm⁻¹. */
  readonly width: number;
  readonly scale: number;
  /** 0 is the molecule as given. */
  readonly isotopologue: number;
  /** In place of the job's. */
  readonly conditions: Partial<Conditions>;
}

const store = createStore<Settings>(() => ({
  width: 24,
  scale: 1,
  isotopologue: 0,
  conditions: {},
}));

export const useSettings = (): Settings => useStore(store);
export const readSettings = (): Settings => store.getState();
export const adjust = (changes: Partial<Settings>): void => store.setState(changes);

runStore.subscribe(({ outcome }, before) => {
  if (outcome !== before.outcome) adjust({ kind: undefined, isotopologue: 0, conditions: {} });
});

export interface Species extends SpectrumResult {
  readonly name: string;
  readonly thermochemistry: ThermochemistryResult;
}

/** The molecule as given, and then its isotopologues. */
export function speciesOf({ vibrations, thermochemistry }: Result): Species[] {
  if (!vibrations || !thermochemistry) return [];
  return [
    { ...vibrations, thermochemistry, name: "As given" },
    ...(vibrations.isotopologues ?? []),
  ];
}

// The unit in which the page shows energies.
import { useMemo } from "react";
import { useStore } from "zustand";
import { createStore } from "zustand/vanilla";
import {
  HARTREE_IN_EV,
  HARTREE_IN_KCAL_PER_MOL,
  HARTREE_IN_KJ_PER_MOL,
  HARTREE_IN_WAVENUMBERS,
} from "../../chem/units";
import { fixed } from "../wording";
import { recall, remember } from "./local";

export const PER_HARTREE = {
  hartree: 1,
  eV: HARTREE_IN_EV,
  "kJ/mol": HARTREE_IN_KJ_PER_MOL,
  "kcal/mol": HARTREE_IN_KCAL_PER_MOL,
  "cm⁻¹": HARTREE_IN_WAVENUMBERS,
};

export type EnergyUnit = keyof typeof PER_HARTREE;

export const ENERGY_UNITS = Object.keys(PER_HARTREE) as EnergyUnit[];

const unitNamed = (name?: string) => ENERGY_UNITS.find((unit) => unit === name);

/** Until the user chooses, each number has the unit that is usual for it. */
export const unitStore = createStore<{ readonly chosen?: EnergyUnit }>(() => ({
  chosen: unitNamed(recall("unit")),
}));

/** Any other name than a unit's goes back to the usual units. */
export function chooseUnit(name: string): void {
  const chosen = unitNamed(name);
  unitStore.setState({ chosen });
  remember("unit", chosen);
}

export interface EnergyScale {
  readonly unit: EnergyUnit;
  readonly perHartree: number;
  /** The number alone, in this unit. */
  readonly text: (hartree: number, signed?: boolean) => string;
}

/** `decimals` suit the `usual` unit; another unit gets as many as keep that precision. */
export function energyScale(usual: EnergyUnit, decimals = 2, unit = usual): EnergyScale {
  const perHartree = PER_HARTREE[unit];
  const fitting = Math.max(0, decimals + Math.round(Math.log10(PER_HARTREE[usual] / perHartree)));
  return {
    unit,
    perHartree,
    text: (hartree, signed) => fixed(hartree * perHartree, fitting, signed),
  };
}

export function useEnergyUnit(usual: EnergyUnit, decimals?: number): EnergyScale {
  const chosen = useStore(unitStore, (state) => state.chosen);
  return useMemo(() => energyScale(usual, decimals, chosen), [usual, decimals, chosen]);
}

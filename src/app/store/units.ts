// The unit in which the page shows energies.
import { useStore } from "zustand";
import { createStore } from "zustand/vanilla";
import {
  HARTREE_IN_EV,
  HARTREE_IN_KCAL_PER_MOL,
  HARTREE_IN_KJ_PER_MOL,
  HARTREE_IN_WAVENUMBERS,
} from "../../chem/units";

export const PER_HARTREE = {
  hartree: 1,
  eV: HARTREE_IN_EV,
  "kJ/mol": HARTREE_IN_KJ_PER_MOL,
  "kcal/mol": HARTREE_IN_KCAL_PER_MOL,
  "cm⁻¹": HARTREE_IN_WAVENUMBERS,
};

export type EnergyUnit = keyof typeof PER_HARTREE;

/** Until the user chooses, each number has the unit that is usual for it. */
export const unitStore = createStore<{ readonly chosen?: EnergyUnit }>(() => ({}));

export function useEnergyUnit(usual: EnergyUnit) {
  const unit = useStore(unitStore, ({ chosen }) => chosen ?? usual);
  return { unit, perHartree: PER_HARTREE[unit] };
}

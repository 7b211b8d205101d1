// The orbitals that the level diagram marks as active.
import { createStore } from "zustand/vanilla";

interface ActiveState {
  /** Places among the SCF's orbitals, from 0 and ascending, of the job's active space. */
  readonly marked: readonly number[];
  /** While the user is choosing others. */
  readonly picked?: readonly number[];
}

export const activeStore = createStore<ActiveState>(() => ({ marked: [] }));

/** Takes the orbitals in together, or out if all are in. Nothing, unless the user is choosing. */
export function toggleActive(orbitals: readonly number[]): void {
  const { picked } = activeStore.getState();
  if (!picked) return;
  const others = picked.filter((index) => !orbitals.includes(index));
  const allIn = picked.length - others.length === orbitals.length;
  activeStore.setState({ picked: allIn ? others : [...others, ...orbitals].sort((a, b) => a - b) });
}

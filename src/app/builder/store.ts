// Which of the builder's tools are open.
import { createStore } from "zustand/vanilla";

export type BuildTab = "library" | "sketch" | "paste";

interface BuilderState {
  /** Of the dialog, while it is open. */
  readonly tab?: BuildTab;
  /** The SMILES of the sketch, which outlasts the dialog. */
  readonly sketch: string;
  readonly editing: boolean;
}

export const builderStore = createStore<BuilderState>(() => ({ sketch: "", editing: false }));

export const openBuilder = (tab: BuildTab = "library"): void => builderStore.setState({ tab });
export const closeBuilder = (): void => builderStore.setState({ tab: undefined });

// Axes, planes and points that a panel has drawn on the molecule.
import { useEffect } from "react";
import { createStore } from "zustand/vanilla";
import type { Molecule, Vector3 } from "../../chem/molecule";
import type { SymmetryElement } from "../../chem/symmetry/character-table";

export interface Figure {
  /** A direction is only a label, such as that of the x axis. */
  readonly kind: SymmetryElement["kind"] | "direction";
  readonly center: Vector3;
  /** Along an axis, or normal to a plane. */
  readonly direction: Vector3;
  readonly strong?: boolean;
  readonly label?: string;
  /** Called by a click on the label. */
  readonly choose?: () => void;
}

export const figureStore = createStore<{ molecule?: Molecule; figures?: readonly Figure[] }>(
  () => ({}),
);

/** Draws the figures whenever the view shows this geometry, until the caller leaves the page. */
export function useFigures(molecule: Molecule, figures: readonly Figure[]): void {
  useEffect(() => {
    figureStore.setState({ molecule, figures });
    return () => figureStore.setState({}, true);
  }, [molecule, figures]);
}

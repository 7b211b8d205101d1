// OpenChemLib's drawing area. Its own toolbar is a bitmap with no names, too small for a finger and
// out of a keyboard's reach, so it is hidden, and our buttons press its cells.
import { CanvasEditor, Molecule } from "openchemlib";
import DIALOG_STYLE from "./sketch-dialog.css?inline";

/** The toolbar's cells are numbered down its first column, then down its second. */
const [COLUMNS, ROWS] = [2, 17];

export const CELLS = {
  clear: 0,
  tidy: 1,
  move: 2,
  erase: 4,
  bond: 5,
  wedge: 6,
  ring3: 7,
  ring5: 8,
  plus: 10,
  undo: 17,
  hash: 23,
  ring4: 24,
  ring6: 25,
  benzene: 26,
  minus: 27,
  other: 33,
};

export const ELEMENT_CELLS = { C: 11, N: 12, O: 13, H: 16, F: 14, Cl: 31, Br: 15, S: 30, P: 29 };

/** Of a neutral atom, by atomic number. An ion may have one more. */
const MOST_BONDS: Record<number, number> = { 1: 1, 5: 3, 6: 4, 7: 3, 8: 2, 9: 1 };

export interface Drawing {
  readonly smiles: string;
  /** With its implied hydrogens, and without its charge. */
  readonly formula: string;
  readonly charge: number;
  /** A stereocentre has no wedge. */
  readonly ambiguous: boolean;
  /** An atom has more bonds than its octet allows. */
  readonly crowded: boolean;
}

export class SketchPad {
  private readonly editor: CanvasEditor;
  private readonly root: ShadowRoot;
  private readonly toolbar: HTMLCanvasElement;

  constructor(host: HTMLElement, onDraw: () => void) {
    this.editor = new CanvasEditor(host);
    this.root = host.firstElementChild?.shadowRoot as ShadowRoot;
    this.root.append(Object.assign(document.createElement("style"), { textContent: DIALOG_STYLE }));
    const [toolbar, area] = this.root.querySelectorAll("canvas");
    this.toolbar = toolbar;
    toolbar.style.display = "none";
    area.tabIndex = -1;
    // It takes the focus when a mouse passes over it, which would cut typing short.
    area.addEventListener("pointerenter", (event) => event.stopImmediatePropagation(), true);
    this.editor.setOnChangeListener(({ type, isUserEvent }) => {
      if (type === "molecule" && isUserEvent) onDraw();
    });
  }

  press(cell: number): void {
    const { toolbar } = this;
    const x = ((Math.floor(cell / ROWS) + 0.5) / COLUMNS) * parseFloat(toolbar.style.width);
    const y = (((cell % ROWS) + 0.5) / ROWS) * parseFloat(toolbar.style.height);
    const at = { offsetX: { value: x }, offsetY: { value: y } };
    toolbar.dispatchEvent(Object.defineProperties(new PointerEvent("pointerdown"), at));
    document.dispatchEvent(Object.defineProperties(new PointerEvent("pointerup"), at));
    this.nameFields();
  }

  /** The dialog of the cell `other` has labels that belong to nothing. */
  private nameFields(): void {
    this.root.querySelector("dialog")?.setAttribute("aria-label", "Another kind of atom");
    for (const field of this.root.querySelectorAll("input, select")) {
      field.ariaLabel = field.parentElement?.previousElementSibling?.textContent ?? "";
    }
  }

  /** Throws if the SMILES cannot be read. */
  show(smiles: string): void {
    this.editor.setMolecule(smiles ? Molecule.fromSmiles(smiles) : new Molecule(0, 0));
  }

  get drawing(): Drawing {
    const molecule = this.editor.getMolecule().getCompactCopy();
    molecule.ensureHelperArrays(Molecule.cHelperParities);
    const atoms = [...Array(molecule.getAllAtoms()).keys()];
    const isCrowded = (i: number) =>
      molecule.getOccupiedValence(i) >
      (MOST_BONDS[molecule.getAtomicNo(i)] ?? Infinity) + Math.abs(molecule.getAtomCharge(i));
    return {
      smiles: atoms.length > 0 ? molecule.toIsomericSmiles() : "",
      formula: molecule.getMolecularFormula().formula,
      charge: atoms.reduce((sum, i) => sum + molecule.getAtomCharge(i), 0),
      ambiguous: atoms.some((i) => molecule.getAtomParity(i) === Molecule.cAtomParityUnknown),
      crowded: atoms.some(isCrowded),
    };
  }

  destroy(): void {
    this.editor.destroy();
  }
}

import { Eraser, Hexagon, Minus, Move, Pentagon, Plus, Slash, Square } from "lucide-react";
import { createLucideIcon, Trash, Triangle, Undo2, WandSparkles } from "lucide-react";
import { Button } from "../widgets/button";
import { CELLS, ELEMENT_CELLS } from "./sketch-pad";

const drawn = (name: string, d: string, fill = "none") =>
  createLucideIcon(name, [["path", { d, fill, key: name }]]);

const Wedge = drawn("wedge", "M3 21 16 3l5 5z", "currentColor");
const Hash = drawn("hash", "M3 20l1 1M6.5 14.5l3 3M10 9l5 5M13.5 3.5l7 7");
const Benzene = drawn(
  "benzene",
  "M12 2l9 5v10l-9 5-9-5V7zM7.5 12a4.5 4.5 0 1 0 9 0 4.5 4.5 0 1 0-9 0",
);

const RING = "Tap an empty place, an atom or a bond to put a ring there.";
const STEREO = "Drag from a stereocentre, or tap a bond, to point it";

const TOOLS = [
  [
    Slash,
    "Bond",
    CELLS.bond,
    "Tap or drag to draw a bond. Tap a bond to make it double or triple.",
  ],
  [Wedge, "Wedge", CELLS.wedge, `${STEREO} towards you.`],
  [Hash, "Hashed wedge", CELLS.hash, `${STEREO} away from you.`],
  [Triangle, "Ring of three", CELLS.ring3, RING],
  [Square, "Ring of four", CELLS.ring4, RING],
  [Pentagon, "Ring of five", CELLS.ring5, RING],
  [Hexagon, "Ring of six", CELLS.ring6, RING],
  [Benzene, "Benzene ring", CELLS.benzene, RING],
  [Plus, "Raise the charge", CELLS.plus, "Tap an atom to raise its charge."],
  [Minus, "Lower the charge", CELLS.minus, "Tap an atom to lower its charge."],
  [Move, "Move", CELLS.move, "Drag an atom or a bond to move it."],
  [Eraser, "Erase", CELLS.erase, "Tap an atom or a bond to erase it."],
] as const;

export const hintFor = (cell: number): string =>
  TOOLS.find((tool) => tool[2] === cell)?.[3] ??
  "Tap an atom to change it, or an empty place for a new one.";

interface Props {
  readonly current: number;
  readonly onChoose: (cell: number) => void;
  /** For what acts at once, and leaves the tool as it is. */
  readonly onAct: (cell: number) => void;
}

export function SketchTools({ current, onChoose, onAct }: Props) {
  const choice = (cell: number) => ({
    "aria-pressed": cell === current,
    onClick: () => onChoose(cell),
  });
  return (
    <div className="sketch-tools" role="group" aria-label="Drawing tools">
      {TOOLS.map(([icon, label, cell]) => (
        <Button key={label} icon={icon} label={label} {...choice(cell)} />
      ))}
      <Button icon={Undo2} label="Undo the last stroke" onClick={() => onAct(CELLS.undo)} />
      <Button icon={WandSparkles} label="Tidy the sketch" onClick={() => onAct(CELLS.tidy)} />
      <Button icon={Trash} label="Clear the sketch" onClick={() => onAct(CELLS.clear)} />
      <hr />
      {Object.entries(ELEMENT_CELLS).map(([symbol, cell]) => (
        <button key={symbol} type="button" className="button element" {...choice(cell)}>
          {symbol}
        </button>
      ))}
      <button
        type="button"
        className="button other"
        title="Another element, an isotope or a radical"
        {...choice(CELLS.other)}
      >
        Other…
      </button>
    </div>
  );
}

// A drawing and a SMILES field that follow each other. The SMILES is what becomes the molecule.
import { useEffect, useRef, useState } from "react";
import { useStore } from "zustand";
import { checkSmiles } from "../../formats/smiles-syntax";
import { MOST_EDITED_ATOMS } from "../../worker/building/limits";
import { useJob } from "../store/hooks";
import { Formula } from "../widgets/notation";
import { askChecker } from "../workers/checker";
import { causeOf } from "../workers/connection";
import { putMolecule } from "./change-text";
import { CELLS, type Drawing, SketchPad } from "./sketch-pad";
import { hintFor, SketchTools } from "./sketch-tools";
import "./sketcher.css";
import { builderStore } from "./store";
import { useAction } from "./use-action";

const AMBIGUOUS = "A stereocentre has no wedge, so one of its two forms will be chosen.";
const CROWDED = "An atom has too many bonds. Erase one, or give the atom a charge.";
const NO_FORMULA = "The present molecule has no simple structural formula. Edit its atoms in 3D.";

/** Undefined, with the drawing as it was, for a SMILES that is half typed. */
function draw(pad: SketchPad | undefined, smiles: string): Drawing | undefined {
  try {
    checkSmiles(smiles, 1, 0);
    pad?.show(smiles);
    return pad?.drawing;
  } catch {
    return undefined;
  }
}

export function Sketcher() {
  const smiles = useStore(builderStore, (state) => state.sketch);
  const present = useJob((job) => job.check?.molecule);
  const host = useRef<HTMLDivElement>(null);
  const pad = useRef<SketchPad>(undefined);
  const [tool, setTool] = useState(CELLS.bond);
  const [drawing, setDrawing] = useState<Drawing>();
  const { act, busy, refusal, forgive } = useAction();

  useEffect(() => {
    if (!host.current) return;
    const made = new SketchPad(host.current, () => {
      const drawn = made.drawing;
      builderStore.setState({ sketch: drawn.smiles });
      setDrawing(drawn);
    });
    pad.current = made;
    // By then the dialog is open, and the pad has its size.
    const frame = requestAnimationFrame(() =>
      setDrawing(draw(made, builderStore.getState().sketch)),
    );
    return () => {
      cancelAnimationFrame(frame);
      made.destroy();
    };
  }, []);

  function write(sketch: string): undefined {
    builderStore.setState({ sketch });
    setDrawing(draw(pad.current, sketch.trim()));
  }

  function beginStroke(): void {
    forgive();
    // A key may have chosen another tool than the one that our buttons show.
    if (tool !== CELLS.other) pad.current?.press(tool);
  }

  async function startFromPresent(): Promise<string | undefined> {
    if (!present || present.atoms.length > MOST_EDITED_ATOMS) return NO_FORMULA;
    return askChecker((checker) => checker.writeSmiles(present)).then(
      (found) => (found ? write(found) : NO_FORMULA),
      (error: unknown) => `It could not be drawn: ${causeOf(error)}.`,
    );
  }

  const fault = refusal ?? (drawing?.crowded ? CROWDED : undefined);
  return (
    <>
      <SketchTools
        current={tool}
        onAct={(cell) => pad.current?.press(cell)}
        onChoose={(cell) => {
          setTool(cell);
          pad.current?.press(cell);
        }}
      />
      <div className="sketch-area" onPointerDownCapture={beginStroke}>
        <div ref={host} className="sketch-pad" />
        {drawing?.smiles && (
          <output aria-label="Formula">
            <Formula {...drawing} />
          </output>
        )}
      </div>
      <p role="status" className={fault && "refusal"}>
        {fault ?? (drawing?.ambiguous ? AMBIGUOUS : `${hintFor(tool)} Hydrogens are implied.`)}
      </p>
      <form
        className="build-foot"
        onSubmit={(event) => {
          event.preventDefault();
          act(() => putMolecule({ kind: "smiles", text: smiles }));
        }}
      >
        <label>
          SMILES
          <input
            className="field"
            placeholder="or type it: CCO"
            autoCapitalize="off"
            autoComplete="off"
            spellCheck={false}
            value={smiles}
            onChange={({ target }) => {
              forgive();
              write(target.value);
            }}
          />
        </label>
        <button
          type="button"
          className="button outlined"
          disabled={!present}
          onClick={() => act(startFromPresent)}
        >
          Start from the present one
        </button>
        <button className="button primary" disabled={smiles.trim() === ""}>
          {busy ? "Building…" : "Build it in 3D"}
        </button>
      </form>
    </>
  );
}

// Editing in 3D. The tools act on the chosen atoms of the molecule as it is shown.
import { useState, type ReactNode } from "react";
import type { Answer } from "../../worker/building/answer";
import type { Edit } from "../../worker/building/edit-molecule";
import { MOST_EDITED_ATOMS } from "../../worker/building/limits";
import { useJob, useView } from "../store/hooks";
import { checkText, jobStore } from "../store/job";
import { clearPicks, sameElements, viewStore } from "../store/view";
import { measure } from "../viewer/measurement";
import { AtomList } from "./atom-list";
import "./atom-tools.css";
import { changeText } from "./change-text";

const ELEMENTS = "H C N O F Cl Br I S P B Si Li Na D 13C @Ne".split(" ");

const RANGES = {
  Distance: { unit: "Å", least: 0.1, most: 1000 },
  Angle: { unit: "°", least: 1, most: 180 },
  Torsion: { unit: "°", least: -360, most: 360 },
  Tolerance: { unit: "Å", least: 0.001, most: 0.5 },
};

const HINTS = [
  "Choose atoms here or in the picture.",
  "Choose more to set a distance, an angle or a torsion.",
  "The side of the atom that was chosen last moves.",
];

interface NumberProps {
  readonly kind: keyof typeof RANGES;
  readonly initial: string;
  readonly action: string;
  readonly disabled?: boolean;
  readonly onSubmit: (value: number) => void;
  readonly onRefuse: (note: string) => void;
}

/** Unlike a `NumberField`, it acts only when asked to: each change is a step to undo. */
function NumberAction({ kind, initial, action, disabled, onSubmit, onRefuse }: NumberProps) {
  const [draft, setDraft] = useState({ text: initial, initial });
  const text = draft.initial === initial ? draft.text : initial;
  const { unit, least, most } = RANGES[kind];
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        const value = Number(text.replace("−", "-").replace(",", ".").trim() || NaN);
        if (!(value >= least && value <= most)) {
          return onRefuse(
            `Give a number from ${least} to ${most}, in ${unit === "°" ? "degrees" : unit}.`,
          );
        }
        onSubmit(value);
      }}
    >
      <label>
        <span>{kind}</span>
        <input
          className="field"
          // A phone's pad of digits has no minus sign.
          inputMode={least < 0 ? "text" : "decimal"}
          value={text}
          disabled={disabled}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setDraft({ text: target.value, initial })}
        />
      </label>
      <span aria-hidden>{unit}</span>
      <button className="button outlined" disabled={disabled}>
        {action}
      </button>
    </form>
  );
}

export function AtomTools() {
  const molecule = useView((view) => view.molecule);
  const atoms = useView((view) => view.picked);
  const text = useJob((job) => job.text);
  const [element, setElement] = useState("C");
  const [busy, setBusy] = useState(false);
  // It is shown until the text changes again, or other atoms are chosen.
  const [news, setNews] = useState<Answer & { about: string; picked: string }>();

  const tell = (answer: Answer) =>
    setNews({
      ...answer,
      about: jobStore.getState().text,
      picked: viewStore.getState().picked.join(),
    });
  const refuse = (note: string) => tell({ note, refused: true });

  async function apply(edit: Edit) {
    if (busy) return;
    setBusy(true);
    const answer = await changeText((checker, job) => {
      // Until the text has been checked, the view lags behind it.
      const current = jobStore.getState().check?.job.text === job.text;
      const shown = current ? viewStore.getState().molecule : undefined;
      return checker.editJob(job.text, job.files, edit, shown);
    });
    // The last run's molecule may be on show; a new check brings back the job's.
    const typed = jobStore.getState().check?.molecule;
    const astray = answer.refused && typed && !sameElements(typed, molecule);
    if (astray) checkText();
    if (astray || (answer.text !== undefined && edit.tool !== "set")) clearPicks();
    tell(answer);
    setBusy(false);
  }

  const tool = (label: string, title: string, edit: Edit, needsAtoms = false): ReactNode => (
    <button
      type="button"
      className="button outlined"
      title={title}
      onClick={() =>
        needsAtoms && atoms.length === 0 ? refuse("Choose an atom first.") : void apply(edit)
      }
    >
      {label}
    </button>
  );

  const measured = molecule && measure(molecule, atoms);
  const shownNews = news?.about === text && news.picked === atoms.join() ? news : undefined;
  return (
    <div className="atom-tools" aria-busy={busy}>
      {molecule && molecule.atoms.length <= MOST_EDITED_ATOMS && (
        <AtomList atoms={molecule.atoms} picked={atoms} />
      )}
      <div className="tool-rows">
        <div>
          <label>
            <span>Element</span>
            <input
              className="field"
              list="common-elements"
              value={element}
              autoCapitalize="off"
              spellCheck={false}
              onFocus={({ target }) => target.select()}
              onChange={({ target }) => setElement(target.value)}
            />
          </label>
          <datalist id="common-elements">
            {ELEMENTS.map((name) => (
              <option key={name} value={name} />
            ))}
          </datalist>
          {tool("Add", "Bond a new atom to each chosen one", { tool: "add", atoms, element })}
          {tool(
            "Change",
            "Make the chosen atoms this element",
            { tool: "change", atoms, element },
            true,
          )}
          {tool("Delete", "Delete the chosen atoms", { tool: "delete", atoms }, true)}
        </div>
        <NumberAction
          key={atoms.join()}
          kind={measured?.kind ?? "Distance"}
          initial={/[−\d.]+/.exec(measured?.value ?? "")?.[0] ?? ""}
          action="Set"
          disabled={!measured}
          onSubmit={(value) => void apply({ tool: "set", atoms, value })}
          onRefuse={refuse}
        />
        <div>
          {tool("Add hydrogens", "To the chosen atoms, or else to all", {
            tool: "hydrogens",
            atoms,
          })}
          {tool("Clean up", "Relax the geometry with a force field", { tool: "clean", atoms })}
        </div>
        <NumberAction
          kind="Tolerance"
          initial="0.1"
          action="Symmetrise"
          onSubmit={(tolerance) => void apply({ tool: "symmetrise", atoms, tolerance })}
          onRefuse={refuse}
        />
      </div>
      <p role="status" aria-label="Last edit" className={shownNews?.refused ? "refusal" : ""}>
        {busy ? "Working…" : (shownNews?.note ?? HINTS[Math.min(atoms.length, 2)])}
      </p>
    </div>
  );
}

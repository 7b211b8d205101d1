import { useState, type KeyboardEvent } from "react";
import type { Atom } from "../../chem/molecule";
import { pickAtom } from "../store/view";
import { atomName } from "../wording";

interface Props {
  readonly atoms: readonly Atom[];
  readonly picked: readonly number[];
}

/** Chooses atoms as a click in the 3D view does. It is one stop of the Tab key; arrows move in it. */
export function AtomList({ atoms, picked }: Props) {
  const [focused, setFocused] = useState(0);
  const last = atoms.length - 1;
  const current = Math.min(focused, last);
  function onKeyDown(event: KeyboardEvent) {
    const next = { ArrowLeft: current - 1, ArrowRight: current + 1, Home: 0, End: last }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    event.currentTarget.querySelectorAll("button")[next]?.focus();
  }
  return (
    <div className="atom-list" role="toolbar" aria-label="Atoms" onKeyDown={onKeyDown}>
      {atoms.map(({ symbol, ghost }, i) => (
        <button
          key={i}
          type="button"
          className="button"
          tabIndex={i === current ? 0 : -1}
          aria-pressed={picked.includes(i)}
          onFocus={() => setFocused(i)}
          onClick={() => pickAtom(i)}
        >
          {ghost && "@"}
          {atomName(symbol, i)}
        </button>
      ))}
    </div>
  );
}

import { useEffect, useState, type KeyboardEvent } from "react";
import type { LibraryEntry } from "../../chem/library/library";
import { Formula, SymmetrySymbol } from "../widgets/notation";
import { count } from "../wording";
import { askChecker } from "../workers/checker";
import { causeOf } from "../workers/connection";
import { putMolecule } from "./change-text";
import { SPINS } from "./form-choices";
import { openBuilder } from "./store";
import { useAction } from "./use-action";

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

const search = (query: string) => askChecker((checker) => checker.searchLibrary(query));
const choose = (text: string) => putMolecule({ kind: "name", text });

/** The arrow keys lead from the field through the results. */
function onKeyDown(event: KeyboardEvent): void {
  if (!STEPS[event.key]) return;
  event.preventDefault();
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>("input, li button")];
  stops[stops.findIndex((stop) => stop === event.target) + STEPS[event.key]]?.focus();
}

export function LibrarySearch() {
  const [query, setQuery] = useState("");
  const [{ entries, failure }, setFound] = useState<{ entries?: LibraryEntry[]; failure?: string }>(
    {},
  );
  const { act, refusal = failure } = useAction();
  useEffect(() => {
    search(query).then(
      (found) => setFound({ entries: found }),
      (error: unknown) => setFound({ failure: `The library is out of reach: ${causeOf(error)}.` }),
    );
  }, [query]);

  // Enter may come before the results of the last letter.
  async function chooseFirst() {
    const [first] = await search(query).catch(() => []);
    return first && choose(first.name);
  }
  return (
    <form
      role="search"
      className="library"
      onKeyDown={onKeyDown}
      onSubmit={(event) => {
        event.preventDefault();
        if (query.trim()) act(chooseFirst);
      }}
    >
      <input
        className="field"
        aria-label="Name or formula"
        placeholder="Name or formula: ethanol, C2H6O, NH4+"
        data-autofocus
        autoCapitalize="off"
        autoComplete="off"
        spellCheck={false}
        value={query}
        onChange={({ target }) => setQuery(target.value)}
      />
      <p role="status" className={refusal && "refusal"}>
        {refusal ??
          (entries &&
            (entries.length > 0 ? count(entries.length, "molecule") : "Not in the library."))}
        {entries?.length === 0 && (
          <button type="button" className="link" onClick={() => openBuilder("sketch")}>
            Sketch it
          </button>
        )}
      </p>
      <ul aria-label="Molecules">
        {entries?.map(({ name, formula, charge, multiplicity, pointGroup, source }, n) => (
          <li key={name}>
            <button
              type="button"
              title={`Geometry: ${source}`}
              tabIndex={n === 0 ? 0 : -1}
              onClick={() => act(() => choose(name))}
            >
              <span>
                {name} {multiplicity > 1 && <small>{SPINS[multiplicity - 1]?.toLowerCase()}</small>}
              </span>
              <Formula formula={formula.replace(/(\^\d+)?[-+]$/, "")} charge={charge} />
              <SymmetrySymbol text={pointGroup} />
            </button>
          </li>
        ))}
      </ul>
    </form>
  );
}

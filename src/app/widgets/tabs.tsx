import type { KeyboardEvent } from "react";

interface Props<Id extends string> {
  readonly label: string;
  /** A name for the id of each element that a tab shows. */
  readonly tabs: Readonly<Partial<Record<Id, string>>>;
  readonly current: Id;
  readonly onChoose: (id: Id) => void;
  readonly className?: string;
}

export function Tabs<Id extends string>({
  label,
  tabs,
  current,
  onChoose,
  className = "",
}: Props<Id>) {
  const ids = Object.keys(tabs) as Id[];
  function onKeyDown(event: KeyboardEvent) {
    const at = ids.indexOf(current);
    const wanted = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (wanted === undefined) return;
    event.preventDefault();
    const next = (wanted + ids.length) % ids.length;
    onChoose(ids[next]);
    event.currentTarget.querySelectorAll("button")[next].focus();
  }
  return (
    <div role="tablist" aria-label={label} className={`tabs ${className}`} onKeyDown={onKeyDown}>
      {ids.map((id) => (
        <button
          key={id}
          type="button"
          role="tab"
          aria-selected={id === current}
          aria-controls={id}
          tabIndex={id === current ? 0 : -1}
          onClick={() => onChoose(id)}
        >
          {tabs[id]}
        </button>
      ))}
    </div>
  );
}

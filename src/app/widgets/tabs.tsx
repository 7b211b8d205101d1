import type { KeyboardEvent } from "react";

interface Props<Id extends string> {
  readonly label: string;
  /** A name for the id of each element that a tab shows. */
  readonly tabs: Readonly<Partial<Record<Id, string>>>;
  readonly current: Id;
  readonly onChoose: (id: Id) => void;
  readonly className?: string;
}

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export function Tabs<Id extends string>({
  label,
  tabs,
  current,
  onChoose,
  className = "",
}: Props<Id>) {
  const ids = Object.keys(tabs) as Id[];
  function onKeyDown({ key, currentTarget }: KeyboardEvent) {
    if (!STEPS[key]) return;
    const next = (ids.indexOf(current) + STEPS[key] + ids.length) % ids.length;
    onChoose(ids[next]);
    currentTarget.querySelectorAll("button")[next].focus();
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

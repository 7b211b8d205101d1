interface Props {
  readonly label: string;
  readonly names: readonly string[];
  readonly current: number;
  readonly onChoose: (index: number) => void;
}

/** A choice of one among a few. With nothing to choose, it is not drawn. */
export function Segments({ label, names, current, onChoose }: Props) {
  if (names.length < 2) return null;
  return (
    <div className="segments" role="group" aria-label={label}>
      {names.map((name, n) => (
        <button key={n} type="button" aria-pressed={n === current} onClick={() => onChoose(n)}>
          {name}
        </button>
      ))}
    </div>
  );
}

interface Props {
  readonly label: string;
  readonly note?: string;
  readonly checked: boolean;
  readonly disabled?: boolean;
  readonly onChange: (checked: boolean) => void;
}

export function Choice({ label, note, onChange, ...state }: Props) {
  return (
    <label className="share-choice">
      <input type="checkbox" {...state} onChange={({ target }) => onChange(target.checked)} />
      <span>
        {label} <small>{note}</small>
      </span>
    </label>
  );
}

import type { ReactNode } from "react";
import "./cards.css";

interface Props {
  readonly title: string;
  /** The small line at the foot. */
  readonly note: ReactNode;
  readonly onChoose: () => void;
  /** A button in the corner. */
  readonly tool?: ReactNode;
  readonly children: ReactNode;
}

/** A grid of things to choose from. */
export const Cards = ({ children }: { children: ReactNode }) => (
  <ul className="cards">{children}</ul>
);

export const Card = ({ title, note, onChoose, tool, children }: Props) => (
  <li>
    <button type="button" onClick={onChoose}>
      <strong>{title}</strong>
      <span>{children}</span>
      <small>{note}</small>
    </button>
    {tool}
  </li>
);

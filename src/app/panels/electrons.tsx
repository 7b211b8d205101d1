import { electronArrows } from "./level-layout";

/** The arrows on the bar of an orbital. */
export function Electrons({ up, down }: { up: boolean; down: boolean }) {
  return (
    <svg viewBox="-9 -9 18 18" aria-hidden>
      <path d={electronArrows(up, down)} />
    </svg>
  );
}

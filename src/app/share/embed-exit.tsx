import { ExternalLink } from "lucide-react";
import type { MouseEvent } from "react";
import { makeLink } from "./link/make";

/** Takes along what the reader has changed. */
function refresh({ currentTarget }: MouseEvent<HTMLAnchorElement>): void {
  currentTarget.href = makeLink({ job: true, view: true, lesson: true });
}

/** The way from a course page to the whole workbench. */
export function EmbedExit() {
  return (
    <nav className="embed-exit" aria-label="Full workbench">
      <a
        className="button"
        href={location.pathname + location.hash}
        target="_blank"
        rel="noopener"
        onClick={refresh}
        onPointerDown={refresh}
      >
        Open in full
        <ExternalLink size={14} aria-hidden />
      </a>
    </nav>
  );
}

// What the Share dialog and the banners under the header show.
import { createStore } from "zustand/vanilla";
import type { Job } from "../store/job";

/** The job of a link, which waits for the user's word. */
export interface HeldJob {
  readonly job: Job;
  /** The estimate, if there is one. */
  readonly seconds?: number;
  /** It was started, and stopped when it outlasted its estimate. */
  readonly overran?: boolean;
}

export type ShareTab = "link" | "embed" | "report" | "animation";

interface ShareState {
  /** The dialog is open on this tab. */
  readonly tab?: ShareTab;
  readonly held?: HeldJob;
  /** Why a link was not opened. */
  readonly refusal?: string;
  /** Undefined where the site cannot be kept on the device. */
  readonly offline?: "saving" | "ready" | "failed";
  readonly reloadFor?: "update" | "threads";
}

export const shareStore = createStore<ShareState>(() => ({}));

export const openShare = (tab: ShareTab): void => shareStore.setState({ tab });

/** The page is part of a course page. */
export const embedded = new URLSearchParams(location.search).has("embed");

import { useStore } from "zustand";
import { createStore } from "zustand/vanilla";
import { hookFor } from "../store/hooks";
import { activityStore } from "../store/run";
import { workspace } from "./state";

export const useWorkspace = hookFor(workspace);

/** What the job is doing, if this tab is running it. */
export const useStage = (id: string): string | undefined =>
  useStore(activityStore, ({ stages }) => stages.get(id));

export type WorkspaceTab = "jobs" | "compare" | "reaction";

/** Without a tab, the dialog is closed. */
export const dialogStore = createStore<{ readonly tab?: WorkspaceTab }>(() => ({}));

export const showWorkspace = (tab: WorkspaceTab | undefined): void => dialogStore.setState({ tab });

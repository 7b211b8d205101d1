// The view of the Correlation tab that the user has chosen for the open job.
import { createStore } from "zustand/vanilla";
import { jobStore } from "../store/job";
import type { CorrelationView } from "./views";

export const correlationStore = createStore<{ view?: CorrelationView }>(() => ({}));

export const chooseCorrelationView = (view?: CorrelationView): void =>
  correlationStore.setState({ view });

jobStore.subscribe(({ id }, before) => id !== before.id && chooseCorrelationView(undefined));

// The views of the Correlation tab, and which of them a result has.
import type { Result } from "../../job/result";

/** What a job asked for by name comes first, because the first view opens by itself. */
const OFFERED = {
  excitations: ({ excitations }) => excitations,
  ionizations: ({ ionizations }) => ionizations,
  attachments: ({ attachments }) => attachments,
  interaction: ({ interaction, sapt }) => interaction ?? sapt,
  configurations: ({ correlation }) => correlation?.states?.length,
  energies: ({ correlation, extrapolation }) => correlation ?? extrapolation,
  amplitudes: ({ correlation }) => correlation?.amplitudes?.length,
  natural: ({ correlation }) => correlation,
} satisfies Record<string, (result: Result) => unknown>;

export type CorrelationView = keyof typeof OFFERED;

export const CORRELATION_VIEWS = Object.keys(OFFERED) as CorrelationView[];

export const correlationViews = (result: Result): CorrelationView[] =>
  CORRELATION_VIEWS.filter((view) => OFFERED[view](result));

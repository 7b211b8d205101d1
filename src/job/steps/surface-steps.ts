import type { Step } from "./step";

export const SURFACE_STEPS: readonly Step[] = [];

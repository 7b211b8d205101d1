import type { Step } from "./step";

export const VIBRATION_STEPS: readonly Step[] = [];

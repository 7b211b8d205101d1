import type { Result } from "./result";

export const surfaceSections = (_result: Result): string[] => [];

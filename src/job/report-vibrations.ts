import type { Result } from "./result";

export const vibrationSections = (_result: Result): string[] => [];

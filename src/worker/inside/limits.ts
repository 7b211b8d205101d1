import { InputError } from "../../chem/input-error";

/** The most basis functions for each view whose cost in time or memory grows steeply. */
export const MOST_FUNCTIONS = { matrices: 1000, iterations: 150, fragments: 400, walsh: 300 };

export function checkSize(size: number, view: keyof typeof MOST_FUNCTIONS): void {
  if (size <= MOST_FUNCTIONS[view]) return;
  throw new InputError(
    `This view takes up to ${MOST_FUNCTIONS[view]} basis functions, and the job has ${size}. Use a smaller basis set.`,
  );
}

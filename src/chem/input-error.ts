/** 1-based. */
export interface Place {
  readonly line: number;
  readonly column?: number;
}

/** A fault that the user can mend. The message gives the cause and what to do about it. */
export class InputError extends Error {
  constructor(
    message: string,
    /** Counted in the text that the thrower was given; callers shift it to the file. */
    readonly place?: Place,
  ) {
    super(message);
    this.name = "InputError";
  }
}

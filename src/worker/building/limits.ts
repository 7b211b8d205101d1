/** The force field takes a few seconds for this many. */
export const MOST_EDITED_ATOMS = 300;

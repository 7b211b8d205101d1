/** The records and kernels of wasm-kernels/core-potentials. */
export const records = {} as const;

export interface Kernels {}

export const tasks = [] as const;

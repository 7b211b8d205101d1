/** The records and kernels of wasm-kernels/fitting. */
export const records = {} as const;

export interface Kernels {}

export const tasks = [] as const;

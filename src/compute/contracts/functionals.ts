/** The records and kernels of wasm-kernels/functionals. */
export const records = {} as const;

export interface Kernels {}

export const tasks = [] as const;

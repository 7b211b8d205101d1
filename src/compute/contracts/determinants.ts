/** The records and kernels of wasm-kernels/determinants. */
export const records = {} as const;

export type Kernels = unknown;

export const tasks = [] as const;

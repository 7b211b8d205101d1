/** The records and kernels of wasm-kernels/triples. */
export const records = {} as const;

export type Kernels = unknown;

export const tasks = [] as const;

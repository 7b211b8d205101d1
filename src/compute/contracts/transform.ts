/** The records and kernels of wasm-kernels/transform. */
export const records = {} as const;

export type Kernels = unknown;

export const tasks = [] as const;

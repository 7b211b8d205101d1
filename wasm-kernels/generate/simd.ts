/** Pieces of AssemblyScript text over f64x2. */
export const add = (a: string, b: string): string => `f64x2.add(${a}, ${b})`;
export const subtract = (a: string, b: string): string => `f64x2.sub(${a}, ${b})`;
export const times = (a: string, b: string): string => `f64x2.mul(${a}, ${b})`;
export const constant = (value: number): string => `f64x2.splat(${value.toExponential()})`;
export const sum = (terms: readonly string[]): string => terms.reduce(add);

export const load = (address: string, offset = 0): string => `v128.load(${address}, ${offset})`;
export const loadSplat = (address: string, offset = 0): string =>
  `v128.load64_splat(${address}, ${offset})`;
export const store = (address: string, offset: number, value: string): string =>
  `v128.store(${address}, ${value}, ${offset});`;
export const addTo = (address: string, offset: number, value: string): string =>
  store(address, offset, add(load(address, offset), value));

export const range = (count: number): number[] => [...Array(count).keys()];

export type Lines = string | readonly Lines[];

export const text = (lines: Lines): string =>
  typeof lines === "string" ? lines : lines.map(text).filter(Boolean).join("\n");

export const block = (head: string, ...body: Lines[]): string =>
  `${head} {\n${text(body).replace(/^/gm, "  ")}\n}`;

/** Wasm memory, handed out as a stack: a scope frees all that was allocated inside it. */
import { CONSTANTS, placeFields, RECORDS, type RecordName, type RecordValues } from "./layout";
import { PAGE_BYTES, runtime } from "./runtime";

const ALIGNMENT = 64;
/** Growing is slow, so it comes in steps. Pages cost nothing until they are touched. */
const GROWTH_BYTES = 4 * 2 ** 20;

let top: number = CONSTANTS.HEAP;
let peak = top;

export class OutOfMemoryError extends Error {
  constructor(bytes: number) {
    super(
      `This device did not grant ${(bytes / 2 ** 30).toFixed(2)} GiB of memory. ` +
        "Set a lower `memory`, or use a smaller basis set.",
    );
    this.name = "OutOfMemoryError";
  }
}

export const heapBytesInUse = (): number => top - CONSTANTS.HEAP;

/** The most bytes that `work` held at once. Estimates of memory are tested against this. */
export function peakBytesOf(work: () => unknown): number {
  const start = (peak = top);
  work();
  return peak - start;
}

/** How much more can be allocated while the whole memory stays within `budget` bytes. */
export const heapBytesLeft = (budget: number): number =>
  Math.min(budget, runtime().maximumBytes) - GROWTH_BYTES - top;

export const aligned = (bytes: number): number => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;

export function scope<T>(work: () => T): T {
  const mark = top;
  try {
    return work();
  } finally {
    top = mark;
  }
}

/** The contents are whatever was there before. */
export function allocate(bytes: number): number {
  const { memory } = runtime();
  const end = top + aligned(bytes);
  const missing = end - memory.buffer.byteLength;
  if (missing > 0) {
    try {
      memory.grow((Math.ceil(missing / GROWTH_BYTES) * GROWTH_BYTES) / PAGE_BYTES);
    } catch {
      throw new OutOfMemoryError(end);
    }
  }
  const address = top;
  top = end;
  peak = Math.max(peak, end);
  return address;
}

export const doublesAt = (address: number, length: number): Float64Array =>
  new Float64Array(runtime().memory.buffer, address, length);

export const floatsAt = (address: number, length: number): Float32Array =>
  new Float32Array(runtime().memory.buffer, address, length);

export const integersAt = (address: number, length: number): Int32Array =>
  new Int32Array(runtime().memory.buffer, address, length);

/** Copies of `count` square matrices that lie one after the other. */
export const readMatrices = (first: number, count: number, size: number): Float64Array[] =>
  Array.from({ length: count }, (_, i) => doublesAt(first + 8 * i * size ** 2, size ** 2).slice());

export function allocateZeros(length: number): number {
  const address = allocate(8 * length);
  doublesAt(address, length).fill(0);
  return address;
}

export function putDoubles(values: ArrayLike<number>): number {
  const address = allocate(8 * values.length);
  doublesAt(address, values.length).set(values);
  return address;
}

export function putIntegers(values: ArrayLike<number>): number {
  const address = allocate(4 * values.length);
  integersAt(address, values.length).set(values);
  return address;
}

const PLACES = Object.fromEntries(
  Object.keys(RECORDS).map((name) => [name, placeFields(name as RecordName)]),
);

export function putRecords<Name extends RecordName>(
  name: Name,
  records: readonly RecordValues<Name>[],
): number {
  const { fields, bytes } = PLACES[name];
  const address = allocate(bytes * records.length);
  const view = new DataView(runtime().memory.buffer, address, bytes * records.length);
  for (const { name: field, type, offset } of fields) {
    for (let i = 0; i < records.length; i++) {
      const value = records[i][field as keyof RecordValues<Name>];
      if (type === "f64") view.setFloat64(i * bytes + offset, value, true);
      else view.setInt32(i * bytes + offset, value, true);
    }
  }
  return address;
}

export const putRecord = <Name extends RecordName>(
  name: Name,
  values: RecordValues<Name>,
): number => putRecords(name, [values]);

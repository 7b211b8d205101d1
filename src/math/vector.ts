export function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i] * y[i];
  return sum;
}

export const norm = (x: Float64Array): number => Math.sqrt(dot(x, x));

export function largestElement(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]));
  return largest;
}

/** y += factor · x */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

/** Σ_k weights[k] · vectors[k] */
export function combineVectors(
  weights: readonly number[],
  vectors: readonly Float64Array[],
): Float64Array {
  const result = new Float64Array(vectors[0].length);
  vectors.forEach((vector, k) => addScaled(result, weights[k], vector));
  return result;
}

export function concatenate(parts: readonly Float64Array[]): Float64Array {
  const result = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    result.set(part, offset);
    offset += part.length;
  }
  return result;
}

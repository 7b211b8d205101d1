export interface Device {
  readonly threads: number;
  /** Of one core, against that of the reference machine. */
  readonly speed: number;
}

const SIZE = 48;
const REPEATS = 8;
const TRIALS = 50;
/** What one trial takes on the reference machine. */
const REFERENCE_MS = 1.4;

function multiply(a: Float64Array, c: Float64Array): void {
  for (let i = 0; i < SIZE; i++) {
    for (let k = 0; k < SIZE; k++) {
      const factor = a[i * SIZE + k];
      for (let j = 0; j < SIZE; j++) c[i * SIZE + j] += factor * a[k * SIZE + j];
    }
  }
}

/** Times a small matrix product, for about 60 ms. The best trial is the one least disturbed. */
export function measureSpeed(): number {
  const a = Float64Array.from({ length: SIZE ** 2 }, (_, n) => Math.sin(n));
  const c = new Float64Array(SIZE ** 2);
  const times = Array.from({ length: TRIALS }, () => {
    const start = performance.now();
    for (let repeat = 0; repeat < REPEATS; repeat++) multiply(a, c);
    return performance.now() - start;
  });
  // A browser may round its clock to a millisecond.
  return REFERENCE_MS / Math.max(Math.min(...times), REFERENCE_MS / 3);
}

const MODULUS = 2 ** 31 - 1;

/** Seeded normal deviates: Park and Miller's generator, and the transform of Box and Muller. */
export function normalDeviates(seed: number): () => number {
  let state = (seed % (MODULUS - 1)) + 1;
  const uniform = () => (state = (state * 48271) % MODULUS) / MODULUS;
  // The first numbers from a small seed are small too.
  for (let i = 0; i < 8; i++) uniform();
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

// Addresses are in bytes. No kernel allocates: the caller owns all memory, scratch included.
// Loops stand in for memory.fill and memory.copy, whose bounds can be stale on a helper thread
// just after the memory has grown.

/** The i-th record of an array. */
export function recordAt<T>(records: usize, i: i32): T {
  return changetype<T>(records + <usize>i * ((offsetof<T>() + 7) & ~7));
}

export function integerAt(array: usize, i: i32): i32 {
  return load<i32>(array + ((<usize>i) << 2));
}

export function doubleAt(array: usize, i: i32): f64 {
  return load<f64>(array + ((<usize>i) << 3));
}

export function setDouble(array: usize, i: i32, value: f64): void {
  store<f64>(array + ((<usize>i) << 3), value);
}

export function addDouble(array: usize, i: i32, value: f64): void {
  const at = array + ((<usize>i) << 3);
  store<f64>(at, load<f64>(at) + value);
}

/** sum + a b, in both lanes. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function addTo(at: usize, value: v128): void {
  v128.store(at, f64x2.add(v128.load(at), value));
}

export function laneSum(value: v128): f64 {
  return f64x2.extract_lane(value, 0) + f64x2.extract_lane(value, 1);
}

/** `bytes` is a multiple of 16. */
export function clear(start: usize, bytes: usize): void {
  const zero = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) v128.store(start + at, zero);
}

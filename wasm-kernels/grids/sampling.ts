// Orbitals on a regular grid, one line along z at a time. A Gaussian is a product over the axes,
// so a line needs one exponential for each primitive, and none for each point.
import { Group, MAX_L, Sampling } from "../generated/layout";
import { coefficientOf, componentOf, termOf } from "../integrals/expansion";
import { addDouble, addProduct, addTo, clear, doubleAt, recordAt, setDouble } from "../memory";

/** Lines are padded to an even length. */
function lineBytesOf(job: Sampling): usize {
  return 8 * ((job.nz + 1) & ~1);
}

/** Scratch: the heights z, a radial function, one line for each orbital, and a polynomial each. */
export function samplingScratchBytes(job: Sampling): usize {
  return lineBytesOf(job) * (2 + job.orbitalCount) + 8 * (MAX_L + 1) * job.orbitalCount;
}

function power(base: f64, exponent: i32): f64 {
  let result: f64 = 1;
  for (let i = 0; i < exponent; i++) result *= base;
  return result;
}

/** For each orbital, the polynomial in z that multiplies one radial function on this line. */
function foldOrbitals(
  job: Sampling,
  group: Group,
  contraction: i32,
  radial: i32,
  x: f64,
  y: f64,
  out: usize,
): void {
  const count = job.orbitalCount;
  for (let i = 0; i < (group.l + 1) * count; i++) setDouble(out, i, 0);
  for (let m = 0; m < group.size; m++) {
    const component = componentOf(group, m);
    if (component.radial != radial) continue;
    const row = (group.offset + contraction * group.size + m) * count;
    for (let n = 0; n < component.termCount; n++) {
      const term = termOf(component, n);
      const factor = term.coefficient * power(x, term.i) * power(y, term.j);
      for (let k = 0; k < count; k++) {
        addDouble(out, term.k * count + k, factor * doubleAt(job.coefficients, row + k));
      }
    }
  }
}

/** to += weight · from, between two byte offsets. */
function addScaled(to: usize, weight: f64, from: usize, start: usize, end: usize): void {
  const scale = f64x2.splat(weight);
  for (let at = start; at < end; at += 16) {
    v128.store(to + at, addProduct(v128.load(to + at), scale, v128.load(from + at)));
  }
}

/** Adds one group to the line of every orbital, where the line passes within its reach. */
function addGroup(
  job: Sampling,
  group: Group,
  reach: f64,
  profiles: usize,
  x: f64,
  y: f64,
  scratch: usize,
): void {
  const across = x * x + y * y;
  if (across >= reach) return;
  const lineBytes = lineBytesOf(job);
  const middle = (group.z - job.z) / job.spacing;
  const along = sqrt(reach - across) / job.spacing;
  const start: usize = 8 * ((<i32>min(max(middle - along, 0), job.nz)) & ~1);
  const end: usize = 8 * <i32>min(max(middle + along + 1, 0), job.nz);
  const values = scratch + lineBytes;
  const lines = scratch + 2 * lineBytes;
  const polynomials = lines + lineBytes * job.orbitalCount;
  const center = f64x2.splat(group.z);

  for (let contraction = 0; contraction < group.contractions; contraction++) {
    // In an sp group, radial function 0 is that of component 0, and 1 that of component 1.
    for (let radial = 0; radial < group.radials; radial++) {
      clear(values + start, (max(start, end) - start + 15) & ~15);
      for (let i = 0; i < group.primitives; i++) {
        const decay = doubleAt(group.exponents, i) * across;
        if (decay > 40) continue;
        const weight = coefficientOf(group, contraction, radial, i) * Math.exp(-decay);
        addScaled(values, weight, profiles + lineBytes * i, start, end);
      }
      foldOrbitals(job, group, contraction, radial, x, y, polynomials);
      for (let k = 0; k <= group.l - (group.radials - 1 - radial); k++) {
        for (let orbital = 0; orbital < job.orbitalCount; orbital++) {
          const weight = doubleAt(polynomials, k * job.orbitalCount + orbital);
          if (abs(weight) > 1e-9)
            addScaled(lines + lineBytes * orbital, weight, values, start, end);
        }
        for (let at = start; at < end; at += 16) {
          const height = f64x2.sub(v128.load(scratch + at), center);
          v128.store(values + at, f64x2.mul(v128.load(values + at), height));
        }
      }
    }
  }
}

/** Writes the f32 values of the plane with index `i` along x. */
export function samplePlane(job: Sampling, i: i32, scratch: usize): void {
  const lineBytes = lineBytesOf(job);
  const sum = scratch + lineBytes;
  const lines = scratch + 2 * lineBytes;
  for (let k = 0; k < <i32>(lineBytes / 8); k++) setDouble(scratch, k, job.z + job.spacing * k);

  for (let j = 0; j < job.ny; j++) {
    clear(lines, lineBytes * job.orbitalCount);
    let profiles = job.profiles;
    for (let g = 0; g < job.groupCount; g++) {
      const group = recordAt<Group>(job.groups, g);
      const x = job.x + job.spacing * i - group.x;
      const y = job.y + job.spacing * j - group.y;
      addGroup(job, group, doubleAt(job.reaches, g), profiles, x, y, scratch);
      profiles += lineBytes * group.primitives;
    }
    clear(sum, lineBytes);
    for (let orbital = 0; job.weights && orbital < job.orbitalCount; orbital++) {
      const weight = f64x2.splat(doubleAt(job.weights, orbital));
      for (let at: usize = 0; at < lineBytes; at += 16) {
        const value = v128.load(lines + lineBytes * orbital + at);
        addTo(sum + at, f64x2.mul(weight, f64x2.mul(value, value)));
      }
    }
    const out = job.values + 4 * <usize>((i * job.ny + j) * job.nz);
    for (let k = 0; k < job.nz; k++) {
      store<f32>(out + 4 * <usize>k, <f32>doubleAt(job.weights ? sum : lines, k));
    }
  }
}

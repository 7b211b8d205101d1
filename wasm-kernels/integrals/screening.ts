// Density-weighted Schwarz screening (Häser and Ahlrichs, J. Comput. Chem. 10, 104 (1989)).
import { CoulombExchange, Group, Twin } from "../generated/layout";
import { doubleAt, recordAt, setDouble } from "../memory";

function largestInBlock(job: CoulombExchange, a: Group, b: Group): f64 {
  const size = job.pairs.size;
  let largest: f64 = 0;
  for (let density = 0; density < job.densityCount; density++) {
    for (let i = a.offset; i < a.offset + a.size * a.contractions; i++) {
      for (let j = b.offset; j < b.offset + b.size * b.contractions; j++) {
        const value = abs(doubleAt(job.densities, (density * size + i) * size + j));
        if (value > largest) largest = value;
      }
    }
  }
  return largest;
}

/** Finds the largest density element of each pair of groups, of each twin, and of all. */
export function measureDensities(job: CoulombExchange): void {
  const pairs = job.pairs;
  const count = pairs.groupCount;
  for (let i = 0; i < count; i++) {
    for (let j = 0; j <= i; j++) {
      const a = recordAt<Group>(pairs.groups, i);
      const largest = largestInBlock(job, a, recordAt<Group>(pairs.groups, j));
      setDouble(job.groupDensities, i * count + j, largest);
      setDouble(job.groupDensities, j * count + i, largest);
      job.largestDensity = max(job.largestDensity, largest);
    }
  }
  for (let index = 0; index < pairs.twinCount; index++) {
    const twin = recordAt<Twin>(pairs.twins, index);
    const first = doubleAt(job.groupDensities, twin.a0 * count + twin.b0);
    const second = doubleAt(job.groupDensities, twin.a1 * count + twin.b1);
    twin.density = job.coulomb ? max(first, second) : 0;
  }
}

/** For each group x, the largest density that the bra meets through it: ab in J; ax, bx in K. */
export function measureBra(job: CoulombExchange, a: i32, b: i32, out: usize): void {
  const count = job.pairs.groupCount;
  const own = job.coulomb ? doubleAt(job.groupDensities, a * count + b) : 0;
  for (let x = 0; x < count; x++) {
    const throughA = doubleAt(job.groupDensities, a * count + x);
    const throughB = doubleAt(job.groupDensities, b * count + x);
    setDouble(out, x, job.exchange ? max(own, max(throughA, throughB)) : own);
  }
}

function splatAt(array: usize, i: i32): v128 {
  return v128.load64_splat(array + ((<usize>i) << 3));
}

/** The largest density that a ket twin meets with this bra. pmax has no branch, unlike max. */
export function densityMet(braDensities: usize, ket: Twin): f64 {
  const first = f64x2.pmax(splatAt(braDensities, ket.a0), splatAt(braDensities, ket.b0));
  const second = f64x2.pmax(splatAt(braDensities, ket.a1), splatAt(braDensities, ket.b1));
  return f64x2.extract_lane(f64x2.pmax(f64x2.pmax(first, second), f64x2.splat(ket.density)), 0);
}

/** Pairs of shell groups, sorted into classes and expanded in Hermite Gaussians. */
import {
  cubeOffset,
  DERIVATIVES,
  expansionPattern,
  hermiteIndices,
  UNROLLED_PAIRS,
  type DerivativeOrder,
} from "./expansion-pattern";
import {
  allocate,
  allocateZeros,
  doublesAt,
  integersAt,
  putIntegers,
  putRecord,
  putRecords,
  scope,
} from "./heap";
import { boysLimit, CONSTANTS, type RecordValues } from "./layout";
import { parallel } from "./parallel";
import { runtime } from "./runtime";
import { functionCount, putGroups, UNIT_GROUP, type ShellGroup } from "./shell-groups";

type Shape = Pick<ShellGroup, "kind"> & { readonly contractions: number };
type PairClass = RecordValues<"PairClass">;
type Twin = RecordValues<"Twin">;

/** Lives in wasm memory until the scope in which it was made ends. */
export interface ShellPairs {
  readonly address: number;
  readonly size: number;
  readonly groupCount: number;
  readonly packedBytes: number;
  readonly classes: readonly PairClass[];
  readonly twins: readonly Twin[];
}

export interface PairOptions {
  /** Rows are then the derivatives of each function pair by its two centres. */
  readonly derivative?: DerivativeOrder;
  /** Each group alone, as auxiliary functions are: its partner is group 0, the function 1. */
  readonly singles?: boolean;
}

interface GroupPair {
  readonly a: number;
  readonly b: number;
  readonly bound: number;
  readonly level: number;
  readonly primitives: number;
}

let boysTables = 0;

function prepareBoysTables(highestOrder: number): void {
  for (; boysTables <= highestOrder; boysTables++) {
    runtime().kernels.fillBoysTable(boysTables, boysLimit(boysTables));
  }
}

export function describeClass(a: Shape, b: Shape, derivative: DerivativeOrder = 0): PairClass {
  const rows = expansionPattern(a.kind, b.kind, derivative);
  const nonzeros = rows.flat();
  const order = a.kind.l + b.kind.l + derivative;
  const indices = hermiteIndices(order);
  const contractions = a.contractions * b.contractions;
  let end = 0;
  return {
    order,
    hermites: indices.length,
    sizeA: a.kind.components.length,
    sizeB: b.kind.components.length,
    contractionsA: a.contractions,
    contractionsB: b.contractions,
    derivatives: putRecords(
      "Derivative",
      DERIVATIVES[derivative].map(([first = -1, second = -1]) => ({ first, second })),
    ),
    derivativeCount: DERIVATIVES[derivative].length,
    rows: rows.length,
    width: rows.length * contractions,
    nonzeros: nonzeros.length,
    rowEnds: putIntegers(rows.map((row) => (end += row.length))),
    hermiteIndices: putIntegers(nonzeros),
    cubeOffsets: putIntegers(nonzeros.map((index) => cubeOffset(indices[index]))),
    unrolled: derivative > 0 ? -1 : UNROLLED_PAIRS.indexOf(`${a.kind.name} ${b.kind.name}`),
    primitiveBytes: CONSTANTS.TWIN_EXPANSION + 16 * contractions * nonzeros.length,
    firstTwin: 0,
    twinCount: 0,
  };
}

/** The distinct shapes, simplest first, and the shape of each group. */
function sortShapes(groups: readonly ShellGroup[]): { shapes: Shape[]; shapeOf: number[] } {
  const all = groups.map(({ kind, coefficients }) => ({ kind, contractions: coefficients.length }));
  const compare = (a: Shape, b: Shape): number =>
    a.kind.l - b.kind.l ||
    a.kind.components.length - b.kind.components.length ||
    a.contractions - b.contractions;
  const shapes = all
    .toSorted(compare)
    .filter((shape, i, sorted) => i === 0 || compare(shape, sorted[i - 1]) !== 0);
  return { shapes, shapeOf: all.map((one) => shapes.findIndex((s) => compare(s, one) === 0)) };
}

/**
 * Classes in order of cost. A quartet's bra comes from the later class, since the bra's expansion
 * is applied once for each of its primitives, and the ket's once for each primitive quartet.
 */
function sortClasses(
  shapes: readonly Shape[],
  { derivative, singles }: PairOptions,
): { classes: PairClass[]; classOf: Int32Array } {
  const sorted = shapes
    .flatMap((a, i) =>
      shapes
        .slice(0, singles ? 1 : i + 1)
        .map((b, j) => ({ i, j, ...describeClass(a, b, derivative) })),
    )
    .sort((p, q) => p.order - q.order || p.primitiveBytes - q.primitiveBytes);
  const classOf = new Int32Array(shapes.length ** 2);
  sorted.forEach(({ i, j }, index) => {
    classOf[i * shapes.length + j] = classOf[j * shapes.length + i] = index;
  });
  return { classes: sorted, classOf };
}

/** Bounds of one level lie within a factor of 4, under 4^-level. */
const levelOf = (bound: number): number => Math.floor(-Math.log2(bound) / 2);

/** Orders a class by bound, and within a level by contraction, so that lanes do equal work. */
function makeTwins(pairs: GroupPair[], pairClass: number): Twin[] {
  pairs.sort((p, q) => p.level - q.level || q.primitives - p.primitives);
  const twins: Twin[] = [];
  for (let i = 0; i < pairs.length; i += 2) {
    const first = pairs[i];
    const second = pairs[i + 1] ?? first;
    twins.push({
      bound: Math.max(first.bound, second.bound),
      tailBound: 0,
      density: 0,
      pairClass,
      a0: first.a,
      b0: first.b,
      a1: second.a,
      b1: second.b,
      pairs: second === first ? 1 : 2,
      primitives: 0,
      primitiveCount: Math.max(first.primitives, second.primitives),
      packed: 0,
    });
  }
  twins.reduceRight((tail, twin) => (twin.tailBound = Math.max(tail, twin.bound)), 0);
  return twins;
}

export function putShellPairs(given: readonly ShellGroup[], options: PairOptions = {}): ShellPairs {
  const groups = options.singles ? [UNIT_GROUP, ...given] : given;
  const { shapes, shapeOf } = sortShapes(groups);
  const { classes, classOf } = sortClasses(shapes, options);
  const groupRecords = putGroups(groups);
  const largest = (values: number[]): number => values.reduce((a, b) => Math.max(a, b));
  const maxPrimitives = largest(groups.map((group) => group.exponents.length)) ** 2;
  const maxValues = largest(classes.map((one) => one.primitiveBytes / 16));
  const scratchBytes = runtime().kernels.expansionScratchBytes(maxPrimitives, maxValues);
  prepareBoysTables(2 * classes.at(-1)!.order);

  const members: GroupPair[][] = classes.map(() => []);
  scope(() => {
    const count = (groups.length * (groups.length + 1)) / 2;
    const survey = {
      groups: groupRecords,
      classes: putRecords("PairClass", classes),
      shapes: putIntegers(shapeOf),
      shapeCount: shapes.length,
      classOfShapes: putIntegers(classOf),
      singles: options.singles ? 1 : 0,
      bounds: allocate(8 * count),
      counts: allocateZeros(Math.ceil(count / 2)),
    };
    parallel("surveyPairs", putRecord("Survey", survey), groups.length, scratchBytes);
    const bounds = doublesAt(survey.bounds, count);
    const counts = integersAt(survey.counts, count);
    for (let i = 0, k = 0; i < groups.length; i++) {
      for (let j = 0; j <= i; j++, k++) {
        if (counts[k] === 0) continue;
        const [a, b] = shapeOf[i] >= shapeOf[j] ? [i, j] : [j, i];
        const pair = { a, b, bound: bounds[k], level: levelOf(bounds[k]), primitives: counts[k] };
        members[classOf[shapeOf[a] * shapes.length + shapeOf[b]]].push(pair);
      }
    }
  });

  const twins: Twin[] = [];
  let packedBytes = 0;
  classes.forEach((pairClass, index) => {
    pairClass.firstTwin = twins.length;
    for (const twin of makeTwins(members[index], index)) {
      twin.primitives = allocate(twin.primitiveCount * pairClass.primitiveBytes);
      twin.packed = packedBytes;
      packedBytes += 16 * pairClass.width;
      twins.push(twin);
    }
    pairClass.twinCount = twins.length - pairClass.firstTwin;
  });

  const counts = { size: functionCount(given), groupCount: groups.length, packedBytes };
  const address = putRecord("Pairs", {
    ...counts,
    groups: groupRecords,
    classes: putRecords("PairClass", classes),
    classCount: classes.length,
    twins: putRecords("Twin", twins),
    twinCount: twins.length,
    maxWidth: largest(classes.map((one) => one.width)),
    maxHermites: classes.at(-1)!.hermites,
    maxPrimitives,
  });
  parallel("expandTwin", address, twins.length, scratchBytes);
  return { ...counts, address, classes, twins };
}

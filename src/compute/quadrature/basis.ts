/** A basis as the grid kernels want it: each derivative of each function as a list of terms. */
import { putIntegers, putRecord, putRecords } from "../heap";
import type { RecordValues } from "../layout";
import { functionCount, putGroups, type ShellGroup, type ShellKind } from "../shell-groups";

/** A Hessian differentiates the gradient of a function twice. */
const HIGHEST_DERIVATIVE = 3;

/** coefficient · x^i y^j z^k · (2 d/dr²)^radialOrder R */
interface Term {
  readonly coefficient: number;
  readonly powers: readonly number[];
  readonly radialOrder: number;
}

/** The place of x^i y^j z^k in the order 1, x, y, z, xx, xy, xz, yy, ... */
function placeOf([i, j, k]: readonly number[]): number {
  const degree = i + j + k;
  return (degree * (degree + 1) * (degree + 2)) / 6 + ((j + k) * (j + k + 1)) / 2 + k;
}

/** ∂(x^i R_n)/∂x = i x^(i-1) R_n + x^(i+1) R_(n+1), with like terms gathered. */
function differentiate(terms: readonly Term[], axis: number): Term[] {
  const gathered = new Map<string, Term>();
  function add(coefficient: number, from: Term, step: number, radialOrder: number): void {
    const powers = from.powers.map((power, k) => (k === axis ? power + step : power));
    const key = `${placeOf(powers)} ${radialOrder}`;
    const before = gathered.get(key)?.coefficient ?? 0;
    gathered.set(key, { coefficient: before + coefficient, powers, radialOrder });
  }
  for (const term of terms) {
    const { coefficient, powers, radialOrder } = term;
    if (powers[axis] > 0) add(powers[axis] * coefficient, term, -1, radialOrder);
    add(coefficient, term, 1, radialOrder + 1);
  }
  return [...gathered.values()];
}

/** Every derivative, as the axes that it is taken along, in the order of `placeOf`. */
function derivatives(): number[][] {
  const list: number[][] = [[]];
  for (const axes of list) {
    if (axes.length === HIGHEST_DERIVATIVE) break;
    for (let axis = axes.at(-1) ?? 0; axis < 3; axis++) list.push([...axes, axis]);
  }
  return list;
}

function derivativeTerms({ components }: ShellKind): RecordValues<"DerivativeTerm">[] {
  const all = derivatives();
  const records = all.flatMap((axes, derivative) =>
    components.flatMap(({ terms, radial }, component) => {
      const plain: Term[] = terms.map((term) => ({ ...term, radialOrder: 0 }));
      return axes.reduce(differentiate, plain).map(({ coefficient, powers, radialOrder }, i) => {
        const monomial = placeOf(powers);
        return { coefficient, derivative, component, monomial, radial, radialOrder, first: +!i };
      });
    }),
  );
  return [...records, { ...records[0], derivative: all.length }];
}

/** Returns the address of a GridBasis record. */
export function putGridBasis(groups: readonly ShellGroup[]): number {
  const kinds = [...new Set(groups.map(({ kind }) => kind))];
  const terms = kinds.map((kind) => putRecords("DerivativeTerm", derivativeTerms(kind)));
  return putRecord("GridBasis", {
    groups: putGroups(groups),
    groupCount: groups.length,
    terms: putIntegers(groups.map(({ kind }) => terms[kinds.indexOf(kind)])),
    size: functionCount(groups),
    l: Math.max(...kinds.map(({ l }) => l)),
    radials: Math.max(...groups.map(({ coefficients }) => coefficients.flat().length)),
  });
}

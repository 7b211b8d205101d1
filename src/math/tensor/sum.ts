/** Equations with named indices. The order of products, blocks and scratch lie behind `sum`. */
import { dot as dotOfVectors } from "../vector";
import { addTerms, layoutOfTerms } from "./evaluate";
import { union, type Layout } from "./layout";
import { record, tape } from "./tape";
import { Tensor } from "./tensor";
import { checkTerm, mirrorImage, productsIn, term, type Product, type Term } from "./terms";

/** The product rule: each factor in turn gives way to its change. */
function changed(terms: readonly Term[], changeOf: (tensor: Tensor) => Tensor | undefined): Term[] {
  return terms.flatMap((one): Term[] => {
    if ("terms" in one) {
      const inner = changed(one.terms, changeOf);
      return inner.length > 0 ? [{ ...one, terms: inner }] : [];
    }
    return one.tensors.flatMap((tensor, n) => {
      const change = changeOf(tensor);
      return change ? { ...one, tensors: one.tensors.with(n, change) } : [];
    });
  });
}

/** The parts of ∂(weight · terms)/∂x: each product without x, times the weight. */
function slopesOf(terms: readonly Term[], x: Tensor, weight: Tensor, output: string): Tensor[] {
  return terms.flatMap((one): Tensor[] => {
    if (!productsIn([one]).some(({ tensors }) => tensors.includes(x))) return [];
    if ("terms" in one) {
      const image = term(one.sign, mirrorImage(output, one), weight);
      return slopesOf(one.terms, x, sum(output, term(1, output, weight), image), output);
    }
    const { factor, indices, tensors } = one;
    return tensors.flatMap((tensor, n) => {
      const rest = { factor, indices: indices.with(n, output), tensors: tensors.with(n, weight) };
      return tensor === x ? sum(indices[n], rest) : [];
    });
  });
}

/** The sum of the terms, with the indices `output`. Letters that it lacks are summed over. */
export function sum(output: string, ...terms: Term[]): Tensor {
  const spaces = new Map<string, string>();
  for (const one of terms) checkTerm(output, one, spaces);
  const result = addTerms(new Tensor(layoutOfTerms(output, terms)).clear(), output, terms);
  if (!tape.entries) return result;
  return record<Tensor>({
    result,
    operands: productsIn(terms).flatMap(({ tensors }) => tensors),
    forward: (changeOf) => sum(output, ...changed(terms, changeOf)),
    backward: (weight, x) => slopesOf(terms, x, weight, output).reduce(accumulate),
  });
}

/** `contract("ia,ib->ab", t, t)`: a sum of one term. */
export function contract(equation: string, ...tensors: Tensor[]): Tensor {
  const [inputs, output] = equation.split("->");
  return sum(output, term(1, inputs, ...tensors));
}

/** Adds to a tensor in place. Blocks that it lacks are left out, so this also projects. */
export function addTo(target: Tensor, output: string, ...terms: Term[]): Tensor {
  if (tape.entries) throw new Error("A change in place cannot be differentiated.");
  if (productsIn(terms).some(({ tensors }) => tensors.includes(target)))
    throw new RangeError("A tensor cannot be both an operand and the target.");
  const spaces = new Map<string, string>();
  for (const one of [term(1, output, target), ...terms]) checkTerm(output, one, spaces);
  return addTerms(target, output, terms);
}

/** Letters for a tensor whose indices need no names. */
export const lettersOf = ({ spaces }: Pick<Layout, "spaces">): string =>
  "abcdefghijkl".slice(0, spaces.length);

const whole = (factor: number, tensor: Tensor): Product => term(factor, lettersOf(tensor), tensor);

/** `mix([2, a], [-1, b])` is 2 a - b. */
export const mix = (...parts: (readonly [number, Tensor])[]): Tensor =>
  sum(lettersOf(parts[0][1]), ...parts.map((part) => whole(...part)));

/** total + part, in the memory of `total` if it has the blocks. */
export const accumulate = (total: Tensor, part: Tensor): Tensor =>
  union([total.layout, part.layout]).length === total.layout.length
    ? addTo(total, lettersOf(total), whole(1, part))
    : mix([1, total], [1, part]);

/** Σ a b over all elements. */
export function dot(a: Tensor, b: Tensor): number {
  if (a.layout === b.layout) return dotOfVectors(a.data, b.data);
  checkTerm("", term(1, `${lettersOf(a)},${lettersOf(a)}`, a, b), new Map());
  let total = 0;
  a.layout.blocks.forEach((block, key) => {
    const other = b.layout.blocks.get(key);
    if (other) total += dotOfVectors(a.dataOf(block), b.dataOf(other));
  });
  return total;
}

/** The number that a tensor without indices holds. */
export function valueOf({ spaces, data }: Tensor): number {
  if (spaces.length > 0) throw new RangeError("This tensor is not a single number.");
  return data.at(0) ?? 0;
}

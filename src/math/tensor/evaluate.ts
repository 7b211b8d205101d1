/** Adding terms to a tensor. What they need on the way is freed at once. */
import { Store } from "../../compute/tensors/store";
import { addProduct } from "./contract";
import { productLayout } from "./couplings";
import { union, type Indexed, type Layout } from "./layout";
import { merged, nextPair } from "./order";
import { addPermuted, operand, permutedLayout, type Operand } from "./permute";
import { Tensor } from "./tensor";
import { mirrorImage, type Product, type Term } from "./terms";

const operandsOf = ({ tensors, indices }: Product): Operand[] =>
  tensors.map((tensor, n) => operand(tensor, indices[n]));

function layoutOfProduct(factors: readonly Indexed[], output: string): Layout {
  if (factors.length === 1) return permutedLayout(factors[0], output);
  const [a, b, ...rest] = nextPair(factors);
  if (rest.length === 0) return productLayout(a, b, output);
  const indices = merged(a.indices, b.indices);
  return layoutOfProduct([{ layout: productLayout(a, b, indices), indices }, ...rest], output);
}

/** The blocks that the terms can reach. */
export const layoutOfTerms = (output: string, terms: readonly Term[]): Layout =>
  union(
    terms.map((one) => {
      if (!("terms" in one)) return layoutOfProduct(operandsOf(one), output);
      const layout = layoutOfTerms(output, one.terms);
      return union([layout, permutedLayout({ layout, indices: mirrorImage(output, one) }, output)]);
    }),
  );

function addFactors(target: Operand, factor: number, factors: readonly Operand[]): void {
  if (factors.length === 1) return addPermuted(target, factor, factors[0]);
  const [a, b, ...rest] = nextPair(factors);
  if (rest.length === 0) return addProduct(target, factor, a, b);
  const indices = merged(a.indices, b.indices);
  const both = operand(new Tensor(productLayout(a, b, indices)).clear(), indices);
  addProduct(both, 1, a, b);
  addFactors(target, factor, [both, ...rest]);
}

export function addTerms(target: Tensor, output: string, terms: readonly Term[]): Tensor {
  const whole = operand(target, output);
  for (const one of terms) {
    Store.frame(() => {
      if (!("terms" in one)) return addFactors(whole, one.factor, operandsOf(one));
      const inner = new Tensor(layoutOfTerms(output, one.terms)).clear();
      addTerms(inner, output, one.terms);
      addPermuted(whole, 1, operand(inner, output));
      addPermuted(whole, one.sign, operand(inner, mirrorImage(output, one)));
    });
  }
  return target;
}

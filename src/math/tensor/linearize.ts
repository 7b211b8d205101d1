/**
 * The derivatives of tensor equations, by the chain rule (Griewank and Walther, Evaluating
 * Derivatives, 2nd ed., ch. 3). An equation is written once; its Jacobian, from the right and from
 * the left, follows from it.
 */
import { accumulate, mix } from "./sum";
import { record, tape, withTape, type Entry } from "./tape";
import { Tensor, tidy } from "./tensor";

/** Applies a linear map, which `linearize` could not see into, and names its transpose. Both make a new tensor. */
export function linear(x: Tensor, apply: (x: Tensor) => Tensor, transpose = apply): Tensor {
  if (!tape.entries) return apply(x);
  return record<Tensor>({
    result: withTape(undefined, () => tidy(() => apply(x))),
    operands: [x],
    forward: (changeOf) => tidy(() => apply(changeOf(x) ?? x)),
    backward: (weight) => transpose(weight),
  });
}

export interface Linearized {
  readonly values: readonly Tensor[];
  /** J δ: the change of each value, for a change of each of `inputs`. */
  forward(inputs: readonly Tensor[], changes: readonly Tensor[]): Tensor[];
  /** wᵀ J: the derivative of Σ weight · value by each of `inputs`. */
  backward(inputs: readonly Tensor[], weights: readonly Tensor[]): Tensor[];
}

const zeroLike = ({ layout }: Tensor): Tensor => new Tensor(layout).clear();

/** The intermediates of `equations` stay in memory until the enclosing `tidy` ends. */
export function linearize(equations: () => Tensor[]): Linearized {
  const entries: Entry<Tensor>[] = [];
  const values = withTape(entries, equations);

  const forward: Linearized["forward"] = (inputs, given) => {
    const changes = new Map(inputs.map((input, n) => [input, given[n]]));
    for (const entry of entries) {
      if (!entry.operands.some((x) => changes.has(x))) continue;
      changes.set(
        entry.result,
        entry.forward((x) => changes.get(x)),
      );
    }
    return values.map((value) => changes.get(value) ?? zeroLike(value));
  };

  const backward: Linearized["backward"] = (inputs, weights) => {
    const varying = new Set(inputs);
    for (const { operands, result } of entries)
      if (operands.some((x) => varying.has(x))) varying.add(result);
    const slopes = new Map<Tensor, Tensor>();
    const pass = (x: Tensor, share: () => Tensor) => {
      if (!varying.has(x)) return;
      const known = slopes.get(x);
      slopes.set(
        x,
        tidy(() => (known ? accumulate(known, share()) : share())),
      );
    };
    values.forEach((value, n) => pass(value, () => mix([1, weights[n]])));
    for (const entry of entries.toReversed()) {
      const weight = slopes.get(entry.result);
      if (weight) for (const x of new Set(entry.operands)) pass(x, () => entry.backward(weight, x));
    }
    return inputs.map((input) => slopes.get(input) ?? zeroLike(input));
  };

  return {
    values,
    forward: (...given) => tidy(() => forward(...given)),
    backward: (...given) => tidy(() => backward(...given)),
  };
}

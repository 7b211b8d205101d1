import { CiVector, StringSet } from "../generated/layout";
import { integerAt } from "../memory";

export function bytesOf(doubles: i32): usize {
  return (<usize>doubles) << 3;
}

export function signOf(signed: i32): f64 {
  return <f64>(1 - ((signed & 1) << 1));
}

export function groupSize(strings: StringSet, group: i32): i32 {
  return integerAt(strings.groupStarts, group + 1) - integerAt(strings.groupStarts, group);
}

/** The coefficients of an α string with the β strings of a group; 0 if the vector has none. */
export function rowOf(vector: CiVector, alpha: i32, betaGroup: i32): usize {
  const group = integerAt(vector.alpha.groupOf, alpha);
  const offset = integerAt(vector.offsets, group * vector.beta.groupCount + betaGroup);
  if (offset < 0) return 0;
  const row = alpha - integerAt(vector.alpha.groupStarts, group);
  return vector.data + bytesOf(offset + row * groupSize(vector.beta, betaGroup));
}

/** The singles and doubles of one irrep, as an orthonormal basis in which each counts once. */
import { allowedLayout, conserving, contract, cornerOf } from "../../math/tensor/index";
import { tensorOf, tidy, vectorForm, type Space, type Tensor } from "../../math/tensor/index";
import { tabulate } from "../../math/matrix";
import type { Amplitudes } from "../cc/equations";
import { asList } from "../cc/jacobian";
import type { Manifold } from "./manifold";

export interface Configurations {
  readonly count: number;
  /** The singles come first. */
  readonly singles: number;
  /** i, a or i, j, a, b. */
  indicesOf(configuration: number): number[];
  /** Its transpose is `pack`. */
  unpack(vector: Float64Array): Amplitudes;
  /** Drops what lacks the symmetry of the states. */
  pack(x: Amplitudes): Float64Array;
}

/** A state is `sign` times its image. */
interface Mirror {
  readonly sign: number;
  readonly movesSingles: boolean;
  image(x: Amplitudes): Amplitudes;
}

/** x with each orbital replaced: `o` and `v` have the image of each in its column. */
export const transformed = {
  singles: (x: Tensor, o: Tensor, v: Tensor) => contract("ki,ca,ia->kc", o, v, x),
  doubles: (x: Tensor, o: Tensor, v: Tensor) =>
    ["ki,ijab->kjab", "lj,kjab->klab", "ca,klab->klcb", "db,klcb->klcd"].reduce(
      (y, moves, axis) => contract(moves, axis < 2 ? o : v, y),
      x,
    ),
};

function spinExchange(space: Space): Tensor {
  const { size } = space;
  const { data } = tabulate(size, size, (p, q) => +(Math.abs(p - q) === size / 2));
  return tensorOf([space, space], data, ([p, q]) => p.irrep === q.irrep && p.spin !== q.spin);
}

function mirrorsOf({ problem, oddInSpin }: Manifold): Mirror[] {
  const permuted = (sign: number, moves: string): Mirror => ({
    sign,
    movesSingles: false,
    image: ({ t1, t2 }) => ({ t1, t2: contract(moves, t2) }),
  });
  if (problem.closedShell) return [permuted(1, "jiba->ijab")];
  const flipped: Mirror = {
    sign: -1,
    movesSingles: true,
    image({ t1, t2 }) {
      const [o, v] = t1.spaces.map(spinExchange);
      return { t1: transformed.singles(t1, o, v), t2: transformed.doubles(t2, o, v) };
    },
  };
  return [permuted(-1, "jiab->ijab"), permuted(-1, "ijba->ijab"), ...(oddInSpin ? [flipped] : [])];
}

export function configurationsOf(manifold: Manifold, irrep: number): Configurations {
  const { problem, admits = () => true } = manifold;
  const [o, v] = [problem.occupied.space, problem.virtual.space];
  const layouts = [
    [o, v],
    [o, o, v, v],
  ].map((spaces) => allowedLayout(spaces, (at) => conserving({ irrep })(at) && admits(at)));
  const form = vectorForm(layouts);
  const asAmplitudes = (elements: Float64Array) => {
    const [t1, t2] = form.unflatten(elements);
    return { t1, t2 };
  };

  // Each element is `factors` times the first of those that the mirrors make equal to it.
  const places = new Float64Array(form.length).map((_, n) => n);
  const firsts = Int32Array.from(places);
  const factors = new Float64Array(form.length).fill(1);
  for (const { sign, movesSingles, image } of mirrorsOf(manifold)) {
    const twins = tidy(() => form.flatten(asList(image(asAmplitudes(places)))));
    for (let n = movesSingles ? 0 : layouts[0].length; n < form.length; n++) {
      const twin = twins[n];
      if (firsts[twin] < firsts[n]) [firsts[n], factors[n]] = [firsts[twin], sign * factors[twin]];
      else if (firsts[twin] === firsts[n] && factors[n] !== sign * factors[twin]) factors[n] = 0;
    }
  }
  const leaders = firsts.filter((first, n) => first === n && factors[n] !== 0);
  const owners = new Int32Array(form.length);
  const members = new Float64Array(leaders.length);
  leaders.forEach((place, k) => (owners[place] = k));
  for (let n = 0; n < form.length; n++)
    if (factors[n] !== 0) members[(owners[n] = owners[firsts[n]])]++;
  for (let n = 0; n < form.length; n++)
    if (factors[n] !== 0) factors[n] /= Math.sqrt(members[owners[n]]);

  const blocks = layouts.flatMap((layout, rank) =>
    [...layout.blocks.values()].map((block) => ({
      ...block,
      offset: block.offset + rank * layouts[0].length,
      corner: cornerOf(layout, block),
    })),
  );
  let block = blocks[0];
  const holds = ({ offset, length }: typeof block, place: number) =>
    place >= offset && place < offset + length;
  return {
    count: leaders.length,
    singles: leaders.filter((place) => place < layouts[0].length).length,
    indicesOf(configuration) {
      const place = leaders[configuration];
      if (!holds(block, place)) block = blocks.find((one) => holds(one, place)) ?? block;
      const { corner, offset, strides, sizes } = block;
      return corner.map(
        (start, axis) => start + (Math.floor((place - offset) / strides[axis]) % sizes[axis]),
      );
    },
    unpack(vector) {
      const elements = new Float64Array(form.length);
      for (let n = 0; n < form.length; n++) elements[n] = factors[n] * vector[owners[n]];
      return asAmplitudes(elements);
    },
    pack(x) {
      const [elements, vector] = [form.flatten(asList(x)), new Float64Array(leaders.length)];
      for (let n = 0; n < form.length; n++) vector[owners[n]] += factors[n] * elements[n];
      return vector;
    },
  };
}

import fc from "fast-check";
import { expect, test } from "vitest";
import { heapBytesInUse, peakBytesOf } from "../../src/compute/heap";
import {
  addPart,
  addTo,
  batchesOf,
  conserving,
  contract,
  CONTRACTION_BYTES,
  denseTensor,
  diagonalTensor,
  divide,
  dot,
  embedded,
  linearize,
  mix,
  P,
  partOf,
  space,
  spinSpace,
  sum,
  tensorOf,
  term,
  tidy,
  toArray,
  valueOf,
  vectorForm,
  windowOf,
  withSwapped,
  zeroTensor,
} from "../../src/math/tensor/index";
import { randomNumbers } from "../random";

function randomTensor(spaces, seed, rule = conserving()) {
  const tensor = zeroTensor(spaces, rule);
  tensor.data.set(Float64Array.from(tensor.data, randomNumbers(seed)));
  return tensor;
}

/** The definition: a loop over every value of every letter. */
function plainSum(equation, ...tensors) {
  const [inputs, output] = equation.split("->");
  const indices = inputs.split(",");
  const sizes = {};
  tensors.forEach((t, n) => t.spaces.forEach(({ size }, axis) => (sizes[indices[n][axis]] = size)));
  const arrays = tensors.map(toArray);
  const letters = Object.keys(sizes);
  const value = {};
  const place = (some) => [...some].reduce((all, letter) => all * sizes[letter] + value[letter], 0);
  const result = new Float64Array([...output].reduce((all, letter) => all * sizes[letter], 1));
  const loop = (depth) => {
    const letter = letters[depth];
    if (letter)
      for (value[letter] = 0; value[letter] < sizes[letter]; value[letter]++) loop(depth + 1);
    else result[place(output)] += arrays.reduce((all, a, n) => all * a[place(indices[n])], 1);
  };
  loop(0);
  return result;
}

const difference = (a, b) =>
  a.length === b.length ? a.reduce((most, x, i) => Math.max(most, Math.abs(x - b[i])), 0) : NaN;

const spatial = (name, sizes) =>
  space(
    name,
    sizes.map((size, irrep) => ({ size, irrep })),
  );
const o = spinSpace("o", spatial("o", [2, 1]), spatial("o", [1, 0]));
const v = spinSpace("v", spatial("v", [1, 2]), spatial("v", [2, 1]));

test("any product of up to three tensors, of any blocks, equals the plain loops", () => {
  const run = fc.record({ size: fc.nat(3), spin: fc.constantFrom(-1, 1), irrep: fc.nat(1) });
  const letter = fc.record({
    runs: fc.array(run, { minLength: 1, maxLength: 3 }),
    // The two that hold it, of three operands and the result.
    holders: fc.shuffledSubarray([0, 1, 2, 3], { minLength: 2, maxLength: 2 }),
  });
  const property = fc.property(fc.array(letter, { maxLength: 6 }), fc.nat(), (letters, seed) =>
    tidy(() => {
      const random = randomNumbers(seed);
      const named = letters.map((one, n) => ({ ...one, name: "pqrstu"[n] }));
      const held = [0, 1, 2, 3].map((holder) =>
        named
          .filter(({ holders }) => holders.includes(holder))
          .map((one) => ({ ...one, rank: random() }))
          .sort((a, b) => a.rank - b.rank),
      );
      const rules = [
        () => true,
        () => random() < 0.3,
        (at) => at.reduce((x, s) => x ^ s.irrep, 0) === 0,
      ];
      const tensors = held.slice(0, 3).map((some, n) =>
        randomTensor(
          some.map(({ name, runs }) => space(name, runs)),
          seed + n,
          rules[(seed + (seed % 2) * n) % 3],
        ),
      );
      const indices = held.map((some) => some.map(({ name }) => name).join(""));
      const equation = `${indices.slice(0, 3).join()}->${indices[3]}`;
      const found = toArray(contract(equation, ...tensors));
      expect(difference(found, plainSum(equation, ...tensors))).toBeLessThan(1e-12);
    }),
  );
  fc.assert(property, { seed: 5, numRuns: 400, size: "max" });
});

test("only the blocks that spin and symmetry allow are stored, also in a product", () =>
  tidy(() => {
    const t1 = randomTensor([o, v], 1);
    const t2 = randomTensor([o, o, v, v], 2);
    expect(t1.data.length).toBe(2 * 1 + 1 * 2 + 1 * 2);
    expect(contract("ijab,jb->ia", t2, t1).layout).toBe(t1.layout);
    const flip = randomTensor([o, v], 3, conserving({ irrep: 1, spin: 2 }));
    expect(contract("ijab,jb->ia", t2, contract("ia->ia", flip)).data.length).toBeGreaterThan(0);
  }));

test("P antisymmetrises, and withSwapped symmetrises", () =>
  tidy(() => {
    const [x, y] = [randomTensor([o, v], 1), randomTensor([o, v], 2)];
    const [ijab, jiab, ijba, jiba] = ["ijab", "jiab", "ijba", "jiba"].map((output) =>
      plainSum(`ia,jb->${output}`, x, y),
    );
    const both = toArray(sum("ijab", P("ij,ab", term(2, "ia,jb", x, y))));
    expect(
      difference(
        both,
        ijab.map((p, n) => 2 * (p - jiab[n] - ijba[n] + jiba[n])),
      ),
    ).toBeLessThan(1e-14);
    const swapped = toArray(sum("ijab", withSwapped("ij,ab", term(1, "ia,jb", x, y))));
    expect(
      difference(
        swapped,
        ijab.map((p, n) => p + jiba[n]),
      ),
    ).toBeLessThan(1e-14);
  }));

test("a product too large to copy at once runs in batches, within a fixed scratch", () =>
  tidy(() => {
    const [few, many] = [space("o", 5), space("v", 90)];
    const g = randomTensor([few, many, many, many], 1);
    const [t, u] = [randomTensor([few, many], 2), randomTensor([few, few, many, many], 3)];
    const [x, y] = [randomTensor([few, many], 4), randomTensor([few, many, many, few], 5)];
    let w;
    const peak = peakBytesOf(() => (w = contract("maef,mjbe->jbaf", g, u)));
    expect(peak).toBeLessThan(8 * w.data.length + CONTRACTION_BYTES + 2 ** 21);
    // The same number, by products small enough to need no batch.
    const direct = valueOf(contract("jbaf,ja,kb,kf->", w, t, x, t));
    const [gx, ux] = [contract("maef,kf->maek", g, t), contract("mjbe,kb->mjek", u, x)];
    expect(direct / valueOf(contract("maek,mjek,ja->", gx, ux, t))).toBeCloseTo(1, 10);
    const deep = contract("maef,mfaj->ej", g, y);
    const [G, Y] = [g.data, y.data];
    let element = 0;
    for (let m = 0; m < 5; m++)
      for (let a = 0; a < 90; a++)
        for (let f = 0; f < 90; f++)
          element += G[((m * 90 + a) * 90 + 77) * 90 + f] * Y[((m * 90 + f) * 90 + a) * 5 + 3];
    expect(deep.data[77 * 5 + 3]).toBeCloseTo(element, 9);
  }));

test("three factors are multiplied in the cheap order", () =>
  tidy(() => {
    const many = space("v", 2000);
    const [x, y] = [randomTensor([many], 1), randomTensor([many], 2)];
    expect(peakBytesOf(() => contract("p,q,q->p", x, y, y))).toBeLessThan(2 ** 21);
  }));

test("tidy keeps what is returned, frees the rest, and a freed tensor throws", () =>
  tidy(() => {
    let lost, numbers;
    const { kept } = tidy(() => {
      lost = randomTensor([space("p", 1000)], 1);
      const kept = [mix([2, lost])];
      numbers = toArray(kept[0]);
      return { kept };
    });
    expect(heapBytesInUse()).toBe(8000);
    expect(toArray(kept[0])).toEqual(numbers);
    expect(() => lost.data).toThrow("freed");
  }));

test("a mistyped term is refused with its cause", () =>
  tidy(() => {
    const t = randomTensor([o, v], 1);
    expect(() => contract("ia,aj->ij", t, t)).toThrow("a is v(");
    expect(() => contract("ia,ja->i", t, t)).toThrow("j must stand in exactly two places");
    expect(() => contract("iab->iab", t)).toThrow("wrong rank");
    expect(() => sum("ia", term(1, "ia", t), term(1, "ai", t))).toThrow("is");
    expect(() => sum("ia", P("ia", term(1, "ia", t)))).toThrow("cannot be exchanged");
    expect(() => addTo(t, "ia", term(1, "ia", t))).toThrow("both an operand and the target");
  }));

test("an empty space gives zeros", () =>
  tidy(() => {
    const none = zeroTensor([space("o", 0), v]);
    expect(toArray(contract("ia,ib->ab", none, none))).toEqual(new Float64Array(36));
    expect(dot(none, divide(none, [[], [1, 2, 3, 4, 5, 6]]))).toBe(0);
  }));

test("denominators, traces and flat vectors", () =>
  tidy(() => {
    const [p, q] = [space("p", 2), spatial("q", [1, 2])];
    const x = denseTensor([p, q], [1, 2, 3, 4, 5, 6]);
    const divided = divide(
      x,
      [
        [10, 20],
        [1, 2, 3],
      ],
      -1,
    );
    expect([...toArray(divided)]).toEqual([1 / 10, 2 / 11, 3 / 12, 4 / 20, 5 / 21, 6 / 22]);
    expect(valueOf(contract("pq,pr,qr->", x, x, diagonalTensor(q)))).toBe(91);
    const symmetric = tensorOf([p, q], [1, 2, 3, 4, 5, 6]);
    expect(dot(x, symmetric)).toBe(17);
    const form = vectorForm([symmetric.layout, x.layout]);
    const [first, second] = form.unflatten(form.flatten([x, symmetric]));
    expect([...toArray(first)]).toEqual([1, 0, 0, 4, 0, 0]);
    expect(toArray(second)).toEqual(toArray(symmetric));
  }));

test("batches of an index add up to the whole", () =>
  tidy(() => {
    const t2 = randomTensor([o, o, v, v], 1);
    const total = zeroTensor(t2.spaces);
    for (const batch of batchesOf(v, 2.5)) {
      const windows = [undefined, undefined, batch, undefined];
      addPart(total, windows, partOf(t2, windows));
    }
    expect(total.data).toEqual(t2.data);
  }));

test("linearize agrees with finite differences, and backward is the transpose of forward", () =>
  tidy(() => {
    const g = randomTensor([o, o, v, v], 1);
    const levels = [
      [1, 2, 3, 4],
      [1, 2, 3, 4, 5, 6],
    ];
    const windows = [windowOf(o, 1, 4), undefined];
    const equations = ([t1, t2]) => {
      const f = tidy(() => sum("ia", term(1, "ijab,jb", g, t1), term(0.5, "ia", t1)));
      const cut = embedded(partOf(divide(f, levels), windows), windows);
      const r2 = sum(
        "ijab",
        P("ij,ab", term(1, "ikac,klcd,ljdb", t2, g, t2), term(-1, "ia,jb", cut, t1)),
      );
      return [cut, r2, contract("ijab,ijab->", g, t2)];
    };
    const t = [randomTensor([o, v], 2), randomTensor([o, o, v, v], 3)];
    const { values, forward, backward } = linearize(() => equations(t));
    // A change of another symmetry, as an excited state has.
    const like = (tensors, seed) =>
      tensors.map(({ spaces }, n) => randomTensor(spaces, seed + n, conserving({ irrep: 1 })));
    const [changes, weights] = [like(t, 10), like(values, 20)];
    const [up, down] = [1e-5, -1e-5].map((step) =>
      equations(t.map((x, n) => mix([1, x], [step, changes[n]]))),
    );
    const found = forward(t, changes);
    found.forEach((change, n) => {
      const numeric = mix([5e4, up[n]], [-5e4, down[n]]);
      expect(difference(toArray(change), toArray(numeric))).toBeLessThan(1e-7);
    });
    const inner = (a, b) => a.reduce((all, x, n) => all + dot(x, b[n]), 0);
    expect(Math.abs(inner(weights, found))).toBeGreaterThan(0.1);
    expect(inner(backward(t, weights), changes)).toBeCloseTo(inner(weights, found), 10);
  }));

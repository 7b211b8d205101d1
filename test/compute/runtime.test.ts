import { afterEach, expect, test, vi } from "vitest";
import { stopWhenSet } from "../../src/compute/fork-join";
import { allocate, heapBytesInUse, OutOfMemoryError, scope } from "../../src/compute/heap";
import { reserveMemory, startKernels, threadCount } from "../../src/compute/runtime";
import { multiply } from "../../src/math/algebra";
import { solveScf } from "../../src/methods/scf/solve";
import { problemOf, WATER } from "../methods/problems";
import { largestDifference, randomMatrix } from "../random";
import { testHost } from "../start-kernels";

afterEach(async () => {
  vi.unstubAllGlobals();
  await startKernels(testHost, { threads: 2 });
});

test("one thread and five give the same energy", async () => {
  const problem = await problemOf(WATER, "cc-pVDZ");
  const energies = [];
  for (const threads of [1, 5]) {
    await startKernels(testHost, { threads });
    expect(threadCount()).toBe(threads);
    energies.push(solveScf(problem).energy);
  }
  expect(energies[1]).toBeCloseTo(energies[0], 10);
});

test("without shared memory there is one thread", async () => {
  await startKernels({ ...testHost, canShareMemory: false }, { threads: 4 });
  expect(threadCount()).toBe(1);
});

test("a device that refuses a large memory is asked for less", () => {
  const { Memory } = WebAssembly;
  function Phone(limits) {
    if (limits.maximum > 8192) throw new RangeError("could not allocate memory");
    return new Memory(limits);
  }
  vi.stubGlobal("WebAssembly", { Memory: Phone });
  expect(reserveMemory().maximumBytes).toBe(512 * 2 ** 20);
});

test("a scope frees its memory even when the work fails", () => {
  const failing = () => {
    allocate(1000);
    expect(heapBytesInUse()).toBeGreaterThan(0);
    allocate(5 * 2 ** 30);
  };
  expect(() => scope(failing)).toThrow(OutOfMemoryError);
  expect(heapBytesInUse()).toBe(0);
});

test("kernels work at addresses above 2 GiB", async () => {
  const [a, b] = [randomMatrix(90, 70, 1), randomMatrix(70, 80, 2)];
  const problem = await problemOf(WATER, "6-31G*", { memory: 4 * 2 ** 30, order: 2 });
  const low = { product: multiply(a, b), ...solveScf(problem) };
  scope(() => {
    allocate(2 ** 31);
    expect(largestDifference(multiply(a, b), low.product)).toBe(0);
    const { energy, derivatives } = solveScf(problem);
    expect(energy).toBeCloseTo(low.energy, 10);
    expect(largestDifference(derivatives.hessian, low.derivatives.hessian)).toBeLessThan(1e-7);
  });
});

test("a stop flag ends the work, and the next job runs", async () => {
  const problem = await problemOf(WATER, "cc-pVDZ");
  const flag = new Int32Array(1);
  stopWhenSet(flag);
  expect(() => solveScf(problem, { onIteration: () => (flag[0] = 1) })).toThrow("Cancelled");
  stopWhenSet(undefined);
  expect(solveScf(problem).stability.stable).toBe(true);
});

import { expect, test } from "vitest";
import { contour } from "../../src/app/paths/contours";
import { rangeOf, ticksOf } from "../../src/app/plot/axis";
import { csvOf, valueOf } from "../../src/app/plot/csv";
import { broadened, peakAbsorption, samplesFor } from "../../src/app/vibrations/line-shape";

test("ticks are round, on a falling axis and on a flat curve too", () => {
  const texts = (...given: Parameters<typeof ticksOf>) => ticksOf(...given).map(({ text }) => text);
  expect(texts({ range: [4000, 0] }, 4)).toEqual(["0", "1000", "2000", "3000", "4000"]);
  expect(texts({ range: [-0.11, 0.2] }, 4)).toEqual(["−0.1", "0.0", "0.1", "0.2"]);
  expect(texts({ range: [0, 180], angle: true }, 4)).toEqual(["0", "60", "120", "180"]);
  expect(texts({ range: [1, 3], whole: true }, 10)).toEqual(["1", "2", "3"]);
  expect(texts({ range: rangeOf([5, 5], 0.1) }, 4).length).toBeGreaterThan(1);
});

test("in a CSV file text stays text, and numbers stay numbers", () => {
  expect(csvOf([["=1+1", " @a", "-1 B88", 'a,"b"', -1.5, undefined, valueOf("−0.25")]])).toBe(
    `\ufeff'=1+1,' @a,'-1 B88,"a,""b""",-1.5,,-0.25\r\n`,
  );
});

test("a broadened band has its width, and the area of its intensity", () => {
  const bands = [{ centre: 2000.3, height: peakAbsorption(50, 4) }];
  expect(broadened(bands, 4, 2002.3)).toBeCloseTo(bands[0].height / 2);
  const xs = samplesFor(bands, 4, 4000);
  const ys = xs.map((x) => broadened(bands, 4, x));
  const area = xs.slice(1).reduce((sum, x, i) => sum + ((x - xs[i]) * (ys[i] + ys[i + 1])) / 2, 0);
  // IUPAC Green Book: A = ln 10 ∫ ε dν, and 1 L/(mol cm²) is 0.01 km/mol.
  expect((Math.LN10 * area * 0.01) / 50).toBeCloseTo(1, 2);
});

test("a contour of a bowl is a circle, and avoids a missing point", () => {
  const grid = Array.from({ length: 21 * 21 }, (_, n) => {
    const [x, y] = [Math.floor(n / 21) - 10, (n % 21) - 10];
    return x === 7 && y === 0 ? null : { x, y, value: x * x + y * y };
  });
  const points = contour(grid, 21, 50).flat();
  expect(points.length).toBeGreaterThan(100);
  for (const { x, y } of points) {
    expect(Math.hypot(x, y)).toBeCloseTo(Math.sqrt(50), 1);
    expect(x > 6 && Math.abs(y) < 1).toBe(false);
  }
});

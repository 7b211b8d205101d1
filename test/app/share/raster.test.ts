import { Matrix4, SphereGeometry } from "three";
import { expect, test } from "vitest";
import { Raster } from "../../../src/app/share/picture/raster";

const SIZE = 100;
const ball = (colour: string, radius: number, x: number, y: number, z: number) => ({
  geometry: new SphereGeometry(1, 64, 32),
  matrix: new Matrix4().makeScale(radius, radius, radius).setPosition(x, y, z),
  colour,
});
const pixelAt = ({ pixels }: Raster, x: number, row: number) => [
  ...pixels.subarray(4 * (row * SIZE + x), 4 * (row * SIZE + x) + 3),
];

test("a ball covers its disc without a gap, with y upwards", () => {
  const raster = new Raster(SIZE, SIZE);
  raster.paint([ball("#ff0000", 20, 50, 70, 0)], new Matrix4());
  for (let row = 0; row < SIZE; row++) {
    for (let x = 0; x < SIZE; x++) {
      const height = Math.hypot(x - 50, SIZE - 1 - row - 70) - 20;
      if (Math.abs(height) > 0.1) expect(pixelAt(raster, x, row)[2] < 255).toBe(height < 0);
    }
  }
});

test("the nearer ball wins in either order, and shows through glass", () => {
  const balls = [ball("#ff0000", 10, 50, 50, 30), ball("#0000ff", 20, 50, 50, 0)];
  const [one, other] = [balls, balls.toReversed()].map((shapes) => {
    const raster = new Raster(SIZE, SIZE);
    raster.paint(shapes, new Matrix4());
    return raster;
  });
  expect(one.pixels).toEqual(other.pixels);
  const [red, , blue] = pixelAt(one, 50, 49);
  expect(red).toBeGreaterThan(blue + 200);

  one.paint([ball("#00ff00", 48, 50, 50, 0)], new Matrix4(), 0.5);
  const [through, glass] = pixelAt(one, 50, 49);
  expect(Math.abs(through - red / 2)).toBeLessThan(3);
  expect(Math.abs(glass - red / 2)).toBeLessThan(3);
});

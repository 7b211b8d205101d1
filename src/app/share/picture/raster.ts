// Paints triangles without WebGL, in a parallel projection, lit as viewer/material.ts lights them.
import { Color, Matrix3, Vector3, type BufferGeometry, type Matrix4 } from "three";

export interface Shape {
  /** Indexed, with normals; and with a colour for each vertex, unless `colour` is given. */
  readonly geometry: BufferGeometry;
  readonly colour?: string;
  readonly matrix?: Matrix4;
}

const LIGHT = new Vector3(-0.45, 0.6, 0.66).normalize();
const HALFWAY = new Vector3(0, 0, 1).add(LIGHT).normalize();
/** Numbers for each vertex: its place in pixels, its normal and its colour. */
const STRIDE = 9;

function verticesOf({ geometry, colour, matrix }: Shape, toPixels: Matrix4): Float32Array {
  const { position, normal, color } = geometry.attributes;
  const place = matrix ? toPixels.clone().multiply(matrix) : toPixels;
  const turn = new Matrix3().getNormalMatrix(place);
  const [point, tint] = [new Vector3(), new Color(colour ?? "#ffffff")];
  const vertices = new Float32Array(STRIDE * position.count);
  for (let n = 0, at = 0; n < position.count; n++, at += STRIDE) {
    point.fromBufferAttribute(position, n).applyMatrix4(place).toArray(vertices, at);
    point
      .fromBufferAttribute(normal, n)
      .applyNormalMatrix(turn)
      .toArray(vertices, at + 3);
    (colour ? tint : tint.fromBufferAttribute(color, n)).toArray(vertices, at + 6);
  }
  return vertices;
}

/** The origin is at the bottom left, and z points at the viewer. */
export class Raster {
  /** Red, green, blue and alpha, from the top row down. */
  readonly pixels: Uint8ClampedArray<ArrayBuffer>;
  private readonly depths: Float32Array;
  /** The normal and colour of the nearest triangle of the layer in hand; NaN where there is none. */
  private readonly nearest: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8ClampedArray(4 * width * height);
    this.depths = new Float32Array(width * height);
    this.nearest = new Float32Array(6 * width * height);
    this.clear();
  }

  clear(): void {
    this.pixels.fill(255);
    this.flatten();
  }

  /** Blends the nearest sheet of these shapes over what is there. */
  paint(shapes: readonly Shape[], toPixels: Matrix4, opacity = 1, relief = 1): void {
    if (shapes.length === 0) return;
    this.nearest.fill(NaN);
    for (const shape of shapes) {
      const vertices = verticesOf(shape, toPixels);
      const corners = shape.geometry.index?.array ?? [];
      for (let n = 0; n < corners.length; n += 3) {
        this.fill(vertices, STRIDE * corners[n], STRIDE * corners[n + 1], STRIDE * corners[n + 2]);
      }
    }
    this.light(opacity, relief);
  }

  /** What is painted next goes over all else. */
  flatten(): void {
    this.depths.fill(-Infinity);
  }

  /** p, q and r are the barycentric weights of the corners that start at a, b and c. */
  private fill(v: Float32Array, a: number, b: number, c: number): void {
    const { width, height, depths, nearest } = this;
    const [ax, ay, bx, by, cx, cy] = [v[a], v[a + 1], v[b], v[b + 1], v[c], v[c + 1]];
    const area = (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
    if (area === 0) return;
    const left = Math.max(0, Math.ceil(Math.min(ax, bx, cx)));
    const right = Math.min(width - 1, Math.max(ax, bx, cx));
    const top = Math.min(height - 1, Math.max(ay, by, cy));
    for (let y = Math.max(0, Math.ceil(Math.min(ay, by, cy))); y <= top; y++) {
      for (let x = left; x <= right; x++) {
        const p = ((bx - x) * (cy - y) - (cx - x) * (by - y)) / area;
        const q = ((cx - x) * (ay - y) - (ax - x) * (cy - y)) / area;
        const r = 1 - p - q;
        const pixel = (height - 1 - y) * width + x;
        const depth = p * v[a + 2] + q * v[b + 2] + r * v[c + 2];
        if (Math.min(p, q, r) < -1e-9 || depth <= depths[pixel]) continue;
        depths[pixel] = depth;
        for (let k = 3; k < STRIDE; k++) {
          nearest[6 * pixel + k - 3] = p * v[a + k] + q * v[b + k] + r * v[c + k];
        }
      }
    }
  }

  private light(opacity: number, relief: number): void {
    const { pixels, nearest } = this;
    const normal = new Vector3();
    for (let pixel = 0; 4 * pixel < pixels.length; pixel++) {
      if (Number.isNaN(nearest[6 * pixel])) continue;
      normal.fromArray(nearest, 6 * pixel).normalize();
      const rim = (1 - Math.abs(normal.z)) ** 2;
      const shade = (1 + relief * (0.32 * normal.dot(LIGHT) - 0.26)) * (1 - 0.22 * rim);
      const gloss = 0.24 * relief ** 2 * Math.max(normal.dot(HALFWAY), 0) ** 48;
      const alpha = Math.min(opacity + (1 - opacity) * rim + gloss, 1);
      for (let k = 0; k < 3; k++) {
        const lit = 255 * (nearest[6 * pixel + 3 + k] * shade + gloss);
        pixels[4 * pixel + k] += alpha * (lit - pixels[4 * pixel + k]);
      }
    }
  }
}

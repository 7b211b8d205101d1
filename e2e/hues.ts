import type { Page } from "@playwright/test";

/** Degrees on the colour wheel. */
const HUES = { red: 0, orange: 32, yellow: 50, green: 120, blue: 212, violet: 261 };

export interface Patch {
  pixels: number;
  /** The mean position. */
  x: number;
  y: number;
}

/** Sorts the strongly coloured pixels of a PNG by their nearest hue. The page decodes it. */
export async function findHues(page: Page, png: Buffer): Promise<Record<keyof typeof HUES, Patch>> {
  const patches = await page.evaluate(
    async ([base64, hues]) => {
      const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
      const image = await createImageBitmap(new Blob([bytes]));
      const pen = new OffscreenCanvas(image.width, image.height).getContext("2d", {
        willReadFrequently: true,
      });
      if (!pen) throw new Error("No 2D canvas");
      pen.drawImage(image, 0, 0);
      const { data, width } = pen.getImageData(0, 0, image.width, image.height);
      const sums = hues.map(() => ({ pixels: 0, x: 0, y: 0 }));
      for (let pixel = 0; 4 * pixel < data.length; pixel++) {
        const [r, g, b] = [data[4 * pixel], data[4 * pixel + 1], data[4 * pixel + 2]];
        if (Math.max(r, g, b) - Math.min(r, g, b) < 50) continue;
        const angle = Math.atan2(Math.sqrt(3) * (g - b), 2 * r - g - b);
        const nearness = hues.map((hue) => Math.cos(angle - (hue * Math.PI) / 180));
        const sum = sums[nearness.indexOf(Math.max(...nearness))];
        sum.pixels++;
        sum.x += pixel % width;
        sum.y += Math.floor(pixel / width);
      }
      return sums.map(({ pixels, x, y }) => ({ pixels, x: x / pixels, y: y / pixels }));
    },
    [png.toString("base64"), Object.values(HUES)] as const,
  );
  const [red, orange, yellow, green, blue, violet] = patches;
  return { red, orange, yellow, green, blue, violet };
}

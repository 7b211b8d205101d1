// Values as colours: a hue for each sign, deeper for a greater size.
import { useEffect, useRef, type ComponentProps } from "react";

export interface Hues {
  readonly positive: string;
  readonly negative: string;
}

/** `share` runs from -1 to 1. The square root lets small values show beside those of a core. */
export function tintOf(share: number, { positive, negative }: Hues, deepest = 1): string {
  const opacity = Math.round(255 * deepest * Math.sqrt(Math.min(Math.abs(share), 1)));
  return (share < 0 ? negative : positive) + opacity.toString(16).padStart(2, "0");
}

interface Props extends ComponentProps<"canvas"> {
  readonly width: number;
  readonly height: number;
  /** `#rrggbbaa`, with y from the top. */
  readonly colourAt: (x: number, y: number) => string;
}

/** One pixel for each value; the style sheet stretches it. */
export function TintCanvas({ width, height, colourAt, ...rest }: Props) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const image = new ImageData(width, height);
    const pixels = new DataView(image.data.buffer);
    for (let k = 0; k < width * height; k++)
      pixels.setUint32(4 * k, parseInt(colourAt(k % width, Math.floor(k / width)).slice(1), 16));
    canvas.current?.getContext("2d")?.putImageData(image, 0, 0);
  }, [width, height, colourAt]);
  return <canvas ref={canvas} {...{ width, height }} {...rest} />;
}

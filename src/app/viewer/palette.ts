// Colours of the picture. Each pair stays distinct under the common kinds of colour blindness.
import type { Subject } from "../../properties/surfaces";
import type { Theme } from "../store/page";

const PHASES = { positive: "#3585d6", negative: "#f0962e" };

export const SURFACE_COLOURS = {
  orbital: PHASES,
  combination: PHASES,
  density: { positive: "#7f9bb8", negative: "#7f9bb8" },
  spinDensity: { positive: "#8a63d2", negative: "#e3c131" },
} satisfies Partial<Record<Subject["kind"], typeof PHASES>>;

/** The phases of the second of two functions. */
export const PARTNER_COLOURS = { positive: "#5a3aa8", negative: "#ecdc6a" };

/** From the lowest potential to the highest, evenly spaced. */
export const POTENTIAL_COLOURS = ["#c22f2f", "#f09a72", "#f4f2ee", "#7db4dc", "#1f5fb0"];

export const INKS = {
  light: { paper: "#f6f7f9", text: "#1b2230", accent: "#0b7a6b", bond: "#b4bac4" },
  dark: { paper: "#11151c", text: "#e4e8ef", accent: "#4fd1bd", bond: "#8d96a4" },
} satisfies Record<Theme, object>;

export type Ink = (typeof INKS)[Theme];

/**
 * The ends of the colour scale. White is zero when both signs occur; around an ion, where they do
 * not, the scale spans the values.
 */
export function potentialRange(potential: Float64Array): [number, number] {
  const low = potential.reduce((a, b) => Math.min(a, b), Infinity);
  const high = potential.reduce((a, b) => Math.max(a, b), -Infinity);
  // No narrower, or noise on a nearly even surface would look like chemistry.
  const leastHalfWidth = 0.01;
  if (low * high <= 0 || Math.abs(low + high) < 4 * leastHalfWidth || potential.length === 0) {
    const half = Math.max(-low, high, leastHalfWidth);
    return [-half, half];
  }
  const half = Math.max((high - low) / 2, leastHalfWidth);
  return [(low + high) / 2 - half, (low + high) / 2 + half];
}

// From sticks to a spectrum. Wavenumbers are in cm⁻¹.
export interface Band {
  readonly centre: number;
  readonly height: number;
}

/** A sum of Lorentzians, each of its band's height and of this full width at half maximum. */
export const broadened = (bands: readonly Band[], width: number, wavenumber: number): number =>
  bands.reduce(
    (sum, { centre, height }) => sum + height / (1 + ((2 * (wavenumber - centre)) / width) ** 2),
    0,
  );

/**
 * The peak of the molar absorption coefficient ε, in L/(mol cm), for an intensity in km/mol.
 * The intensity is ln 10 ∫ ε dν, 1 km/mol is 100 L/(mol cm²), and a Lorentzian has the area π h w / 2.
 */
export const peakAbsorption = (intensity: number, width: number): number =>
  ((100 * intensity) / Math.LN10) * (2 / (Math.PI * width));

/** Per cent, for a sample so thick that the `strongest` absorption has an absorbance of 1. */
export const transmittance = (absorption: number, strongest: number): number =>
  100 * 10 ** (-absorption / strongest);

/** The axis starts at 4000, as on an instrument, unless a band lies higher. */
export function highestFor(bands: readonly Band[]): number {
  const last = Math.max(0, ...bands.map(({ centre }) => centre));
  return Math.max(4000, 250 * Math.ceil((last + 100) / 250));
}

const MOST_SAMPLES = 4000;

/** Evenly from 0 to `highest`, and at each centre, so that no narrow peak loses its top. */
export function samplesFor(bands: readonly Band[], width: number, highest: number): number[] {
  const steps = Math.min(Math.ceil((5 * highest) / width), MOST_SAMPLES);
  const even = Array.from({ length: steps + 1 }, (_, n) => (n * highest) / steps);
  return [...new Set([...even, ...bands.map(({ centre }) => centre)])].sort((a, b) => a - b);
}

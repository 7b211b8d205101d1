/** The tables of the D3 model, in atomic units. scripts/convert-dispersion.ts writes the data. */
import { toBohr } from "../../chem/units";

interface PackedReference {
  /** From hydrogen on. The radius is in ångström. */
  readonly elements: readonly { radius: number; r4OverR2: number; coordinations: number[] }[];
  /** Lower triangles in units of 1e-4: over elements in ångström, and over all references. */
  readonly cutoffRadii: readonly number[];
  readonly c6: readonly number[];
}

export interface ReferenceElement {
  readonly covalentRadius: number;
  /** C8 = 3 C6 q_A q_B */
  readonly q: number;
  /** Of the element in each of its reference molecules, which are numbered from `first`. */
  readonly coordinations: readonly number[];
  readonly first: number;
}

export interface Reference {
  /** From hydrogen on. */
  readonly elements: readonly ReferenceElement[];
  /** R₀ of zero damping, by atomic numbers. */
  cutoffRadius(a: number, b: number): number;
  /** Between two references. */
  c6(i: number, j: number): number;
}

const unpack = (triangle: readonly number[], i: number, j: number): number =>
  i < j ? unpack(triangle, j, i) : triangle[(i * (i + 1)) / 2 + j] / 1e4;

async function loadPacked(): Promise<PackedReference> {
  try {
    return (await import("./reference.json")).default;
  } catch (cause) {
    throw new Error("The D3 data could not be loaded. Check the connection and retry.", { cause });
  }
}

export async function loadReference(): Promise<Reference> {
  const { elements, cutoffRadii, c6 } = await loadPacked();
  let references = 0;
  return {
    elements: elements.map(({ radius, r4OverR2, coordinations }, index) => {
      const first = references;
      references += coordinations.length;
      const q = Math.sqrt(0.5 * Math.sqrt(index + 1) * r4OverR2);
      return { covalentRadius: toBohr(radius, "angstrom"), q, coordinations, first };
    }),
    cutoffRadius: (a, b) => toBohr(unpack(cutoffRadii, a - 1, b - 1), "angstrom"),
    c6: (i, j) => unpack(c6, i, j),
  };
}

import type { BasisSet } from "../chem/basis/basis-set";
import { readGaussian94 } from "./gaussian94";
import { readNwchemBasis } from "./nwchem-basis";

const NWCHEM_LINE =
  /^[ \t]*(basis([ \t]+("|spherical|cartesian|print)|[ \t]*$)|[a-z]{1,2}[ \t]+(sp|[spdfghi])[ \t]*$)/im;
const GAUSSIAN_SHELL = /^[ \t]*(sp|[spdfghi])[ \t]+\d+[ \t]+[\d.,]+([ \t]+[0.]+)?[ \t]*$/im;
const GAUSSIAN_ELEMENT = /^[ \t]*(-?[a-z]{1,2}[ \t]+)+0[ \t]*(!.*)?$/im;

/** Told from the content. */
export function basisFormat(text: string): "gaussian94" | "nwchem" | undefined {
  if (NWCHEM_LINE.test(text)) return "nwchem";
  return GAUSSIAN_SHELL.test(text) && GAUSSIAN_ELEMENT.test(text) ? "gaussian94" : undefined;
}

export function readBasisFile(text: string, name: string): BasisSet {
  return (basisFormat(text) === "nwchem" ? readNwchemBasis : readGaussian94)(text, name);
}

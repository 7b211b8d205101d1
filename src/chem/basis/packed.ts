import type { Contraction } from "./basis";
import type { BasisSet, ElementBasis } from "./basis-set";
import type { CorePotential, CorePotentialTerm } from "./core-potential";

/**
 * `[l, exponents, coefficients...]`: neighbouring contractions on the same exponents.
 * `[l, exponent...]`: neighbouring lone primitives, each with coefficient 1.
 */
type PackedRun = [number, ...number[]] | [number, number[], ...number[][]];
/** `[electrons, local, s, p, ...]`, each a list of `[power, exponent, coefficient]`. */
type PackedPotential = [number, ...number[][][]];

/** The form of the files in data/. Both tables go by atomic number. */
export interface PackedSet {
  cartesian: boolean;
  shells: Record<string, PackedRun[]>;
  cores?: Record<string, PackedPotential>;
}

function unpackRun([l, ...rest]: PackedRun): Contraction[] {
  const [exponents, ...columns] = rest.filter((item) => typeof item !== "number");
  const lone = rest.filter((item) => typeof item === "number");
  return [
    ...columns.map((coefficients) => ({ l, exponents, coefficients })),
    ...lone.map((exponent) => ({ l, exponents: [exponent], coefficients: [1] })),
  ];
}

function unpackPotential([electrons, ...parts]: PackedPotential): CorePotential {
  const [local, ...semilocal] = parts.map((terms) =>
    terms.map(([power, exponent, coefficient]) => ({ power, exponent, coefficient })),
  );
  return { electrons, local, semilocal };
}

export function unpackSet(name: string, { cartesian, shells, cores }: PackedSet): BasisSet {
  const elements = new Map<number, ElementBasis>();
  for (const [z, runs] of Object.entries(shells)) {
    const core = cores?.[z] && { corePotential: unpackPotential(cores[z]) };
    elements.set(Number(z), { contractions: runs.flatMap(unpackRun), ...core });
  }
  return { name, cartesian, elements };
}

function packContractions(contractions: readonly Contraction[]): PackedRun[] {
  const runs: { l: number; lone: number[]; block: number[][] }[] = [];
  for (const { l, exponents, coefficients } of contractions) {
    const last = runs.at(-1)?.l === l ? runs.at(-1) : undefined;
    if (exponents.length === 1 && coefficients[0] === 1) {
      if (last?.lone.length) last.lone.push(exponents[0]);
      else runs.push({ l, lone: [...exponents], block: [] });
    } else if (last?.block[0]?.join() === exponents.join()) last.block.push([...coefficients]);
    else runs.push({ l, lone: [], block: [[...exponents], [...coefficients]] });
  }
  return runs.map(({ l, lone, block: [exponents, ...columns] }) =>
    lone.length > 0 ? [l, ...lone] : [l, exponents, ...columns],
  );
}

const packTerms = (terms: readonly CorePotentialTerm[]): number[][] =>
  terms.map(({ power, exponent, coefficient }) => [power, exponent, coefficient]);

export function packSet({ cartesian, elements }: BasisSet): PackedSet {
  const packed: PackedSet = { cartesian, shells: {} };
  for (const [z, { contractions, corePotential: core }] of elements) {
    packed.shells[z] = packContractions(contractions);
    if (!core) continue;
    packed.cores ??= {};
    packed.cores[z] = [core.electrons, ...[core.local, ...core.semilocal].map(packTerms)];
  }
  return packed;
}

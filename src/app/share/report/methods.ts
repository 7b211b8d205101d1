// The methods paragraph: what this result was really made with, and the papers that describe it.
import { parseMethod, type Method } from "../../../job/methods";
import type { Result } from "../../../job/result";
import { count } from "../../wording";
import { basisPapers, corePapers, CORRELATED, fittingPapers, functionalPapers } from "./citations";
import { CORRELATION_SENTENCES } from "./correlation-sentences";
import { REFERENCES, type Reference } from "./references";
import { atomicNumbers, LIST, type Cite, type Sentence } from "./sentence";

const SPIN_TREATMENTS: Record<string, [words: string, ...papers: Reference[]]> = {
  R: ["restricted"],
  U: ["unrestricted", "popleNesbet"],
  RO: ["restricted open-shell", "openShell"],
};

type Level = Pick<Method, "name" | "recipe" | "dispersion" | "counterpoise">;

function levelOfTheory(level: Level, prefix: string, cite: Cite): string {
  const { name, recipe, dispersion } = level;
  if (level.counterpoise) {
    const plain = { ...level, name: name.replace(/-CP$/, ""), counterpoise: false };
    return `${levelOfTheory(plain, prefix, cite)}, with the counterpoise correction${cite("counterpoise")}`;
  }
  const [spin, ...spinPapers] = SPIN_TREATMENTS[prefix];
  const base = dispersion?.method ?? name;
  let words;
  if (recipe) {
    words = `${spin} Kohn–Sham density functional theory${cite("kohnSham", ...spinPapers)}`;
    const papers = functionalPapers(base, Object.keys(recipe.parts));
    words += ` with the ${base} functional${cite(...papers)}`;
  } else {
    words = `${spin} Hartree–Fock theory${cite("roothaan", ...spinPapers)}`;
    if (base !== "HF") words += `, followed by ${base}${cite(...(CORRELATED[base] ?? []))}`;
  }
  if (!dispersion) return words;
  words += `, plus the two-body D3 dispersion correction${cite("d3")} with `;
  return (
    words + (dispersion.damping === "BJ" ? `Becke–Johnson damping${cite("d3bj")}` : "zero damping")
  );
}

const theory: Sentence = ({ method: name = "", functional: recipe, scf }, cite) => {
  // The name of a user's own mix is not one that can be looked up.
  const level = parseMethod(name) ?? { name, recipe };
  const prefix = scf?.reference.replace(/HF|KS/, "") ?? "R";
  return `The electronic structure was computed with Tabinitio, by ${levelOfTheory(level, prefix, cite)}.`;
};

const FUNCTIONS = {
  spherical: "spherical",
  cartesian: "Cartesian",
  mixed: "spherical and Cartesian",
};

const basisSet: Sentence = ({ basis, molecule }, cite) =>
  basis &&
  `The basis set was ${basis.name}${cite(...basisPapers(basis.name, atomicNumbers(molecule?.symbols)))}, ` +
    `with ${count(basis.size, `${FUNCTIONS[basis.functions]} function`)}.`;

const corePotentials: Sentence = ({ basis, molecule }, cite) => {
  const symbols = [...new Set(molecule?.symbols.filter((_, i) => molecule.coreElectrons?.[i]))];
  if (!basis || symbols.length === 0) return undefined;
  const papers = cite(...corePapers(basis.name, atomicNumbers(symbols)));
  return `Effective core potentials${papers} replaced the inner electrons of ${LIST.format(symbols)}.`;
};

const integrals: Sentence = ({ densityFitting: fitting, molecule }, cite) =>
  fitting
    ? `The two-electron integrals of the SCF were density-fitted${cite("fitting")} with the ${fitting.scf} set` +
      `${cite(...fittingPapers(fitting.scf, atomicNumbers(molecule?.symbols)))}.`
    : "The two-electron integrals of the SCF were computed without density fitting.";

const search: Sentence = ({ optimization }, cite) => {
  if (!optimization) return undefined;
  const { kind, converged, steps } = optimization;
  const how =
    kind === "minimum"
      ? `The geometry was optimised by rational function steps${cite("rational")}`
      : `A transition state was sought by eigenvector following${cite("following")}`;
  const end = converged ? "converged after" : "had not converged after";
  return `${how} in redundant internal coordinates${cite("internals")}; the search ${end} ${count(steps, "gradient evaluation")}.`;
};

const scanned: Sentence = (result, cite) => {
  if (!result.scan) return undefined;
  const { relaxed, axes, curves } = result.scan;
  const open = (result.molecule?.multiplicity ?? 1) > 1;
  const levels = curves.flatMap(({ method: name }) => {
    const method = name === result.method ? undefined : parseMethod(name);
    const prefix = method?.prefix ?? (open ? "U" : "R");
    return method ? [levelOfTheory(method, prefix, cite)] : curves.length > 1 ? [name] : [];
  });
  const others = relaxed ? `optimised at each point${cite("internals", "rational")}` : "held fixed";
  return (
    `The energy was scanned along ${LIST.format(axes.map(({ label }) => label))}, with the other ` +
    `coordinates ${others}${levels.length > 0 ? `, by ${levels.join("; and by ")}` : ""}.`
  );
};

const vibrations: Sentence = ({ vibrations, thermochemistry: gas }) =>
  vibrations &&
  `Harmonic frequencies and ${vibrations.ramanActivities ? "infrared and Raman" : "infrared"} ` +
    `intensities were computed${vibrations.stationary ? "" : ", at a geometry that is not stationary"}.` +
    (gas
      ? " Thermochemistry is that of an ideal gas of rigid rotors and harmonic oscillators."
      : "");

/** In the order in which they are written. A new method or step adds an entry, and its papers. */
const SENTENCES: readonly Sentence[] = [
  theory,
  basisSet,
  corePotentials,
  integrals,
  ...CORRELATION_SENTENCES,
  ({ functional }) => functional && `The functional was integrated on the ${functional.grid} grid.`,
  ({ field }) => field && `A uniform electric field of (${field.join(", ")}) a.u. was applied.`,
  ({ pointCharges }) =>
    pointCharges && `The molecule was placed among ${count(pointCharges.length, "point charge")}.`,
  ({ relativity }, cite) =>
    relativity &&
    `Scalar relativity was included by the spin-free ${relativity.toUpperCase()} Hamiltonian` +
      `${cite(relativity)}; properties have no picture-change correction.`,
  ({ solvent }, cite) =>
    solvent &&
    `The solvent (${solvent.name ? `${solvent.name}, ` : ""}ε = ${solvent.dielectric}) was described by ` +
      `${solvent.model}${cite(solvent.model === "C-PCM" ? "cpcm" : "iefpcm")}, on a smooth ` +
      `cavity${cite("smoothCavity")} of modified Bondi radii scaled by 1.2.`,
  search,
  ({ optimization, scan, irc, dynamics }) =>
    !(optimization ?? scan ?? irc ?? dynamics) && "The geometry was used as given.",
  scanned,
  ({ irc }, cite) =>
    irc && `The reaction path was followed in mass-weighted coordinates${cite("path")}.`,
  ({ dynamics }, cite) =>
    dynamics && `The nuclei were moved by the velocity Verlet method${cite("verlet")}.`,
  vibrations,
  ({ charges }, cite) =>
    charges &&
    `Charges follow Mulliken${cite("mulliken")} and Löwdin${cite("lowdin")}, and bond orders Mayer${cite("mayer")}.`,
  ({ charges }, cite) =>
    charges?.esp &&
    `ESP charges were fitted to the electrostatic potential${cite("singhKollman")}.`,
  ({ localizedOrbitals: localized }, cite) =>
    localized &&
    `The occupied orbitals were localised after ` +
      (localized.method === "boys"
        ? `Boys${cite("boys")}.`
        : `Pipek and Mezey${cite("pipekMezey")}.`),
  ({ naturalOrbitals }, cite) =>
    naturalOrbitals && `Natural orbitals${cite("natural")} are those of the total density.`,
];

/** The references are numbered from 1, in the order in which they are first cited. */
export function methodsOf(result: Result): { paragraph: string; references: string[] } {
  const cited: Reference[] = [];
  const cite: Cite = (...papers) => {
    const numbers = papers.map((paper) => cited.indexOf(paper) + 1 || cited.push(paper));
    const sorted = [...new Set(numbers)].sort((a, b) => a - b);
    return sorted.length > 0 ? `\u00a0[${sorted.join(", ")}]` : "";
  };
  const sentences = SENTENCES.map((sentence) => sentence(result, cite));
  return {
    paragraph: sentences.filter(Boolean).join(" "),
    references: cited.map((paper) => REFERENCES[paper]),
  };
}

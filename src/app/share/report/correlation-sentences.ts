// The methods paragraph on what goes beyond the SCF.
import { count } from "../../wording";
import { fittingPapers } from "./citations";
import { atomicNumbers, LIST, type Sentence } from "./sentence";

const integrals: Sentence = ({ correlation, molecule }, cite) => {
  const name = correlation?.integrals;
  if (name === undefined) return undefined;
  if (name === "exact") return "Those for correlation were exact.";
  if (name === "Cholesky")
    return `Those for correlation were Cholesky-decomposed${cite("cholesky")}.`;
  const papers = fittingPapers(name, atomicNumbers(molecule?.symbols));
  return `Those for correlation were fitted${cite("fitting")} with the ${name} set${cite(...papers)}.`;
};

const activeSpace: Sentence = ({ correlation }) => {
  const { activeSpace: space, states = [] } = correlation ?? {};
  const averaged = states.filter(({ weight }) => weight).length;
  return (
    space &&
    `The active space held ${count(space.electrons, "electron")} in ` +
      count(space.occupations.length, "orbital") +
      (averaged > 1 ? `, which were optimised for an average of ${averaged} states.` : ".")
  );
};

const frozenCore: Sentence = ({ correlation }) => {
  const { frozenOrbitals, activeSpace } = correlation ?? {};
  if (frozenOrbitals)
    return `The frozen core, ${count(frozenOrbitals, "orbital")}, was not correlated.`;
  return correlation && !activeSpace && "No core orbitals were frozen.";
};

const states: Sentence = ({ correlation, excitations, ionizations, attachments }, cite) => {
  if (!correlation)
    return (
      excitations &&
      `Vertical excitation energies are those of ${LIST.format(new Set(excitations.theories))}.`
    );
  const kinds = [
    excitations && "excitation",
    ionizations && "ionisation",
    attachments && "attachment",
  ];
  const found = kinds.filter((kind) => kind !== undefined);
  const papers = (ionizations ?? attachments) ? (["eom", "eomIons"] as const) : (["eom"] as const);
  return (
    found.length > 0 &&
    `Vertical ${LIST.format(found)} energies are those of EOM-CCSD${cite(...papers)}.`
  );
};

export const CORRELATION_SENTENCES: readonly Sentence[] = [
  integrals,
  activeSpace,
  frozenCore,
  ({ correlation }, cite) =>
    correlation?.diagnostics &&
    `The T1${cite("t1")} and D1${cite("d1")} diagnostics were evaluated.`,
  ({ correlation, charges, method }) =>
    correlation &&
    `Orbital energies are those of the SCF${charges ? `, and the density is that of ${method}` : ""}.`,
  states,
  ({ interaction }, cite) =>
    interaction &&
    `Interaction energies, of unrelaxed fragments, are given with and without the counterpoise correction${cite("counterpoise")}.`,
  ({ sapt }, cite) =>
    sapt &&
    `The interaction was decomposed by SAPT0${cite("sapt")} in the basis of the dimer, with δHF counted as induction.`,
  ({ extrapolation, correlation }, cite) =>
    extrapolation &&
    `The basis-set limit was estimated from ${LIST.format(extrapolation.bases.map(({ name }) => name))}, ` +
      `taking the error of the SCF energy to fall as exp(−1.63 X)${cite("scfLimit")}` +
      (correlation
        ? ` and that of the correlation energy as X⁻³${cite("correlationLimit")}.`
        : "."),
];

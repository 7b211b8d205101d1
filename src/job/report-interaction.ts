import { HARTREE_IN_KCAL_PER_MOL, HARTREE_IN_KJ_PER_MOL } from "../chem/units";
import { fixed, section, table } from "./report-text";
import type { Result } from "./result";

const UNITS = ["", "hartree", "kJ/mol", "kcal/mol"];

const inUnits = (name: string, hartree: number): string[] => [
  name,
  fixed(hartree, 9),
  fixed(hartree * HARTREE_IN_KJ_PER_MOL, 4),
  fixed(hartree * HARTREE_IN_KCAL_PER_MOL, 4),
];

function fragments({ fragments = [] }: Result): string[] {
  const rows = fragments.map(({ atoms, formula, charge, multiplicity }) => [
    formula,
    `charge ${charge}, multiplicity ${multiplicity}`,
    `atoms ${atoms.join(" ")}`,
  ]);
  return section("Fragments", table("lll", rows));
}

function interaction({ interaction }: Result): string[] {
  if (!interaction) return [];
  const rows = Object.entries(interaction.methods).flatMap(([key, { energy, uncorrected }]) => [
    inUnits(`${key.toUpperCase()}, counterpoise-corrected`, energy),
    inUnits(`${key.toUpperCase()}, uncorrected`, uncorrected),
  ]);
  const error = inUnits("Superposition error", interaction.uncorrected - interaction.energy);
  return section("Interaction energy", table("lrrr", [UNITS, ...rows, error]));
}

function sapt({ sapt }: Result): string[] {
  if (!sapt) return [];
  return section(
    "SAPT0",
    table("lrrr", [
      UNITS,
      inUnits("Electrostatics", sapt.electrostatics),
      inUnits("Exchange", sapt.exchange),
      inUnits("Induction", sapt.induction),
      inUnits("  of which exchange-induction", sapt.parts.exchangeInduction),
      inUnits("  of which δHF", sapt.parts.deltaHf),
      inUnits("Dispersion", sapt.dispersion),
      inUnits("  of which exchange-dispersion", sapt.parts.exchangeDispersion),
      inUnits("Total", sapt.energy),
    ]),
  );
}

function extrapolation({ extrapolation }: Result): string[] {
  if (!extrapolation) return [];
  const rows = [...extrapolation.bases, { ...extrapolation, name: "Limit" }].map(
    ({ name, scf, correlation }) => [
      name,
      ...[scf, correlation, scf + correlation].map((energy) => fixed(energy, 9)),
    ],
  );
  const header = ["", "SCF", "correlation", "total"];
  return section("Basis-set extrapolation / hartree", table("lrrr", [header, ...rows]));
}

export const interactionSections = (result: Result): string[] =>
  [fragments, interaction, sapt, extrapolation].flatMap((part) => part(result));

import { HARTREE_IN_KJ_PER_MOL, WAVENUMBER_IN_GHZ } from "../chem/units";
import { atomNames, fixed, section, table } from "./report-text";
import type { Result } from "./result";
import type { SpectrumResult, ThermalTerm, ThermochemistryResult } from "./vibration-results";

function gradient({ molecule, gradient }: Result): string[] {
  if (!molecule || !gradient) return [];
  const rows = atomNames(molecule).map((name, i) => [name, ...gradient[i].map((x) => fixed(x, 7))]);
  return section("Gradient / hartree per bohr", [
    ...table("lrrr", [["", "x", "y", "z"], ...rows]),
    `Norm ${fixed(Math.hypot(...gradient.flat()), 7)}`,
  ]);
}

function modes(spectrum: SpectrumResult): string[] {
  const { frequencies, labels, reducedMasses, irIntensities } = spectrum;
  const { ramanActivities: activities, depolarizationRatios: ratios } = spectrum;
  if (frequencies.length === 0) return ["An atom has none."];
  const rows = frequencies.map((frequency, k) => [
    String(k + 1),
    labels[k],
    fixed(Math.abs(frequency), 2) + (frequency < 0 ? "i" : " "),
    fixed(reducedMasses[k], 4),
    fixed(irIntensities[k], 3),
    ...(activities && ratios ? [fixed(activities[k], 3), fixed(ratios[k], 4)] : []),
  ]);
  const raman = activities ? ["Raman / Å⁴ amu⁻¹", "depolarisation"] : [];
  const header = ["", "label", "cm⁻¹ ", "reduced mass / Da", "IR / km mol⁻¹", ...raman];
  return table("rlrrrrr", [header, ...rows]);
}

function rotation({ rotationalConstants: constants }: SpectrumResult): string[] {
  if (constants.length === 0) return [];
  return table("lrrr", [
    ["", ...(constants.length === 1 ? "B" : "ABC")],
    ["cm⁻¹", ...constants.map((constant) => fixed(constant, 6))],
    ["GHz", ...constants.map((constant) => fixed(constant * WAVENUMBER_IN_GHZ, 4))],
  ]);
}

function thermal(found: ThermochemistryResult, energy: number): string[] {
  const row = (name: string, term: ThermalTerm): string[] => [
    name,
    ...[term.internalEnergy, term.enthalpy, term.gibbsEnergy].map((hartree) =>
      fixed(hartree * HARTREE_IN_KJ_PER_MOL, 3),
    ),
    fixed(term.entropy, 3),
    fixed(term.heatCapacity, 3),
  ];
  const sum = (name: string, correction: number): string[] => [
    name,
    fixed(correction, 6),
    fixed(energy + correction, 6),
  ];
  return [
    `Ideal gas, rigid rotor, harmonic oscillator; symmetry number ${found.symmetryNumber}`,
    "",
    ...table("lrrrrr", [
      ["", "U", "H", "G", "S", "Cv"],
      ["", "kJ/mol", "kJ/mol", "kJ/mol", "J/(mol K)", "J/(mol K)"],
      row("Electronic", found.terms.electronic),
      row("Translation", found.terms.translation),
      row("Rotation", found.terms.rotation),
      row("Vibration", found.terms.vibration),
      row("Total", found),
    ]),
    "",
    ...table("lrr", [
      ["hartree", "correction", "with the energy"],
      sum("Zero-point energy", found.zeroPointEnergy),
      sum("Internal energy", found.internalEnergy),
      sum("Enthalpy", found.enthalpy),
      sum("Gibbs energy", found.gibbsEnergy),
    ]),
  ];
}

/** The gradient, and the vibrations and thermochemistry of each isotopologue. */
export function vibrationSections(result: Result): string[] {
  const { vibrations, thermochemistry, energy } = result;
  if (!vibrations || !thermochemistry || energy === undefined) return gradient(result);
  const sections = (of: string, spectrum: SpectrumResult, found: ThermochemistryResult) => [
    ...section(`Harmonic vibrations${of} in ${spectrum.pointGroup}`, modes(spectrum)),
    ...section(`Rotational constants${of}`, rotation(spectrum)),
    ...section(
      `Thermochemistry${of} at ${found.temperature} K and ${found.pressure} atm`,
      thermal(found, energy),
    ),
  ];
  return [
    ...gradient(result),
    ...sections("", vibrations, thermochemistry),
    ...(vibrations.isotopologues ?? []).flatMap((other) =>
      sections(` of isotopologue ${other.name}`, other, other.thermochemistry),
    ),
  ];
}

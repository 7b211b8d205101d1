import { DEBYE_PER_AU, HARTREE_IN_EV } from "../chem/units";
import { mixedMethod } from "./methods";
import { formatSize } from "./size";
import { analysisSections } from "./report-analysis";
import { correlationSections } from "./report-correlation";
import { interactionSections } from "./report-interaction";
import { responseSections } from "./report-response";
import { stateSections } from "./report-states";
import { surfaceSections } from "./report-surface";
import { vibrationSections } from "./report-vibrations";
import { atomNames, fixed, printable, section, table } from "./report-text";
import type { MoleculeResult, OrbitalsResult, Problem, Result } from "./result";
import { surroundingsInWords } from "./surroundings-results";

function referenceInWords(reference: string, multiplicity: number): string {
  if (reference.startsWith("RO")) return "restricted open-shell";
  if (reference.startsWith("R")) return "restricted, the default for a closed shell";
  return multiplicity > 1 ? "unrestricted, the default for an open shell" : "unrestricted";
}

const FUNCTIONS = {
  spherical: "spherical functions (5 d, 7 f)",
  cartesian: "Cartesian functions (6 d, 10 f)",
  mixed: "functions, Cartesian or spherical as each set was defined",
};

const VIRTUALS_SHOWN = 5;
const WEAKEST_BOND_SHOWN = 0.1;

function corePotentials({ symbols, coreElectrons = [] }: MoleculeResult): string {
  const named = coreElectrons.flatMap((count, i) =>
    count ? [`${symbols[i]} (${count} electrons)`] : [],
  );
  return [...new Set(named)].join(", ");
}

function settings(result: Result): string[] {
  const { molecule, basis, method = "", functional, densityFitting: fitting, scf, field } = result;
  const { correlation } = result;
  if (!molecule || !basis) return [];
  const { formula, charge, multiplicity, electrons, pointGroup } = molecule;
  const integrals = fitting
    ? `integrals fitted with ${fitting.scf} (${fitting.size} functions)`
    : "exact integrals";
  return table("ll", [
    ["Molecule", `${formula}, charge ${charge}, multiplicity ${multiplicity}`],
    ["Electrons", String(electrons)],
    ["Point group", pointGroup],
    ["Method", `${method}, ${integrals}`],
    scf && ["Reference", `${scf.reference} (${referenceInWords(scf.reference, multiplicity)})`],
    correlation && [
      "Correlation",
      `${correlation.frozenOrbitals} core orbital${correlation.frozenOrbitals === 1 ? "" : "s"} frozen, ${correlation.integrals} integrals`,
    ],
    functional && ["Functional", `${mixedMethod(functional).name}, on the ${functional.grid} grid`],
    ["Basis set", `${basis.name}, ${basis.size} ${FUNCTIONS[basis.functions]}`],
    molecule.coreElectrons && ["Core potentials", corePotentials(molecule)],
    field && ["Field", `${field.join(", ")} a.u.`],
    ...surroundingsInWords(result),
  ]);
}

function geometry({ molecule }: Result): string[] {
  if (!molecule) return [];
  const rows = atomNames(molecule).map((name, i) => [
    name,
    ...molecule.coordinates[i].map((x) => fixed(x, 6)),
    molecule.ghosts[i] ? "" : fixed(molecule.masses[i], 4),
  ]);
  return section(
    "Geometry",
    table("lrrrr", [["", "x / Å", "y / Å", "z / Å", "mass / Da"], ...rows]),
  );
}

function energies({ energy, energies, scf, molecule }: Result): string[] {
  if (energy === undefined || !energies || !scf || !molecule) return [];
  const spin = (molecule.multiplicity - 1) / 2;
  const stability = scf.stability ? (scf.stability.stable ? "stable" : "unstable") : "not checked";
  return section(
    "Energy",
    table("lrl", [
      ["Total energy", fixed(energy, 9), "hartree"],
      ["Nuclear repulsion", fixed(energies.nuclearRepulsion, 9), "hartree"],
      energies.dispersion !== undefined && [
        "Dispersion, included",
        fixed(energies.dispersion, 9),
        "hartree",
      ],
      !["RHF", "RKS"].includes(scf.reference) && [
        "<S²>",
        fixed(scf.spinSquared, 4),
        `(pure: ${spin * (spin + 1)})`,
      ],
      ["SCF iterations", String(scf.iterations.length)],
      ["Stability", stability],
    ]),
  );
}

function orbitalTable(heading: string, { energies, occupations, labels }: OrbitalsResult) {
  const highest = occupations.findLastIndex((electrons) => electrons > 0);
  const shown = energies.slice(0, highest + 1 + VIRTUALS_SHOWN);
  const rows = shown.map((energy, i) => [
    ...[String(i + 1), labels[i], String(occupations[i])],
    ...[fixed(energy, 6), fixed(energy * HARTREE_IN_EV, 3)],
    ["HOMO", "LUMO"][i - highest] ?? "",
  ]);
  const rest = energies.length - shown.length;
  return section(heading, [
    ...table("rlrrrl", [["", "label", "electrons", "hartree", "eV"], ...rows]),
    ...(rest > 0 ? [`and ${rest} more, all empty`] : []),
  ]);
}

function orbitals({ orbitals }: Result): string[] {
  if (!orbitals) return [];
  const { alpha, beta } = orbitals;
  if (!beta) return orbitalTable("Orbitals", alpha);
  return [...orbitalTable("Alpha orbitals", alpha), ...orbitalTable("Beta orbitals", beta)];
}

function multipoles({ dipole, quadrupole = [], correlation }: Result): string[] {
  if (!dipole) return correlation ? ["", 'For the dipole, add the step "density".'] : [];
  const row = (name: string, values: number[], factor = 1) => [
    name,
    ...values.map((value) => fixed(value * factor, 5)),
  ];
  const withLength = [...dipole, Math.hypot(...dipole)];
  return section(
    "Multipoles about the centre of mass",
    table("lrrrr", [
      ["", "x", "y", "z", "length"],
      row("Dipole / a.u.", withLength),
      row("Dipole / debye", withLength, DEBYE_PER_AU),
      ...quadrupole.map((values, i) => row(`Traceless quadrupole ${"xyz"[i]} / a.u.`, values)),
    ]),
  );
}

function charges({ molecule, charges, spinPopulations: spins }: Result): string[] {
  if (!molecule || !charges) return [];
  const columns = Object.entries({
    Mulliken: charges.mulliken,
    Löwdin: charges.lowdin,
    ESP: charges.esp,
    "Mulliken spin": spins?.mulliken,
    "Löwdin spin": spins?.lowdin,
  }).flatMap(([name, values]) => (values ? [[name, ...values.map((q) => fixed(q, 4))]] : []));
  const rows = ["", ...atomNames(molecule)].map((name, i) => [name, ...columns.map((c) => c[i])]);
  return section("Charges / e", table("lrrrrr", rows));
}

function bonds({ molecule, bondOrders }: Result): string[] {
  if (!molecule || !bondOrders) return [];
  const names = atomNames(molecule);
  const rows = bondOrders.mayer.flatMap((orders, i) =>
    orders.flatMap((order, j) =>
      j > i && order >= WEAKEST_BOND_SHOWN ? [[`${names[i]}-${names[j]}`, fixed(order, 3)]] : [],
    ),
  );
  return section(`Mayer bond orders above ${WEAKEST_BOND_SHOWN}`, table("lr", rows));
}

/** `line 6, column 8: ...` */
export function formatProblem({ message, line, column }: Problem): string {
  const place = [line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(", ");
  return printable(place ? `${place}: ${message}` : message);
}

function closing({ status, warnings, error, resources }: Result): string[] {
  const lines = warnings.map((warning) => `Warning: ${warning}`);
  if (error) lines.push(`Error${error.line ? " at" : ":"} ${formatProblem(error)}`);
  else if (resources && status === "ok") {
    const { seconds, threads, wasmBytes } = resources;
    const cores = threads === 1 ? "1 thread" : `${threads} threads`;
    lines.push(`Finished in ${seconds.toFixed(2)} s on ${cores}, with ${formatSize(wasmBytes)}.`);
  }
  return ["", ...lines];
}

/** The result as plain text for people, safe to print on a terminal. */
export function formatReport(result: Result): string {
  const title = result.title === undefined ? [] : [result.title, ""];
  const parts = [
    settings,
    geometry,
    energies,
    correlationSections,
    stateSections,
    interactionSections,
    orbitals,
    multipoles,
    responseSections,
    charges,
    bonds,
    analysisSections,
    surfaceSections,
    vibrationSections,
    closing,
  ];
  const lines = [...title, ...parts.flatMap((part) => part(result))];
  return `${lines.map(printable).join("\n").trim()}\n`;
}

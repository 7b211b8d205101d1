// The energy, enthalpy and Gibbs energy of a reaction between ideal gases: ΔX = Σ ν X.
import { KELVIN_IN_HARTREE } from "../../../chem/units";
import type { MoleculeResult, Result } from "../../../job/result";
import type { Conditions, Thermochemistry } from "../../../surface/vibrations/results";
import { STANDARD_CONDITIONS, thermochemistry } from "../../../surface/vibrations/thermochemistry";
import { count, wavenumber } from "../../wording";
import { difference, doubtsAbout, levelDifferences, type Computed } from "../computed";

export interface Term extends Computed {
  /** ν: negative for a reactant, positive for a product. */
  readonly coefficient: number;
}

/** Hartree. All but the first need frequencies, or a lone atom. */
export interface Energies {
  readonly energy: number;
  /** With the zero-point energy. */
  readonly atZeroKelvin?: number;
  readonly enthalpy?: number;
  readonly gibbsEnergy?: number;
}

export interface Reaction {
  readonly conditions: Conditions;
  /** For one mole of each term. */
  readonly species: readonly Energies[];
  readonly change: Energies;
  /** J/(mol K). */
  readonly entropy?: number;
  /** log₁₀ K, with the pressure as the standard state. */
  readonly logK?: number;
  readonly warnings: readonly string[];
}

/** So that 0.333 of O₃ makes an atom. */
const BALANCED = 2e-3;
/** Dalton. */
const SAME_MASS = 0.05;

const nucleiOf = (molecule?: MoleculeResult) =>
  molecule?.symbols.flatMap((symbol, i) =>
    molecule.ghosts[i] ? [] : [{ symbol, mass: molecule.masses[i] }],
  ) ?? [];

function thermalOf(result: Result, conditions: Conditions): Thermochemistry | undefined {
  const { molecule, vibrations, thermochemistry: given } = result;
  const multiplicity = molecule?.multiplicity ?? 1;
  if (vibrations && given) {
    return thermochemistry({ ...vibrations, ...given, multiplicity }, conditions);
  }
  const nuclei = nucleiOf(molecule);
  if (nuclei.length !== 1) return undefined;
  const atom = { frequencies: [], rotationalConstants: [], symmetryNumber: 1, multiplicity };
  return thermochemistry({ ...atom, mass: nuclei[0].mass }, conditions);
}

const net = (terms: readonly Term[], amount: (result: Result, n: number) => number): number =>
  terms.reduce((sum, { coefficient, result }, n) => sum + coefficient * amount(result, n), 0);

const rounded = (value: number): string => `${Number(value.toFixed(3))}`.replace("-", "−");

function imbalances(terms: readonly Term[]): string[] {
  /** Both sides, in words, if they differ. */
  function sides(amount: (result: Result) => number, tolerance = BALANCED): string | undefined {
    if (Math.abs(net(terms, amount)) <= tolerance) return undefined;
    const side = (sign: number) =>
      rounded(
        sign *
          net(
            terms.filter(({ coefficient }) => sign * coefficient > 0),
            amount,
          ),
      );
    return `${side(-1)} → ${side(1)}`;
  }
  const nuclei = ({ molecule }: Result) => nucleiOf(molecule);
  const symbols = new Set(terms.flatMap(({ result }) => nuclei(result).map((n) => n.symbol)));
  const atoms = [...symbols].flatMap((symbol) => {
    const counts = sides((result) => nuclei(result).filter((n) => n.symbol === symbol).length);
    return counts ? `${symbol} ${counts}` : [];
  });
  const sum = (values: readonly number[] = []) => values.reduce((a, b) => a + b, 0);
  const charge = sides(({ molecule }) => molecule?.charge ?? 0);
  const mass = sides((result) => sum(nuclei(result).map((n) => n.mass)), SAME_MASS);
  const cores = sides(({ molecule }) => sum(molecule?.coreElectrons));
  const frozen = sides(({ correlation }) => correlation?.frozenOrbitals ?? 0);
  const active = sides(({ correlation }) => correlation?.activeSpace?.occupations.length ?? 0);
  const moving = sides(({ correlation }) => correlation?.activeSpace?.electrons ?? 0);
  return [
    atoms.length > 0 && `The atoms do not balance: ${atoms.join(", ")}.`,
    charge && `The charge does not balance: ${charge}.`,
    ...(atoms.length > 0
      ? []
      : [
          mass && `The isotopes do not balance: the mass goes ${mass} Da.`,
          cores && `The core potentials differ: they replace ${cores} electrons.`,
          frozen && `The frozen cores differ: they hold ${frozen} orbitals.`,
          active && `The active spaces differ: they hold ${active} orbitals.`,
          moving && `The active spaces differ: they hold ${moving} electrons.`,
        ]),
  ].filter((warning) => typeof warning === "string");
}

function structureDoubts({ name, result: { vibrations } }: Computed): string[] {
  const imaginary = vibrations?.frequencies.filter((frequency) => frequency < 0) ?? [];
  return [
    imaginary.length > 0 &&
      `${name} is not a minimum: it has ${count(imaginary.length, "imaginary mode")} ` +
        `(${imaginary.map(wavenumber).join(", ")} cm⁻¹), which ΔH and ΔG leave out.`,
    vibrations?.stationary === false &&
      `${name} is not at a stationary point, so its ΔH and ΔG mean little. Optimise it first.`,
  ].filter((doubt) => doubt !== false);
}

/** Truncated CI misses a larger share of the correlation in a larger molecule. */
const sizeDoubts = (terms: readonly Term[]): string[] =>
  terms.length > 2 && terms.some(({ result }) => result.method?.startsWith("CISD"))
    ? ["CISD is not size-consistent: it favours the side with more, smaller molecules. Use CCSD."]
    : [];

const conditionsInWords = ({ temperature, pressure }: Conditions): string =>
  `${temperature} K and ${pressure} atm`;

/** Every species is taken to one temperature and pressure: those `wanted`, else the first job's. */
export function react(terms: readonly Term[], wanted: Partial<Conditions> = {}): Reaction {
  const given = terms.find(({ result }) => result.thermochemistry)?.result.thermochemistry;
  const { temperature, pressure } = { ...STANDARD_CONDITIONS, ...given, ...wanted };
  const conditions = { temperature, pressure };
  const thermals = terms.map(({ result }) => thermalOf(result, conditions));
  const species = terms.map(({ result: { energy = NaN } }, n): Energies => {
    const thermal = thermals[n];
    if (!thermal) return { energy };
    return {
      energy,
      atZeroKelvin: energy + thermal.zeroPointEnergy,
      enthalpy: energy + thermal.enthalpy,
      gibbsEnergy: energy + thermal.gibbsEnergy,
    };
  });
  const lacking = new Set(terms.filter((_, n) => !thermals[n]).map(({ name }) => name));
  const thermalChange = (amount: (n: number) => number | undefined) =>
    lacking.size > 0 ? undefined : net(terms, (_, n) => amount(n) ?? NaN);
  const gibbsEnergy = thermalChange((n) => species[n].gibbsEnergy);
  const warnings = [
    ...imbalances(terms),
    ...levelDifferences(terms),
    ...sizeDoubts(terms),
    ...difference("temperatures or pressures", terms, (result) =>
      result.thermochemistry ? conditionsInWords(result.thermochemistry) : undefined,
    ).map((warning) => `${warning} All are taken to ${conditionsInWords(conditions)}.`),
    ...terms.flatMap((term) => [...doubtsAbout(term), ...structureDoubts(term)]),
    ...[...lacking].map((name) => `For ΔH and ΔG, add the step frequencies to ${name}.`),
  ];
  return {
    conditions,
    species,
    change: {
      energy: net(terms, (_, n) => species[n].energy),
      atZeroKelvin: thermalChange((n) => species[n].atZeroKelvin),
      enthalpy: thermalChange((n) => species[n].enthalpy),
      gibbsEnergy,
    },
    entropy: thermalChange((n) => thermals[n]?.entropy),
    logK: gibbsEnergy && -gibbsEnergy / (temperature * KELVIN_IN_HARTREE * Math.LN10),
    warnings: [...new Set(warnings)],
  };
}

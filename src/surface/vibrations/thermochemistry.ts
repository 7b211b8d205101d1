// An ideal gas of rigid rotors and harmonic oscillators, from its partition function q for one
// molecule: U = kT² ∂ln q/∂T, and S = k ln q + U/T. Plain arithmetic, so the page can call it.
import {
  ATMOSPHERE_IN_AU,
  DALTON_IN_ELECTRON_MASSES,
  HARTREE_IN_KJ_PER_MOL,
  HARTREE_IN_WAVENUMBERS,
  KELVIN_IN_HARTREE,
} from "../../chem/units";
import type { Conditions, ThermalTerm, Thermochemistry } from "./results";

/** A result has all of these, under `vibrations`, `thermochemistry` and `molecule`. */
export interface Gas {
  /** cm⁻¹. Imaginary ones, given as negative, are left out. */
  readonly frequencies: readonly number[];
  /** cm⁻¹: three, one for a linear molecule, or none for an atom. */
  readonly rotationalConstants: readonly number[];
  readonly mass: number;
  readonly symmetryNumber: number;
  readonly multiplicity: number;
}

export const STANDARD_CONDITIONS: Conditions = { temperature: 298.15, pressure: 1 };

/** J/(mol K). */
const GAS_CONSTANT = KELVIN_IN_HARTREE * HARTREE_IN_KJ_PER_MOL * 1000;

/** U and pV over kT; S and Cv over k. */
interface Reduced {
  readonly energy: number;
  readonly entropy: number;
  readonly heatCapacity: number;
  readonly work?: number;
}

/** Each of `freedoms` classical squares in the energy holds kT / 2. */
const classical = (freedoms: number, logQ: number): Reduced => ({
  energy: freedoms / 2,
  entropy: logQ + freedoms / 2,
  heatCapacity: freedoms / 2,
});

/** Sackur and Tetrode: q = (m kT / 2πħ²)^(3/2) kT / p, and the N! of like molecules adds 1. */
function translation({ mass }: Gas, kT: number, pressure: number): Reduced {
  const density = ((mass * DALTON_IN_ELECTRON_MASSES * kT) / (2 * Math.PI)) ** 1.5;
  const volume = kT / (pressure * ATMOSPHERE_IN_AU);
  return { ...classical(3, Math.log(density * volume) + 1), work: 1 };
}

/** q = kT / σB for a linear molecule, else √(π (kT)³ / ABC) / σ. */
function rotation({ rotationalConstants, symmetryNumber }: Gas, kT: number): Reduced {
  const [a, b, c] = rotationalConstants.map((constant) => (kT * HARTREE_IN_WAVENUMBERS) / constant);
  if (rotationalConstants.length === 0) return classical(0, 0);
  if (rotationalConstants.length === 1) return classical(2, Math.log(a / symmetryNumber));
  return classical(3, Math.log(Math.sqrt(Math.PI * a * b * c) / symmetryNumber));
}

/** q = Π e^(−x/2) / (1 − e^(−x)) with x = ħω / kT, written so that a large x does not overflow. */
function vibration(quanta: readonly number[], kT: number): Reduced {
  let [energy, entropy, heatCapacity] = [0, 0, 0];
  for (const quantum of quanta) {
    const x = quantum / kT;
    const occupation = 1 / Math.expm1(x);
    energy += x * (0.5 + occupation);
    entropy += x * occupation + Math.log1p(occupation);
    heatCapacity += x * occupation * x * (1 + occupation);
  }
  return { energy, entropy, heatCapacity };
}

export function thermochemistry(gas: Gas, { temperature, pressure }: Conditions): Thermochemistry {
  const kT = temperature * KELVIN_IN_HARTREE;
  const quanta = gas.frequencies.filter((f) => f > 0).map((f) => f / HARTREE_IN_WAVENUMBERS);
  const inUnits = ({ energy, entropy, heatCapacity, work = 0 }: Reduced): ThermalTerm => ({
    internalEnergy: kT * energy,
    enthalpy: kT * (energy + work),
    gibbsEnergy: kT * (energy + work - entropy),
    entropy: GAS_CONSTANT * entropy,
    heatCapacity: GAS_CONSTANT * heatCapacity,
  });
  const terms = {
    electronic: inUnits(classical(0, Math.log(gas.multiplicity))),
    translation: inUnits(translation(gas, kT, pressure)),
    rotation: inUnits(rotation(gas, kT)),
    vibration: inUnits(vibration(quanta, kT)),
  };
  const total = (key: keyof ThermalTerm): number =>
    Object.values(terms).reduce((sum, term) => sum + term[key], 0);
  return {
    temperature,
    pressure,
    symmetryNumber: gas.symmetryNumber,
    mass: gas.mass,
    zeroPointEnergy: quanta.reduce((sum, quantum) => sum + quantum / 2, 0),
    internalEnergy: total("internalEnergy"),
    enthalpy: total("enthalpy"),
    gibbsEnergy: total("gibbsEnergy"),
    entropy: total("entropy"),
    heatCapacity: total("heatCapacity"),
    terms,
  };
}

/** Kelvin. Below it the rotational levels lie too far apart for the classical q. */
export const coldestClassicalRotor = ({ rotationalConstants }: Pick<Gas, "rotationalConstants">) =>
  (2 * Math.max(0, ...rotationalConstants)) / HARTREE_IN_WAVENUMBERS / KELVIN_IN_HARTREE;

import type { Atom } from "../../chem/molecule";
import type { Matrix } from "../../math/matrix";
import type { Point } from "../../surface/surface";
import { polarizabilityDerivatives } from "../../surface/vibrations/intensities";
import { rotorOf, symmetryNumber } from "../../surface/vibrations/rotor";
import { type Derivatives, spectrumOf } from "../../surface/vibrations/spectrum";
import {
  coldestClassicalRotor,
  STANDARD_CONDITIONS,
  thermochemistry,
} from "../../surface/vibrations/thermochemistry";
import type { Job } from "../job";
import type { Quantity } from "../result";
import type { SpectrumResult, ThermochemistryResult } from "../vibration-results";
import { addQuantities } from "../quantities";
import { pointWith } from "./gradient";
import { substituted } from "./isotopologues";
import { surfaceOf } from "./position";
import type { StepContext } from "./step";
import type { FrequencyOptions } from "./vibration-steps";

/** Hartree/bohr. It is left by a bond that is 0.001 Å out, which shifts its stretch by 10 to 20 cm⁻¹. */
const STATIONARY_FORCE = 1e-3;

interface Analysis {
  readonly spectrum: SpectrumResult;
  readonly thermal: ThermochemistryResult;
}

/** The polarisability derivatives that go with a Hessian, for a later step at the same geometry. */
const polarizabilities = new WeakMap<Matrix, Matrix>();

async function derivativesAt(context: StepContext, point: Point, raman = false) {
  const { hessian, dipoleDerivatives: dipole } = point;
  if (!hessian || !dipole) throw new Error("The surface gave no Hessian");
  if (raman && !polarizabilities.has(hessian)) {
    const onField = (done: number, total: number): void =>
      context.report({ kind: "stage", name: `Raman field ${done + 1} of ${total}` });
    const surface = await surfaceOf(context);
    polarizabilities.set(hessian, polarizabilityDerivatives(surface, point, onField));
  }
  return { hessian, dipole, polarizability: polarizabilities.get(hessian) };
}

function analyse(
  { symmetryTolerance, molecule }: Job,
  atoms: readonly Atom[],
  derivatives: Derivatives,
  options: FrequencyOptions,
): Analysis {
  const rotor = rotorOf(atoms);
  const spectrum = spectrumOf(rotor, derivatives, symmetryTolerance);
  // `symmetry: false` takes the labels away, but must not change the entropy.
  const tolerance = symmetryTolerance === false ? undefined : symmetryTolerance;
  const gas = {
    ...spectrum,
    mass: atoms.reduce((sum, { mass, ghost }) => sum + (ghost ? 0 : mass), 0),
    symmetryNumber: options.symmetryNumber ?? symmetryNumber(rotor, tolerance),
    multiplicity: molecule.multiplicity,
  };
  const thermal = thermochemistry(gas, {
    temperature: options.temperature ?? STANDARD_CONDITIONS.temperature,
    pressure: options.pressure ?? STANDARD_CONDITIONS.pressure,
  });
  return { spectrum, thermal };
}

function quantitiesOf({ spectrum, thermal }: Analysis, energy: number): Quantity[] {
  const ofModes = (what: string, unit: string, values: readonly number[] = [], more = {}) =>
    values.map((value, k) => ({ what, index: k + 1, ...more, value, unit }));
  const { ramanActivities, depolarizationRatios: ratios = [] } = spectrum;
  // 45 a² + 4 b² is the activity 45 a² + 7 b² over 1 + ρ.
  const parallel = ramanActivities?.map((activity, k) => activity / (1 + ratios[k]));
  const { temperature, pressure } = thermal;
  return [
    ...ofModes("frequency", "cm-1", spectrum.frequencies),
    ...ofModes("ir intensity", "km/mol", spectrum.irIntensities),
    ...ofModes("raman intensity", "A4/amu", parallel, { omega: 0 }),
    ...ofModes("depolarization ratio", "1", ratios, { omega: 0 }),
    { what: "zero-point energy", value: thermal.zeroPointEnergy, unit: "hartree" },
    { what: "enthalpy", temperature, value: energy + thermal.enthalpy, unit: "hartree" },
    ...[
      { what: "gibbs energy", value: energy + thermal.gibbsEnergy, unit: "hartree" },
      { what: "entropy", value: thermal.entropy, unit: "J/(mol K)" },
    ].map((quantity) => ({ ...quantity, temperature, pressure })),
  ];
}

function largestForce({ molecule, gradient }: Point): number {
  const onNuclei = [...(gradient ?? [])].filter((_, k) => !molecule.atoms[Math.floor(k / 3)].ghost);
  return Math.max(0, ...onNuclei.map(Math.abs));
}

function warningsOf({ spectrum, thermal }: Analysis, point: Point, saddle: boolean): string[] {
  const force = largestForce(point);
  const imaginary = spectrum.frequencies.filter((frequency) => frequency < 0);
  const listed = imaginary.map((frequency) => `${(-frequency).toFixed(1)}i`).join(", ");
  const counted =
    imaginary.length === 1 ? "1 imaginary frequency" : `${imaginary.length} imaginary frequencies`;
  const coldest = coldestClassicalRotor(spectrum);
  return [
    force > STATIONARY_FORCE &&
      `The geometry is not stationary: the largest force is ${force.toPrecision(2)} hartree/bohr, ` +
        "so the frequencies and the thermochemistry mean little. Put optimize before frequencies.",
    saddle &&
      imaginary.length !== 1 &&
      `A transition state has one imaginary frequency, and this geometry has ${imaginary.length}. ` +
        "Displace it along an unwanted mode, or start from another guess.",
    !saddle &&
      imaginary.length > 0 &&
      `The geometry is not a minimum: it has ${counted} (${listed} cm⁻¹), which the ` +
        "thermochemistry leaves out. For a minimum, displace it along such a mode and optimize.",
    thermal.temperature < coldest &&
      `Below ${coldest.toPrecision(3)} K this molecule does not rotate classically, as the ` +
        "thermochemistry assumes. Its rotational terms are unreliable.",
    point.molecule.atoms.some(({ ghost }) => ghost) &&
      spectrum.frequencies.length > 0 &&
      "Ghost atoms have no mass, and stay where they are while the other atoms vibrate.",
  ].filter((warning) => warning !== false);
}

export async function runFrequencies(context: StepContext, options: FrequencyOptions) {
  const { job, state, result } = context;
  const { atoms } = state.molecule;
  const others = [options.isotopologues ?? []]
    .flat()
    .map((name) => ({ name, atoms: substituted(atoms, name) }));

  const point = await pointWith(context, 2);
  // The last step that moved the atoms sought a transition state.
  const saddle = result.optimization?.kind === "transitionState" && !result.dynamics;
  const publish = (derivatives: Derivatives): void => {
    const main = analyse(job, atoms, derivatives, options);
    const variants = others.map(({ atoms }) =>
      analyse(job, atoms, derivatives, { ...options, symmetryNumber: undefined }),
    );
    const isotopologues = variants.map(({ spectrum, thermal }, k) => ({
      name: others[k].name,
      masses: others[k].atoms.map(({ mass }) => mass),
      ...spectrum,
      thermochemistry: thermal,
    }));
    result.vibrations = {
      ...main.spectrum,
      stationary: largestForce(point) <= STATIONARY_FORCE,
      ...(others.length > 0 && { isotopologues }),
    };
    result.thermochemistry = main.thermal;
    result.warnings.push(
      ...warningsOf(main, point, saddle).filter((one) => !result.warnings.includes(one)),
    );
    [main, ...variants].forEach((analysis, k) => {
      const about = { method: job.method.family, isotopologue: k + 1 };
      addQuantities(
        result,
        quantitiesOf(analysis, point.energy).map((quantity) => ({ ...quantity, ...about })),
      );
    });
  };
  // If a field does not converge, the infrared spectrum stays in the result.
  publish(await derivativesAt(context, point));
  if (options.raman) publish(await derivativesAt(context, point, true));
}

/** Writes excited, ionised or attached states into the result, whatever method found them. */
import { HARTREE_IN_EV } from "../../chem/units";
import { addQuantities } from "../quantities";
import type { Quantity } from "../result";
import type { Excitations, StateResults, States, Transition } from "../state-results";
import type { StepContext } from "./step";

export interface StatesAsked {
  readonly field: keyof StateResults;
  readonly count: number;
  readonly spin?: "singlet" | "triplet";
}

export interface FoundState {
  /** Hartree. */
  readonly energy: number;
  readonly imaginary?: number;
  readonly strength: number;
  readonly label: string;
  readonly multiplicity?: number;
  readonly leading: Transition[];
  readonly singles?: number;
  /** What the response of a determinant adds. */
  readonly response?: {
    readonly theory: string;
    readonly velocityStrength: number;
    readonly rotatoryStrength: number;
    readonly velocityRotatoryStrength: number;
  };
}

const QUANTITIES = {
  excitations: "excitation energy",
  ionizations: "ionization energy",
  attachments: "attachment energy",
};
const SPINS: Partial<Record<number, Quantity["spin"]>> = { 1: "singlet", 3: "triplet" };

/** Hartree. An imaginary or a negative energy within this is rounding. */
const NOTICED = 1e-6;
/** With a smaller share of singles, a state would need triples to be right to 0.3 eV or so. */
const FEW_SINGLES = 0.75;

function warningsOf({ field, count }: StatesAsked, states: readonly FoundState[]): string[] {
  const about = (holds: (state: FoundState) => boolean, text: string) => {
    const energies = states.filter(holds).map(({ energy }) => (energy * HARTREE_IN_EV).toFixed(2));
    return energies.length > 0
      ? [`The ${field} at ${[...new Set(energies)].join(", ")} eV ${text}`]
      : [];
  };
  const lack =
    `These orbitals allow only ${states.length} of the ${count} ${field} that were asked for. ` +
    "A larger basis set, or no frozen core, allows more.";
  return [
    ...(states.length < count ? [lack] : []),
    ...about(
      ({ imaginary = 0 }) => imaginary > NOTICED,
      "are the real parts of complex pairs, as happens near a crossing. Their strengths and " +
        "orbitals are not reliable.",
    ),
    ...about(
      ({ energy }) => field === "excitations" && energy < -NOTICED,
      "lie below the reference, which is therefore not the ground state.",
    ),
    ...about(
      ({ singles = 1 }) => singles < FEW_SINGLES,
      "move two electrons in large part, and may be too high by 1 eV or more.",
    ),
  ];
}

const listed = (states: readonly FoundState[]): States => ({
  energies: states.map(({ energy }) => energy * HARTREE_IN_EV),
  labels: states.map(({ label }) => label),
  ...(states.some(({ multiplicity }) => multiplicity) && {
    multiplicities: states.flatMap(({ multiplicity }) => multiplicity ?? []),
  }),
  leading: states.map(({ leading }) => leading),
  ...(!states.some(({ response }) => response) && {
    singles: states.flatMap(({ singles }) => singles ?? []),
  }),
});

function strengthsOf(states: readonly FoundState[]): Omit<Excitations, keyof States> {
  const responses = states.flatMap(({ response }) => response ?? []);
  return {
    oscillatorStrengths: states.map(({ strength }) => strength),
    ...(responses.length > 0 && {
      theories: responses.map(({ theory }) => theory),
      velocityOscillatorStrengths: responses.map((one) => one.velocityStrength),
      rotatoryStrengths: responses.map((one) => one.rotatoryStrength),
      velocityRotatoryStrengths: responses.map((one) => one.velocityRotatoryStrength),
    }),
  };
}

function rotatoryQuantities({ response }: FoundState, named: Partial<Quantity>): Quantity[] {
  if (!response) return [];
  const shared = { what: "rotatory strength", ...named, unit: "1e-40 esu2 cm2" };
  return [
    { ...shared, gauge: "common-origin", value: response.rotatoryStrength },
    { ...shared, gauge: "velocity", value: response.velocityRotatoryStrength },
  ];
}

/** Those of the other spin stay, from an earlier step at this geometry. */
function merged(latest: Excitations, earlier: Excitations | undefined, multiplicity: number) {
  const others = earlier?.multiplicities?.flatMap((own, k) => (own === multiplicity ? [] : k));
  if (!earlier || !others?.length) return latest;
  const order = [
    ...others.map((k) => ({ list: earlier, k })),
    ...latest.energies.map((_, k) => ({ list: latest, k })),
  ].sort((x, y) => x.list.energies[x.k] - y.list.energies[y.k]);
  const names = Object.keys(earlier) as (keyof Excitations)[];
  const columns = names.map((name) => [name, order.map(({ list, k }) => list[name]?.[k])]);
  return Object.fromEntries(columns) as Excitations;
}

export function describeStates(
  { job, result }: StepContext,
  asked: StatesAsked,
  states: readonly FoundState[],
): void {
  const { field } = asked;
  const triplets = asked.spin === "triplet";
  if (field === "excitations") {
    result[field] = merged(
      { ...listed(states), ...strengthsOf(states) },
      result[field],
      triplets ? 3 : 1,
    );
  } else result[field] = listed(states);
  const warnings = warningsOf(asked, states);
  result.warnings.push(...warnings.filter((text) => !result.warnings.includes(text)));
  addQuantities(
    result,
    states.flatMap(({ energy, strength, multiplicity = 0 }, k): Quantity[] => {
      const [named, spin] = [{ method: job.method.family, index: k + 1 }, SPINS[multiplicity]];
      return [
        {
          what: QUANTITIES[field],
          ...named,
          ...(spin && { spin }),
          value: energy,
          unit: "hartree",
        },
        ...(field === "excitations" && !triplets
          ? [
              { what: "oscillator strength", ...named, value: strength, unit: "1" },
              ...rotatoryQuantities(states[k], named),
            ]
          : []),
      ];
    }),
  );
}

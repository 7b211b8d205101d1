import * as z from "zod/mini";
import { flag, typed, type Options, type Values, wholeNumber } from "../option";
import { isotopologueFaults } from "./isotopologues";
import { defineStep, type Step } from "./step";

const gradient = defineStep({
  keyword: "gradient",
  help: "The derivative of the energy by the position of each nucleus: minus the force on it.",
  options: {},
  needs: [],
  gives: ["wavefunction"],
  work: () => ({ gradients: 1 }),
  run: async (context) => (await import("./gradient")).runGradient(context),
});

const FREQUENCY_OPTIONS = {
  raman: flag(
    { true: "Raman activities too, for thirteen more gradients.", false: "Infrared only." },
    { help: "Static Raman activities and depolarisation ratios.", default: "false" },
  ),
  temperature: typed(z.number().check(z.gte(1e-3), z.lte(1e5)), "kelvin, from 0.001 to 100000", {
    help: "The temperature of the thermochemistry, in kelvin.",
    default: "298.15",
  }),
  pressure: typed(z.number().check(z.gte(1e-20), z.lte(1e6)), "atmospheres, from 1e-20 to 1e6", {
    help: "The pressure of the thermochemistry, in atmospheres. 1 bar is 0.986923.",
    default: "1",
  }),
  symmetryNumber: wholeNumber(1, 1000, {
    help: "The rotational symmetry number of the molecule as given.",
    default: "from the geometry and the isotopes",
  }),
  isotopologues: typed(
    z.union([z.string(), z.array(z.string())]),
    "a list of substitutions, as in [D, 2=D, 1=18O 3=T]",
    {
      help: "Other masses for the same Hessian. `D` or `13C` replaces every atom of its element, `2=D` only atom 2, and `2=D 3=D` both.",
      default: "none",
    },
  ),
} satisfies Options;

export type FrequencyOptions = Values<typeof FREQUENCY_OPTIONS>;

const frequencies = defineStep({
  keyword: "frequencies",
  help: "Harmonic vibrations with their infrared intensities, rotational constants and thermochemistry.",
  options: FREQUENCY_OPTIONS,
  needs: [],
  gives: ["wavefunction"],
  check: ({ isotopologues = [] }, { molecule }) =>
    isotopologueFaults(molecule.atoms, [isotopologues].flat()).map((message) => ({
      key: "isotopologues",
      message,
    })),
  work: ({ raman }) => ({ hessians: 1, gradients: raman ? 13 : 0 }),
  run: async (context, options) => (await import("./frequencies")).runFrequencies(context, options),
});

export const VIBRATION_STEPS: readonly Step[] = [gradient, frequencies];

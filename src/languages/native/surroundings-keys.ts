// The keys for a solvent, relativity and point charges.
import * as z from "zod/mini";
import table from "../../chem/solvents.json";
import { choice, number, typed, type Options } from "../../job/option";

export const SOLVENTS = table.solvents;

const SOLVENT_CHOICES = SOLVENTS.map(({ names: [name, ...others], dielectric, optical }) => ({
  name,
  help: `ε = ${dielectric}, optical ${optical}.${others.length > 0 ? ` Also ${others.join(", ")}.` : ""}`,
}));

export const SOLVENT_KEYS = {
  name: typed(z.string(), "the name of a solvent", { help: "It gives both constants." }),
  model: choice(
    {
      "C-PCM": "The charges on a conductor, scaled by (ε − 1)/ε.",
      "IEF-PCM": "The integral equation of a dielectric; better when ε is small.",
    },
    { help: "How the continuum answers the molecule.", default: "C-PCM" },
  ),
  dielectric: number(1, 1e9, {
    help: "The static dielectric constant ε.",
    default: "that of the named solvent",
  }),
  optical: number(1, 100, {
    help: "The optical dielectric constant, the square of the refractive index, with which the solvent answers light.",
    default: "that of the named solvent",
  }),
} satisfies Options;

export const SURROUNDINGS_KEYS = {
  solvent: {
    help: "A polarisable continuum about the molecule, for Hartree-Fock and density functionals.",
    expects: "a name, a dielectric constant, or the keys below",
    default: "none",
    choices: SOLVENT_CHOICES,
    keys: SOLVENT_KEYS,
  },
  relativity: choice(
    {
      x2c: "Spin-free exact two-component theory.",
      dkh2: "Spin-free Douglas-Kroll-Hess theory of second order.",
    },
    { help: "Scalar relativity, for basis sets that hold all electrons.", default: "none" },
  ),
  pointCharges: {
    help: "Fixed charges about the molecule: x, y, z in the molecule's `units`, then the charge in e.",
    expects: "a list, as in [[0, 0, 3, -0.8], [0, 1, 3.5, 0.4]]",
    default: "none",
  },
} satisfies Options;

/** What a solvent, relativity or point charges cannot be combined with. */
import type { Surroundings } from "../methods/surroundings/settings";
import { methodsOf, type Job } from "./job";

/** The slopes of the functions need one more than their own l. */
const HIGHEST_RELATIVISTIC_L = 5;

const MOVING_STEPS = ["optimize", "transitionState", "irc", "scan", "dynamics", "frequencies"];

const stepAmong = ({ steps }: Job, keywords: readonly string[]): string | undefined =>
  steps.map(({ step }) => step.keyword).find((keyword) => keywords.includes(keyword));

/** The step or method that solves fragments by themselves. */
const splitter = (job: Job): string | undefined =>
  stepAmong(job, ["sapt", "interaction"]) ??
  methodsOf(job).find(({ counterpoise }) => counterpoise)?.name;

function solventRefusal(job: Job): string | undefined {
  const { solvent, pointCharges } = job.scf;
  const correlated = methodsOf(job).find(({ correlation }) => correlation);
  const other = splitter(job) ?? (pointCharges && "pointCharges");
  if (other) return `A solvent is not available with ${other}. Remove one of them.`;
  if (correlated)
    return `A solvent is not available with ${correlated.name}. Use HF or a functional that is not a double hybrid.`;
  const inLight = job.steps.find(
    ({ step, options }) =>
      step.keyword === "excitations" || [options.frequency].flat().some(Boolean),
  );
  if (inLight && solvent?.optical === undefined)
    return `For ${inLight.step.keyword} the solvent needs its optical constant too. Write "solvent: {dielectric: ${solvent?.dielectric}, optical: 2}", say.`;
  return undefined;
}

function relativityRefusal(job: Job): string | undefined {
  const { basis, molecule, scf } = job;
  const [core] = basis.corePotentials;
  if (core)
    return `${scf.relativity} needs all electrons, but ${molecule.atoms[core.atom].symbol} has a core potential in ${basis.name}. Remove relativity, or use an all-electron basis set.`;
  if (basis.shells.some(({ l }) => l > HIGHEST_RELATIVISTIC_L))
    return `${scf.relativity} is not available with i functions. Use a smaller basis set.`;
  return (
    stepAmong(job, ["sapt"]) && `${scf.relativity} is not available with sapt. Remove one of them.`
  );
}

function chargesRefusal(job: Job): string | undefined {
  const moving = stepAmong(job, MOVING_STEPS);
  if (moving)
    return `pointCharges are not available with ${moving}: nothing keeps a free molecule from falling onto them. Use energy or gradient.`;
  const other = splitter(job);
  return other && `pointCharges are not available with ${other}. Remove one of them.`;
}

const REFUSALS = [
  ["solvent", solventRefusal],
  ["relativity", relativityRefusal],
  ["pointCharges", chargesRefusal],
] as const;

export const surroundingsRefusals = (job: Job): { key: keyof Surroundings; message: string }[] =>
  REFUSALS.flatMap(([key, refusalOf]) => {
    const message = job.scf[key] && refusalOf(job);
    return message ? [{ key, message }] : [];
  });

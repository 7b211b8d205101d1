// The form mirrors the text: it is read from it after each check, and changes only by changing it.
import { createStore } from "zustand/vanilla";
import { electronCount } from "../../chem/molecule";
import type { formChoices, FormValues } from "../../worker/building/read-form";
import type { Rewrite } from "../../worker/rewrite-job";
import { jobStore } from "../store/job";
import { oneAtATime } from "../store/one-at-a-time";
import { notify } from "../store/page";
import { askChecker } from "../workers/checker";
import { rewrite } from "./change-text";

interface FormState {
  readonly choices?: ReturnType<typeof formChoices>;
  /** Of the last text that could be read. */
  readonly values?: FormValues;
  /** Of the neutral molecule, if the text gives a sound one. */
  readonly electrons?: number;
  /** The text is too broken to be rewritten. */
  readonly locked: boolean;
}

export const formStore = createStore<FormState>(() => ({ locked: true }));

/** Changes that the form shows already, but the text does not yet have. */
let pending = 0;

const mirror = oneAtATime(async () => {
  const { check } = jobStore.getState();
  if (!check) return;
  const read = await askChecker(async (checker) => ({
    choices: formStore.getState().choices ?? (await checker.formChoices()),
    typed: await checker.readForm(check.job.text),
  })).catch(() => undefined);
  if (pending > 0 || check.job.text !== jobStore.getState().text) return;
  if (!read?.typed) return formStore.setState({ locked: true });
  const { molecule } = check;
  const { charge, multiplicity } = molecule ?? read.typed;
  formStore.setState({
    choices: read.choices,
    values: { ...read.typed, charge, multiplicity },
    electrons: molecule && electronCount({ ...molecule, charge: 0 }),
    locked: false,
  });
});

jobStore.subscribe(({ check }, before) => check !== before.check && mirror());
mirror();

async function change(shown: Partial<FormValues>, changes: Rewrite): Promise<void> {
  formStore.setState(({ values }) => ({ values: values && { ...values, ...shown } }));
  pending++;
  const refusal = await rewrite(changes);
  pending--;
  if (refusal) notify(refusal);
  mirror();
}

export const chooseSteps = (steps: readonly string[]): void => void change({ steps }, { steps });

export const chooseLevel = (keys: { method?: string; basis?: string }): void =>
  void change(keys, { keys });

export const chooseSpin = (multiplicity: number): void =>
  void change({ multiplicity }, { keys: { "molecule.multiplicity": multiplicity } });

/** The spin belonged to the old charge, so it goes back to its default. */
export const chooseCharge = (charge: number): void =>
  void change({ charge }, { keys: { "molecule.charge": charge, "molecule.multiplicity": null } });

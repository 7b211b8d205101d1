// The form mirrors the text: it is read from it after each check, and changes only by changing it.
import { createStore } from "zustand/vanilla";
import { electronCount, type Molecule } from "../../chem/molecule";
import type { formChoices, FormValues } from "../../worker/building/read-form";
import type { Rewrite } from "../../worker/rewrite-job";
import { jobStore } from "../store/job";
import { oneAtATime } from "../store/one-at-a-time";
import { notify } from "../store/page";
import { askChecker } from "../workers/checker";
import { rewrite } from "./change-text";
import { TASKS, type Level } from "./form-choices";
import { keysForMethod, usualActiveSpace } from "./method-keys";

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

const typedMolecule = () => jobStore.getState().check?.molecule;

function changesFor({ method, basis }: Level): Rewrite {
  const changes = method ? keysForMethod(method, formStore.getState().values, typedMolecule()) : {};
  return { ...changes, keys: { ...changes.keys, ...(basis && { basis }) } };
}

export const chooseLevel = (level: Level): void => void change(level, changesFor(level));

/** A task that the job's method or basis set cannot do brings one that can. */
export function chooseSteps(steps: readonly string[]): void {
  const task = TASKS.find((each) => each.steps.join() === steps.join());
  const level = task?.needs?.(formStore.getState().values ?? {}) ?? {};
  void change({ ...level, steps }, { ...changesFor(level), steps });
}

/** An active space that the form gave follows the number of electrons and their spin. */
function activeSpaceFor(changed: Partial<Molecule>) {
  const [molecule, given] = [typedMolecule(), formStore.getState().values?.activeSpace];
  const usual = usualActiveSpace(molecule);
  if (!molecule || given?.electrons !== usual.electrons || given.orbitals !== usual.orbitals)
    return undefined;
  const multiplicity = 1 + (electronCount({ ...molecule, ...changed }) % 2);
  return { activeSpace: usualActiveSpace({ ...molecule, multiplicity, ...changed }) };
}

export function chooseSpin(multiplicity: number): void {
  const keys = { "molecule.multiplicity": multiplicity, ...activeSpaceFor({ multiplicity }) };
  void change({ multiplicity }, { keys });
}

/** The spin belonged to the old charge, so it goes back to its default. */
export function chooseCharge(charge: number): void {
  const keys = { "molecule.charge": charge, "molecule.multiplicity": null };
  void change({ charge }, { keys: { ...keys, ...activeSpaceFor({ charge }) } });
}

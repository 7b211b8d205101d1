// What the 3D view shows.
import { createStore } from "zustand/vanilla";
import type { Molecule } from "../../chem/molecule";
import type { Subject, Surface } from "../../properties/surfaces";
import { causeOf } from "../workers/connection";
import { makeSurface } from "../workers/engines";
import { jobStore, sameJob, selectLine } from "./job";
import { oneAtATime } from "./one-at-a-time";
import { runStore } from "./run";

export type Orbital = Extract<Subject, { kind: "orbital" }>;

interface ViewState {
  /** As typed, or that of the results. */
  readonly molecule?: Molecule;
  /** The molecule is that of the results, so their surfaces and dipole fit it. */
  readonly fitsResults: boolean;
  readonly subject?: Subject;
  /** The orbital last chosen, also while another subject is shown. */
  readonly orbital?: Orbital;
  /** Set by the user, for each kind of subject. */
  readonly isovalues: Partial<Record<Subject["kind"], number>>;
  readonly surface?: Surface;
  readonly making: boolean;
  readonly failure?: string;
  readonly labels: boolean;
  readonly dipole: boolean;
  /** Up to four atoms, in the order of their clicks. */
  readonly picked: readonly number[];
}

export const viewStore = createStore<ViewState>(() => ({
  fitsResults: false,
  isovalues: {},
  making: false,
  labels: true,
  dipole: false,
  picked: [],
}));

export const sameElements = (a: Molecule, b?: Molecule): boolean =>
  a.atoms.length === b?.atoms.length &&
  a.atoms.every(({ atomicNumber }, i) => atomicNumber === b.atoms[i].atomicNumber);

const sameGeometry = (a: Molecule, b?: Molecule): boolean =>
  b !== undefined &&
  sameElements(a, b) &&
  a.atoms.every(
    ({ ghost, position }, i) =>
      ghost === b.atoms[i].ghost &&
      position.every((x, axis) => Math.abs(x - b.atoms[i].position[axis]) < 1e-6),
  );

const currentWavefunction = () => runStore.getState().outcome?.wavefunction;

function showMolecule(next: Molecule): void {
  viewStore.setState(({ molecule, picked }) => ({
    molecule: sameGeometry(next, molecule) ? molecule : next,
    fitsResults: sameGeometry(next, currentWavefunction()?.molecule),
    picked: sameElements(next, molecule) ? picked : [],
  }));
}

const updateSurface = oneAtATime(async () => {
  const { subject, isovalues } = viewStore.getState();
  const wavefunction = currentWavefunction();
  if (!subject || !wavefunction) return;
  viewStore.setState({ making: true });
  const made = await makeSurface(wavefunction, subject, isovalues[subject.kind]).then(
    (surface) => ({ surface, failure: undefined }),
    (error: unknown) => ({ surface: undefined, failure: causeOf(error) }),
  );
  const wanted = wavefunction === currentWavefunction() && viewStore.getState().subject;
  viewStore.setState({ making: false, ...(wanted && made) });
});

function setSubject(subject: Subject | undefined): void {
  performance.mark("surface-asked");
  if (subject)
    viewStore.setState({ subject, ...(subject.kind === "orbital" && { orbital: subject }) });
  else viewStore.setState({ subject, surface: undefined, failure: undefined });
  updateSurface();
}

/** A surface brings back the molecule that it belongs to. */
export function showSubject(subject: Subject | undefined): void {
  const wavefunction = currentWavefunction();
  if (subject && wavefunction) showMolecule(wavefunction.molecule);
  setSubject(subject);
}

/** Moves to a neighbouring orbital of the same spin, or to the other spin. */
export function stepOrbital(step: number, spin?: Orbital["spin"]): void {
  const { orbital } = viewStore.getState();
  const levels = orbital && runStore.getState().outcome?.result.orbitals?.[spin ?? orbital.spin];
  if (!levels) return;
  const index = Math.min(Math.max(orbital.index + step, 0), levels.energies.length - 1);
  showSubject({ kind: "orbital", spin: spin ?? orbital.spin, index });
}

/** `undefined` leaves the choice to the engine. */
export function setIsovalue(kind: Subject["kind"], isovalue: number | undefined): void {
  viewStore.setState(({ isovalues }) => ({ isovalues: { ...isovalues, [kind]: isovalue } }));
  updateSurface();
}

export const clearPicks = (): void => viewStore.setState({ picked: [] });

/** Adds the atom to the measurement, or takes it out, and selects its line. */
export function pickAtom(atom: number): void {
  const { picked, molecule } = viewStore.getState();
  if (picked.includes(atom)) {
    viewStore.setState({ picked: picked.filter((other) => other !== atom) });
    return;
  }
  viewStore.setState({ picked: picked.length < 4 ? [...picked, atom] : [atom] });
  const { check } = jobStore.getState();
  const line = check?.atomLines?.[atom];
  if (line && molecule && sameElements(molecule, check.molecule)) selectLine(line);
}

jobStore.subscribe(({ check }, before) => {
  if (check !== before.check && check?.molecule) showMolecule(check.molecule);
});

runStore.subscribe(({ outcome }, before) => {
  if (outcome === before.outcome || !outcome?.wavefunction) return;
  const { molecule, alpha } = outcome.wavefunction;
  const view = viewStore.getState();
  const homo: Orbital = {
    kind: "orbital",
    spin: "alpha",
    index: Math.max(
      alpha.occupations.findLastIndex((electrons) => electrons > 0),
      0,
    ),
  };
  // Running the same atoms again keeps the subject, so that the change can be seen.
  const again = sameElements(molecule, before.outcome?.wavefunction?.molecule);
  const exists = (subject?: Subject) =>
    subject?.kind === "orbital"
      ? outcome.result.orbitals?.[subject.spin]?.energies[subject.index] !== undefined
      : subject?.kind !== "spinDensity" || outcome.result.spinPopulations !== undefined;

  viewStore.setState({ surface: undefined, orbital: homo, ...(!again && { isovalues: {} }) });
  showMolecule(sameJob(outcome.job, jobStore.getState()) ? molecule : (view.molecule ?? molecule));
  setSubject(outcome.opening ?? (again && exists(view.subject) ? view.subject : homo));
});

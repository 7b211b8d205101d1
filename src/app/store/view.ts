// What the 3D view shows.
import { createStore } from "zustand/vanilla";
import type { Molecule } from "../../chem/molecule";
import type { Result } from "../../job/result";
import type { Frame } from "../../job/surface-results";
import type { Wavefunction } from "../../methods/wavefunction";
import type { Subject, Surface } from "../../properties/surfaces";
import { hasSpinDensity } from "../wording";
import { causeOf } from "../workers/connection";
import { makeSurface } from "../workers/engines";
import { jobStore, sameJob, selectLine } from "./job";
import { oneAtATime } from "./one-at-a-time";
import type { Path } from "./paths";
import { runStore } from "./run";

export type Orbital = Extract<Subject, { kind: "orbital" }>;

/** A frame of a path. */
export interface Visit {
  readonly path: Path;
  readonly curve: number;
  readonly index: number;
  readonly frame: Frame;
  readonly wavefunction?: Wavefunction;
}

export interface Mode {
  readonly index: number;
  /** Atoms × 3. */
  readonly vectors: readonly (readonly number[])[];
  readonly frequency: number;
  readonly label: string;
}

interface ViewState {
  /** As typed, that of the results, or that of the visit. */
  readonly molecule?: Molecule;
  /** The molecule is that of the results, so their surfaces and dipole fit it. */
  readonly fitsResults: boolean;
  readonly visit?: Visit;
  /** While the molecule of the results vibrates, no surface fits it. */
  readonly mode?: Mode;
  /** The mode, or the path of the visit. */
  readonly playing: boolean;
  readonly subject?: Subject;
  /** The orbital last chosen, also while another subject is shown. */
  readonly orbital?: Orbital;
  /** Set by the user, for each kind of subject. */
  readonly isovalues: Partial<Record<Subject["kind"], number>>;
  readonly surface?: Surface;
  /** What the surface was made from. */
  readonly source?: Wavefunction;
  readonly making: boolean;
  readonly failure?: string;
  readonly labels: boolean;
  readonly dipole: boolean;
  readonly forces: boolean;
  /** Up to four atoms, in the order of their clicks. */
  readonly picked: readonly number[];
}

export const viewStore = createStore<ViewState>(() => ({
  fitsResults: false,
  isovalues: {},
  making: false,
  labels: true,
  dipole: false,
  forces: false,
  playing: false,
  picked: [],
}));

export const sameElements = (a: Molecule, b?: Molecule): boolean =>
  a.atoms.length === b?.atoms.length &&
  a.atoms.every(({ atomicNumber }, i) => atomicNumber === b.atoms[i].atomicNumber);

export const sameGeometry = (a: Molecule, b?: Molecule): boolean =>
  b !== undefined &&
  sameElements(a, b) &&
  a.atoms.every(
    ({ ghost, position }, i) =>
      ghost === b.atoms[i].ghost &&
      position.every((x, axis) => Math.abs(x - b.atoms[i].position[axis]) < 1e-6),
  );

const currentWavefunction = () => runStore.getState().outcome?.wavefunction;

/** Whether surfaces can be drawn on the molecule as it is shown. */
export const takesSurface = ({ fitsResults, visit, mode }: ViewState): boolean =>
  visit ? visit.wavefunction !== undefined : fitsResults && !mode;

const wantedWavefunction = () => viewStore.getState().visit?.wavefunction ?? currentWavefunction();

function showMolecule(next: Molecule, { visit, mode }: Pick<ViewState, "visit" | "mode"> = {}) {
  const before = wantedWavefunction();
  viewStore.setState((view) => ({
    molecule: sameGeometry(next, view.molecule) ? view.molecule : next,
    fitsResults: !visit && sameGeometry(next, currentWavefunction()?.molecule),
    picked: sameElements(next, view.molecule) ? view.picked : [],
    visit,
    mode,
    playing: view.playing && (visit ? visit.path === view.visit?.path : mode !== undefined),
  }));
  if (wantedWavefunction() === before) return;
  // A neighbour's surface may stand in until the right one comes, so that a path does not flicker.
  if (!visit?.wavefunction) viewStore.setState({ surface: undefined });
  updateSurface();
}

export function showVisit(visit: Visit, molecule: Molecule): void {
  // A sum of functions belongs to the geometry of the results.
  if (viewStore.getState().subject?.kind === "combination") setSubject(undefined);
  showMolecule(molecule, { visit });
}

/** Goes back to the geometry of the results, at rest or in a mode. */
export function showResults(mode?: Mode): void {
  const wavefunction = currentWavefunction();
  if (wavefunction) showMolecule(wavefunction.molecule, { mode });
}

const updateSurface = oneAtATime(async () => {
  const { subject, isovalues } = viewStore.getState();
  const source = wantedWavefunction();
  if (!subject || !source) return;
  viewStore.setState({ making: true });
  const made = await makeSurface(source, subject, isovalues[subject.kind]).then(
    (surface) => ({ surface, source, failure: undefined }),
    (error: unknown) => ({ surface: undefined, failure: causeOf(error) }),
  );
  const wanted = source === wantedWavefunction() && viewStore.getState().subject;
  viewStore.setState({ making: false, ...(wanted && made) });
});

function setSubject(subject: Subject | undefined): void {
  performance.mark("surface-asked");
  if (subject)
    viewStore.setState({ subject, ...(subject.kind === "orbital" && { orbital: subject }) });
  else viewStore.setState({ subject, surface: undefined, failure: undefined });
  updateSurface();
}

/** A surface brings back the molecule of the results, unless the frame on show has orbitals. */
export function showSubject(subject: Subject | undefined): void {
  const fitsFrame = viewStore.getState().visit?.wavefunction && subject?.kind !== "combination";
  if (subject && !fitsFrame) showResults();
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
  if (check === before.check || !check?.molecule) return;
  // A job that has moved its atoms is shown where they went.
  const { outcome, live, job } = runStore.getState();
  const { visit, mode } = viewStore.getState();
  const ran = live ? job : outcome?.job;
  if (!ran || !sameJob(ran, check.job)) showMolecule(check.molecule);
  else if (!visit && !mode) showMolecule(outcome?.wavefunction?.molecule ?? check.molecule);
});

/** Such a job is about the nuclei, which a surface would hide. */
const isAboutNuclei = (result?: Result): boolean =>
  Boolean(
    result?.gradient ?? result?.optimization ?? result?.scan ?? result?.irc ?? result?.dynamics,
  );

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
  const nuclear = isAboutNuclei(outcome.result);
  const again =
    sameElements(molecule, before.outcome?.wavefunction?.molecule) &&
    nuclear === isAboutNuclei(before.outcome?.result);
  const exists = (subject?: Subject) =>
    subject?.kind === "orbital"
      ? outcome.result.orbitals?.[subject.spin]?.energies[subject.index] !== undefined
      : subject?.kind === "spinDensity"
        ? hasSpinDensity(outcome.result)
        : subject?.kind !== "combination";

  const { gradient, vibrations, optimization } = outcome.result;
  viewStore.setState({
    surface: undefined,
    subject: undefined,
    orbital: homo,
    forces: gradient !== undefined && !vibrations && !optimization,
    ...(!again && { isovalues: {} }),
  });
  const current = sameJob(outcome.job, jobStore.getState()) || before.live;
  showMolecule(current ? molecule : (view.molecule ?? molecule));
  const usual = nuclear ? undefined : homo;
  setSubject(outcome.opening ?? (again && exists(view.subject) ? view.subject : usual));
});

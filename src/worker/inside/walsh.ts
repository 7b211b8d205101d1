// The orbital energies along a path, joined into lines.
import type { Molecule } from "../../chem/molecule";
import { overlapMatrix } from "../../integrals/one-electron";
import { transposeTimes } from "../../math/algebra";
import { sliceColumns } from "../../math/matrix";
import { solveScf } from "../../methods/scf/solve";
import type { Wavefunction } from "../../methods/wavefunction";
import { followLevels } from "../../properties/follow-levels";
import { labelled, speciesOfLabel } from "../../properties/labelled";
import { lowdinRoot } from "../../properties/populations";
import { steadyOrbitals } from "../steady-orbitals";
import { checkSize } from "./limits";
import { settingOf, type JobText } from "./setting";

/** Where the orbitals of a point were not kept, they are found again. */
export interface PathPoint {
  readonly molecule: Molecule;
  readonly wavefunction?: Wavefunction;
}

/** Works outwards from one item of a list, to either end. */
const outwards = <T, U>(list: readonly T[], from: number, work: (run: T[]) => U[]): U[] => [
  ...work(list.slice(0, from + 1).reverse())
    .slice(1)
    .reverse(),
  ...work(list.slice(from)),
];

export async function walsh(
  wavefunction: Wavefunction,
  job: JobText,
  method: string,
  points: readonly PathPoint[],
) {
  checkSize(wavefunction.basis.size, "walsh");
  const { problemAt, symmetryAt } = await settingOf(wavefunction, job, method);
  let guess: Wavefunction | undefined;
  const frames = points.map(({ molecule, wavefunction }) => {
    guess = wavefunction ?? solveScf({ ...problemAt(molecule), guess }).wavefunction;
    const [symmetry, overlap] = [symmetryAt(molecule), overlapMatrix(guess.basis)];
    const root = lowdinRoot(guess.basis, overlap);
    return { ...labelled(guess, symmetry, overlap), symmetry, root };
  });

  // The irreps that hold all along the path are those of its least symmetric point. Of points with
  // one group, that is one whose orbitals break it, and so have the fewest irreps.
  const [{ reference }] = frames
    .map(({ symmetry, orbitals }, reference) => ({
      reference,
      order: symmetry.operations.length,
      irreps: new Set(orbitals.alpha.labels.map(speciesOfLabel)).size,
    }))
    .sort((a, b) => a.order - b.order || a.irreps - b.irreps);
  const steady = outwards(frames, reference, (run) =>
    steadyOrbitals(run.map((frame) => frame.wavefunction)).map((each) => each!),
  );
  const count = Math.min(...steady.map(({ alpha }) => alpha.energies.length));

  function linesOf(spin: "alpha" | "beta") {
    const { labels } = frames[reference].orbitals[spin] ?? frames[reference].orbitals.alpha;
    const orthonormal = steady.map((each, n) =>
      transposeTimes(frames[n].root, sliceColumns(each[spin].coefficients, 0, count)),
    );
    const own = labels.slice(0, count);
    const indices = outwards(orthonormal, reference, (run) =>
      followLevels(run, own.map(speciesOfLabel)),
    );
    return own.map((label, line) => ({ label, orbitals: indices.map((frame) => frame[line]) }));
  }
  return {
    frames: frames.map(({ orbitals, symmetry: { pointGroup } }, n) => ({
      orbitals,
      pointGroup,
      wavefunction: steady[n],
    })),
    /** The group in which the lines are labelled. */
    pointGroup: frames[reference].symmetry.pointGroup,
    /** Each line has the index of its orbital at every point. */
    lines: { alpha: linesOf("alpha"), beta: steady[0].restricted ? undefined : linesOf("beta") },
  };
}

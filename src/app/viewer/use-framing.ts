import { useLayoutEffect, useMemo, useRef } from "react";
import { Vector3 } from "three";
import { useStore } from "zustand";
import { distance } from "../../chem/geometry";
import type { Molecule } from "../../chem/molecule";
import type { Surface } from "../../properties/surfaces";
import { jobStore } from "../store/job";
import { sameElements } from "../store/view";
import type { CameraRig } from "./camera-rig";
import type { Model } from "./model";
import { poseStore } from "./pose";
import { tellingView } from "./telling-view";
import type { Vectors } from "./vectors";

/** Bohr around the balls: enough for a valence orbital, so that the scale seldom has to change. */
const ROOM = 2.5;
/** About the radius of a ball. */
const BALL = 0.5;

function reach({ positive, negative }: Surface, centre: Vector3): number {
  const point = new Vector3();
  let most = 0;
  for (const { positions } of [positive, negative]) {
    for (let at = 0; at < positions.length; at += 3) {
      most = Math.max(most, point.fromArray(positions, at).distanceTo(centre));
    }
  }
  return most;
}

/** An atom was added, changed or deleted: at least two others are where they were. */
function isEdit({ atoms }: Molecule, before?: Molecule): boolean {
  if (!before || Math.min(atoms.length, before.atoms.length) <= 2) return false;
  const stayed = atoms.filter(({ position }) =>
    before.atoms.some((old) => distance(position, old.position) < 1e-4),
  );
  return stayed.length >= 2;
}

interface Shown {
  readonly molecule?: Molecule;
  readonly model?: Model;
  readonly surface?: Surface;
  readonly motion?: Vectors;
  /** Of the widest frame of a path. */
  readonly pathReach?: number;
}

/**
 * Turns the camera for a new molecule or job, and again for its first surface and for each new motion
 * unless the user has turned it. Returns the radius that the view must hold.
 */
export function useFraming(rig: CameraRig, { molecule, model, surface, motion, pathReach }: Shown) {
  const seen = useRef<Shown & { withSurface: boolean; job?: string }>({ withSurface: false });

  useLayoutEffect(() => {
    if (!molecule || !model) return;
    const before = seen.current;
    const moved = molecule !== before.molecule;
    // A job opens a moment before its molecule takes the place of the last one.
    const job = moved || surface ? jobStore.getState().id : before.job;
    const akin = sameElements(molecule, before.molecule) || isEdit(molecule, before.molecule);
    const other = moved && (job !== before.job || !akin);
    const firstSurface = surface !== undefined && !before.withSurface;
    const newMotion = motion !== undefined && motion !== before.motion;
    if (other || ((firstSurface || newMotion) && !rig.handled))
      rig.reset(model.centre, tellingView(model, surface, motion));
    else if (moved) rig.centreOn(model.centre);
    seen.current = {
      molecule,
      motion,
      job,
      withSurface: surface !== undefined || (before.withSurface && !other),
    };
  }, [rig, molecule, model, surface, motion]);

  const asked = useStore(poseStore, (state) => state.asked);
  useLayoutEffect(() => {
    if (!model) return;
    if (asked) rig.assume(asked, model.centre);
    poseStore.setState({ asked: undefined, read: () => rig.poseAbout(model.centre) });
  }, [rig, model, asked]);

  return useMemo(() => {
    if (!model) return ROOM;
    const atoms = pathReach === undefined ? model.radius : pathReach + BALL;
    return Math.max(atoms + ROOM, surface ? 1.12 * reach(surface, model.centre) : 0);
  }, [model, surface, pathReach]);
}

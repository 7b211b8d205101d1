// The camera, for parts of the page that must not wait for three.js.
import { createStore } from "zustand/vanilla";

export interface Pose {
  /** A quaternion x, y, z, w. Unturned, the camera looks down the z axis, with y up. */
  readonly turn: [number, number, number, number];
  /** Bohr from the middle of the molecule to the middle of the picture. */
  readonly shift: [number, number, number];
  readonly zoom: number;
}

interface PoseState {
  /** The view takes it up as soon as it has a molecule. */
  readonly asked?: Pose;
  /** Set once there is a view. */
  readonly read?: () => Pose;
}

export const poseStore = createStore<PoseState>(() => ({}));

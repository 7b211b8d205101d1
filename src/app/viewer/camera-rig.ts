import { OrthographicCamera, Quaternion, Vector3 } from "three";
import { TrackballControls } from "three/addons/controls/TrackballControls.js";
import type { Pose } from "./pose";

/** Bohr from the camera to what it looks at; in a parallel projection it only has to be clear. */
const DISTANCE = 500;
const KEY_TURN = Math.PI / 18;
const KEY_TURNS: Record<string, readonly [number, number]> = {
  ArrowLeft: [0, 1],
  ArrowRight: [0, -1],
  ArrowUp: [1, 0],
  ArrowDown: [-1, 0],
};
const KEY_ZOOMS: Record<string, number> = { "+": 1.15, "=": 1.15, "-": 1 / 1.15 };

/** The camera and the hand on it. It outlives a lost WebGL context. */
export class CameraRig {
  readonly camera = Object.assign(new OrthographicCamera(-1, 1, 1, -1, 1, 2 * DISTANCE), {
    // Keeps react-three-fiber from setting the frustum.
    manual: true,
  });
  /** The user has chosen this view, so new results leave it alone. */
  handled = false;
  private readonly controls = Object.assign(new TrackballControls(this.camera), {
    staticMoving: true,
    rotateSpeed: 3.2,
    zoomSpeed: 2.5,
    minZoom: 0.2,
    maxZoom: 12,
    keys: ["", "", ""],
  });

  /** Listens to the element until the returned function is called. */
  connect(element: HTMLElement, onChange: () => void): () => void {
    const { controls } = this;
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: false };
    const follow = (event: PointerEvent | WheelEvent) => {
      if (event.type !== "wheel" && event.buttons === 0) return;
      this.handled = true;
      controls.update();
    };
    element.addEventListener("pointerdown", () => controls.handleResize(), options);
    controls.connect(element);
    controls.addEventListener("change", onChange);
    element.addEventListener("wheel", follow, options);
    // On the window, so as to come after the controls' own listener, which is on the document.
    const followDrag = (event: PointerEvent) => event.target === element && follow(event);
    window.addEventListener("pointermove", followDrag, options);
    element.addEventListener("keydown", (event) => this.press(event), options);
    return () => {
      listening.abort();
      controls.removeEventListener("change", onChange);
      controls.disconnect();
    };
  }

  /** Fits a sphere of this radius in a viewport of this size. */
  frame(radius: number, width: number, height: number): void {
    const scale = radius / Math.min(width, height);
    const [right, top] = [width * scale, height * scale];
    Object.assign(this.camera, { left: -right, right, top, bottom: -top });
    this.camera.updateProjectionMatrix();
    // The controls scale a pan by the distance, which a parallel projection does not.
    this.controls.panSpeed = width / DISTANCE;
  }

  /** Follows the molecule without turning. */
  centreOn(centre: Vector3): void {
    this.camera.position.add(centre).sub(this.controls.target);
    this.controls.target.copy(centre);
  }

  reset(centre: Vector3, orientation: Quaternion): void {
    const { camera, controls } = this;
    controls.target.copy(centre);
    camera.position.set(0, 0, DISTANCE).applyQuaternion(orientation).add(centre);
    camera.up.set(0, 1, 0).applyQuaternion(orientation);
    this.zoomTo(1);
    this.handled = false;
  }

  poseAbout(centre: Vector3): Pose {
    const { quaternion, zoom } = this.camera;
    const shift = this.controls.target.clone().sub(centre);
    return { turn: quaternion.toArray(), shift: shift.toArray(), zoom };
  }

  assume({ turn, shift, zoom }: Pose, centre: Vector3): void {
    this.reset(new Vector3(...shift).add(centre), new Quaternion(...turn).normalize());
    this.zoomTo(zoom);
    this.handled = true;
  }

  private zoomTo(zoom: number): void {
    const { camera, controls } = this;
    camera.zoom = Math.min(Math.max(zoom, controls.minZoom), controls.maxZoom);
    camera.updateProjectionMatrix();
    controls.update();
  }

  private press(event: KeyboardEvent): void {
    const turn = KEY_TURNS[event.key];
    const zoom = KEY_ZOOMS[event.key];
    if ((!turn && !zoom) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    this.handled = true;
    const { camera, controls } = this;
    if (turn) {
      const axis = new Vector3(...turn, 0).applyQuaternion(camera.quaternion);
      camera.position.sub(controls.target).applyAxisAngle(axis, KEY_TURN).add(controls.target);
      camera.up.applyAxisAngle(axis, KEY_TURN);
    }
    this.zoomTo(camera.zoom * (zoom ?? 1));
  }
}

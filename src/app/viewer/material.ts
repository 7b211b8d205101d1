import { ColorManagement, ShaderMaterial, type ShaderMaterialParameters } from "three";

// The shader works on colours as CSS gives them, also before there is a canvas to say so.
ColorManagement.enabled = false;

const vertexShader = /* glsl */ `
  invariant gl_Position;
  varying vec3 vNormal;
  varying vec3 vTint;
  void main() {
    #ifdef USE_INSTANCING
      vNormal = normalMatrix * mat3(instanceMatrix) * normal;
      vTint = instanceColor;
      gl_Position = projectionMatrix * modelViewMatrix * instanceMatrix * vec4(position, 1.0);
    #else
      vNormal = normalMatrix * normal;
      vTint = color;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    #endif
  }`;

const fragmentShader = /* glsl */ `
  uniform float opacity;
  uniform float relief;
  varying vec3 vNormal;
  varying vec3 vTint;
  const vec3 LIGHT = normalize(vec3(-0.45, 0.6, 0.66));
  const vec3 HALFWAY = normalize(LIGHT + vec3(0.0, 0.0, 1.0));
  void main() {
    vec3 n = normalize(vNormal);
    float rim = 1.0 - abs(n.z);
    rim *= rim;
    float shade = mix(1.0, 0.74 + 0.32 * dot(n, LIGHT), relief) * (1.0 - 0.22 * rim);
    float gloss = 0.24 * relief * relief * pow(max(dot(n, HALFWAY), 0.0), 48.0);
    gl_FragColor = vec4(vTint * shade + gloss, min(mix(opacity, 1.0, rim) + gloss, 1.0));
  }`;

interface Finish extends ShaderMaterialParameters {
  /** Below 1, light and shade alter the colour less. */
  readonly relief?: number;
}

/**
 * Lit from over the viewer's shoulder, and more opaque towards the outline, as glass is. It takes
 * its colour from the instances or the vertices. It compiles much faster than three's own.
 */
export const satin = ({ opacity = 1, relief = 1, ...options }: Finish = {}): ShaderMaterial =>
  new ShaderMaterial({
    vertexShader,
    fragmentShader,
    uniforms: { opacity: { value: opacity }, relief: { value: relief } },
    // Always, so that solid and translucent shapes share a shader program.
    transparent: true,
    ...options,
  });

/** Writes the depths that `satin` would, and no colour. */
export const depthOnly = (): ShaderMaterial =>
  satin({
    fragmentShader: "void main() { gl_FragColor = vec4(0.0); }",
    vertexColors: true,
    colorWrite: false,
  });

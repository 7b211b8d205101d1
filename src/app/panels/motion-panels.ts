// One download for the panels that a job without moving nuclei never needs.
export { PathPanel } from "../paths/path-panel";
export { SpectrumPanel } from "../vibrations/spectrum-panel";
export { ThermoPanel } from "../vibrations/thermo-panel";

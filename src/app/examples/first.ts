// Apart from the gallery, so that the first download holds only this one.
export { default as FIRST_JOB } from "./formaldehyde.yaml?raw";

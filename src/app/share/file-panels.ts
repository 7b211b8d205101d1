// One download for the panels that paint pictures.
export { AnimationPanel } from "./picture/animation-panel";
export { ReportPanel } from "./report/report-panel";

import type { ScfIteration } from "../../job/result";
import { Plot } from "../plot/plot";

/** Powers of ten. */
const [BOTTOM, TOP] = [-10, 0];
const TICKS = ["10⁰", "10⁻²", "10⁻⁴", "10⁻⁶", "10⁻⁸", "10⁻¹⁰"].map((text, n) => ({
  value: -2 * n,
  text,
}));
const LEAST_SPAN = 12;

const point = (x: number, value: number) => ({
  x,
  y: Math.min(Math.max(Math.log10(Math.abs(value)), BOTTOM), TOP),
});

export function ConvergencePlot({ iterations }: { iterations: readonly ScfIteration[] }) {
  const changes = iterations
    .slice(1)
    .map(({ iteration, energy }, i) => point(iteration, energy - iterations[i].energy));
  const gradients = iterations.map(({ iteration, gradient }) => point(iteration, gradient));
  return (
    <Plot
      title="SCF"
      note="hartree, at each iteration"
      className="convergence"
      x={{ range: [1, Math.max(iterations.length, LEAST_SPAN)], whole: true }}
      y={{ range: [BOTTOM, TOP], ticks: TICKS }}
      series={[
        { name: "Energy change", colour: "var(--muted)", points: changes, dots: "hollow" },
        { name: "Orbital gradient", colour: "var(--accent)", points: gradients, dots: "solid" },
      ]}
      sheet={() => [
        ["Iteration", "Energy, hartree", "Orbital gradient, hartree", "Solver"],
        ...iterations.map((each) => [each.iteration, each.energy, each.gradient, each.solver]),
      ]}
    />
  );
}

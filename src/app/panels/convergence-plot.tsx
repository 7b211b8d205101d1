import type { ScfIteration } from "../../job/result";
import { Plot } from "../plot/plot";
import { useEnergyUnit } from "../store/units";

/** Powers of ten. The top is that of one hartree. */
const [DEPTH, TICK_STEP] = [10, 2];
const LEAST_SPAN = 12;

const raised = (power: number): string =>
  `${power}`.replace(/./g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[+digit] ?? "⁻");

export function ConvergencePlot({ iterations }: { iterations: readonly ScfIteration[] }) {
  const { unit, perHartree } = useEnergyUnit("hartree");
  const top = Math.round(Math.log10(perHartree));
  const point = (x: number, hartree: number) => ({
    x,
    y: Math.min(Math.max(Math.log10(Math.abs(hartree) * perHartree), top - DEPTH), top),
  });
  const ticks = Array.from({ length: DEPTH / TICK_STEP + 1 }, (_, n) => {
    const value = top - TICK_STEP * n;
    return { value, text: `10${raised(value)}` };
  });
  const changes = iterations
    .slice(1)
    .map(({ iteration, energy }, i) => point(iteration, energy - iterations[i].energy));
  const gradients = iterations.map(({ iteration, gradient }) => point(iteration, gradient));
  return (
    <Plot
      title="SCF"
      note={`${unit}, at each iteration`}
      className="convergence"
      x={{ range: [1, Math.max(iterations.length, LEAST_SPAN)], whole: true }}
      y={{ range: [top - DEPTH, top], ticks }}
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

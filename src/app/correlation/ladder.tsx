// The energies that a method met on its way, and the limit of the basis set.
import { energyLadder } from "../../job/energy-ladder";
import type { Result } from "../../job/result";
import { Fact } from "../panels/facts";
import { Table } from "../panels/table";
import { rangeOf } from "../plot/axis";
import { Plot } from "../plot/plot";
import { useEnergyUnit } from "../store/units";
import { fixed } from "../wording";

type Props = { readonly result: Result };

/** Half the width of a rung, where neighbours are 1 apart. */
const REACH = 0.32;

export function Ladder({ result }: Props) {
  const total = useEnergyUnit("hartree", 6);
  const { unit, perHartree, text } = useEnergyUnit("kJ/mol", 1);
  const limit = result.extrapolation && { name: "Limit", energy: result.extrapolation.energy };
  const rungs = [...energyLadder(result), ...(limit ? [limit] : [])];
  const [first] = rungs;
  const drops = rungs.map(({ energy }) => energy - first.energy);
  const heights = drops.map((drop) => drop * perHartree);
  const sheet = () => [
    ["Method", "Total, hartree", `From ${first.name}, ${unit}`],
    ...rungs.map(({ name, energy }, n) => [name, energy, heights[n]]),
  ];
  const links = heights
    .slice(1)
    .flatMap((y, n) => [{ x: n + REACH, y: heights[n] }, { x: n + 1 - REACH, y }, null]);
  return (
    <>
      <Plot
        title="Energy ladder"
        note={result.basis?.name}
        x={{
          range: [-0.5, rungs.length - 0.5],
          ticks: rungs.map(({ name }, value) => ({ value, text: name })),
        }}
        y={{ label: `From ${first.name}, ${unit}`, range: rangeOf(heights, 0.12) }}
        series={[{ colour: "var(--faint)", dashes: "2 2.5", points: links }]}
        sheet={sheet}
        backdrop={({ x, y }) =>
          rungs.map((rung, n) => (
            <g key={n} transform={`translate(0 ${y(heights[n])})`}>
              <line
                className={rung === limit ? "rung limit" : "rung"}
                x1={x(n - REACH)}
                x2={x(n + REACH)}
              />
              <text className="value" x={x(n)} y={-7} textAnchor="middle">
                {text(drops[n])}
              </text>
            </g>
          ))
        }
      />
      <Table
        title="Energies by method"
        className="roomy-second"
        columns={[
          "Method",
          `Total,\n${total.unit}`,
          `From ${first.name},\n${unit}`,
          `Step,\n${unit}`,
        ]}
        sheet={sheet}
        rows={rungs.map(({ name, energy }, n) => [
          name,
          total.text(energy),
          n > 0 && text(drops[n], true),
          n > 0 && text(drops[n] - drops[n - 1], true),
        ])}
      />
      {result.correlation && result.functional && (
        <p className="footnote">In a double hybrid, the SCF is only one part of the energy.</p>
      )}
      {result.method?.endsWith("-CP") && (
        <p className="footnote">
          These are energies of the complex, before the counterpoise correction.
        </p>
      )}
    </>
  );
}

export function Extrapolation({ result: { extrapolation } }: Props) {
  const { unit, text } = useEnergyUnit("hartree", 6);
  if (!extrapolation) return null;
  const rows = [...extrapolation.bases, { ...extrapolation, name: "Limit" }];
  return (
    <>
      <Table
        title="Basis-set limit"
        unit={unit}
        className="with-total dense"
        columns={["Basis", "SCF", "Correlation", "Total"]}
        rows={rows.map(({ name, scf, correlation }) => [
          name,
          ...[scf, correlation, scf + correlation].map((energy) => text(energy)),
        ])}
      />
      <p className="footnote">
        An estimate from two sets. As the set grows (X = 2 for DZ, 3 for TZ), the error of the SCF
        falls exponentially, but that of the correlation energy only as X⁻³.
      </p>
    </>
  );
}

/** Rules of thumb for closed shells, from the papers that define the two. */
const DOUBTFUL_ABOVE = { t1: 0.02, d1: 0.05 };

export function Diagnostics({ result }: Props) {
  const { diagnostics } = result.correlation ?? {};
  if (!diagnostics) return null;
  const keys = ["t1", "d1"] as const;
  const high = keys.some((key) => diagnostics[key] > DOUBTFUL_ABOVE[key]);
  return (
    <>
      <dl className="facts">
        {keys.map((key) => (
          <Fact key={key} name={`${key.toUpperCase()} diagnostic`}>
            {fixed(diagnostics[key], 4)}{" "}
            <small>
              {diagnostics[key] > DOUBTFUL_ABOVE[key] ? "above" : "within"} {DOUBTFUL_ABOVE[key]}
            </small>
          </Fact>
        ))}
      </dl>
      <p className="footnote">
        They tell how far correlation moves the orbitals: T1 on average, D1 at worst.{" "}
        {high
          ? "One determinant may be a poor start here; compare with CASSCF."
          : "Small values speak for one determinant as a start, unless an amplitude is large."}
        {(result.molecule?.multiplicity ?? 1) > 1 &&
          " The limits are for closed shells, and radicals often exceed them."}
      </p>
    </>
  );
}

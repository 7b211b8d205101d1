// What holds the fragments of a complex together.
import { useMemo } from "react";
import { add, norm, ORIGIN, scale, subtract } from "../../chem/geometry";
import type { Molecule } from "../../chem/molecule";
import type { Result } from "../../job/result";
import { Energy, Fact } from "../panels/facts";
import { Table } from "../panels/table";
import { rangeOf } from "../plot/axis";
import { Plot } from "../plot/plot";
import { useEnergyUnit } from "../store/units";
import { useFigures, type Figure } from "../viewer/figure-store";
import { Formula } from "../widgets/notation";
import { atomName } from "../wording";

type Props = { readonly result: Result };

const COMPONENTS = {
  electrostatics: "Electrostatics",
  exchange: "Exchange",
  induction: "Induction",
  dispersion: "Dispersion",
  energy: "Total",
};

/** Half the thickness of a bar, in pixels. */
const BAR = 8;

export function SaptBars({ result: { sapt } }: Props) {
  const { unit, perHartree, text } = useEnergyUnit("kJ/mol", 3);
  if (!sapt) return null;
  const bars = (Object.keys(COMPONENTS) as (keyof typeof COMPONENTS)[]).map((key) => ({
    key,
    name: COMPONENTS[key],
    energy: sapt[key],
    length: sapt[key] * perHartree,
  }));
  const sheet = () => [
    ["Component", "hartree", unit],
    ...bars.map(({ name, energy, length }) => [name, energy, length]),
  ];
  const lengths = bars.map(({ length }) => length);
  const reach = Math.max(...lengths.map(Math.abs));
  return (
    <>
      <Plot
        title="SAPT0"
        className="bars"
        note="attraction to the left"
        x={{ label: unit, range: rangeOf([...lengths, -0.6 * reach, 0.6 * reach], 0.03) }}
        y={{
          range: [bars.length - 0.5, -0.5],
          ticks: bars.map(({ name }, value) => ({ value, text: name })),
        }}
        series={[]}
        sheet={sheet}
        backdrop={({ x, y }) => (
          <>
            <line className="rule" x1={x(0)} x2={x(0)} y1={y(-0.5)} y2={y(bars.length - 0.5)} />
            {bars.map(({ key, energy, length }, n) => (
              <g key={key} transform={`translate(0 ${y(n)})`}>
                <rect
                  className={key === "energy" ? "total" : length < 0 ? "attracts" : "repels"}
                  x={Math.min(x(0), x(length))}
                  y={-BAR}
                  width={Math.abs(x(length) - x(0))}
                  height={2 * BAR}
                />
                <text
                  className="value"
                  x={x(0) + (length < 0 ? 6 : -6)}
                  y={4}
                  textAnchor={length < 0 ? "start" : "end"}
                >
                  {text(energy, true)}
                </text>
              </g>
            ))}
          </>
        )}
      />
      <Table
        title="SAPT0 components"
        className="with-total"
        columns={["Component", unit]}
        sheet={sheet}
        rows={bars.map(({ name, energy }) => [name, text(energy, true)])}
      />
      <p className="footnote">
        Electrostatics acts between the undisturbed charges. Exchange is the price of overlap. In
        induction each fragment polarises the other, and in dispersion their electrons move in step.
      </p>
    </>
  );
}

export function InteractionEnergies({ result: { interaction, scf } }: Props) {
  const { unit, text } = useEnergyUnit("kJ/mol", 3);
  if (!interaction) return null;
  const rows = Object.entries(interaction.methods).map(([key, { energy, uncorrected }]) => ({
    name: key === "scf" ? (scf?.reference ?? "SCF") : key.toUpperCase(),
    energies: [uncorrected, energy, uncorrected - energy],
  }));
  const columns = ["Method", "Uncorrected", "Counterpoise", "BSSE"];
  return (
    <>
      <Table
        title="Interaction energy"
        unit={unit}
        columns={columns}
        rows={rows.map(({ name, energies }) => [name, ...energies.map((e) => text(e, true))])}
      />
      <p className="footnote">
        The complex less its fragments; negative means bound. In the complex each fragment borrows
        the functions of the others, which feigns attraction: the basis-set superposition error,
        BSSE. The counterpoise correction lends them to the lone fragments too.
      </p>
    </>
  );
}

export function Fragments({ result: { fragments = [], molecule, interaction, method } }: Props) {
  return (
    <dl className="facts">
      {interaction && (
        <Fact name={`${method}, with counterpoise`}>
          <Energy hartree={interaction.energy} usual="kJ/mol" decimals={3} />
        </Fact>
      )}
      {fragments.map((fragment, n) => (
        <Fact key={n} name={`Fragment ${n + 1}`}>
          <Formula {...fragment} />{" "}
          <small>
            {fragment.atoms.map((a) => atomName(molecule?.symbols[a - 1] ?? "", a - 1)).join(" ")}
          </small>
        </Fact>
      ))}
    </dl>
  );
}

/** Names each fragment in the 3D view, on the side of the complex where it lies. */
export function FragmentMarks({ result: { fragments }, molecule }: Props & { molecule: Molecule }) {
  const figures = useMemo(() => {
    const mean = (points: (typeof ORIGIN)[]) =>
      scale(points.reduce(add, ORIGIN), 1 / points.length);
    const centres = (fragments ?? []).map(({ atoms }) =>
      mean(atoms.map((atom) => molecule.atoms[atom - 1].position)),
    );
    const center = mean(centres);
    return centres.map((own, n): Figure => {
      const [outward, label] = [subtract(own, center), `Fragment ${n + 1}`];
      return norm(outward) < 0.5
        ? { kind: "point", center: own, direction: [0, 0, 1], label }
        : { kind: "direction", center, direction: scale(outward, 1 / norm(outward)), label };
    });
  }, [fragments, molecule]);
  useFigures(molecule, figures);
  return null;
}

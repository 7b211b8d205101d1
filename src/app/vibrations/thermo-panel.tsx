import { HARTREE_IN_KJ_PER_MOL, WAVENUMBER_IN_GHZ } from "../../chem/units";
import type { Result } from "../../job/result";
import type { ThermalTerm, ThermochemistryResult } from "../../job/vibration-results";
import { coldestClassicalRotor, thermochemistry } from "../../surface/vibrations/thermochemistry";
import { Amount, Fact } from "../panels/facts";
import { Table } from "../panels/table";
import { NumberField } from "../widgets/number-field";
import { Segments } from "../widgets/segments";
import { fixed } from "../wording";
import { adjust, speciesOf, useSettings } from "./settings";

const COLUMNS: [key: keyof ThermalTerm, heading: string, factor: number][] = [
  ["internalEnergy", "U\nkJ/mol", HARTREE_IN_KJ_PER_MOL],
  ["enthalpy", "H\nkJ/mol", HARTREE_IN_KJ_PER_MOL],
  ["gibbsEnergy", "G\nkJ/mol", HARTREE_IN_KJ_PER_MOL],
  ["entropy", "S\nJ/(mol K)", 1],
  ["heatCapacity", "Cv\nJ/(mol K)", 1],
];

function Terms({ thermal }: { thermal: ThermochemistryResult }) {
  const { electronic, translation, rotation, vibration } = thermal.terms;
  const rows = Object.entries({
    Electronic: electronic,
    Translation: translation,
    Rotation: rotation,
    Vibration: vibration,
    Total: thermal,
  });
  return (
    <Table
      title="Thermochemistry"
      unit="above the electronic energy"
      className="with-total"
      columns={["Term", ...COLUMNS.map(([, heading]) => heading)]}
      rows={rows.map(([name, term]) => [
        name,
        ...COLUMNS.map(([key, , factor]) => fixed(term[key] * factor, 2)),
      ])}
      sheet={() => [
        ["Term", ...COLUMNS.map(([, heading]) => heading.replace("\n", ", ")), "T, K", "p, atm"],
        ...rows.map(([name, term]) => [
          name,
          ...COLUMNS.map(([key, , factor]) => term[key] * factor),
          ...[thermal.temperature, thermal.pressure],
        ]),
      ]}
    />
  );
}

function RotationalConstants({ constants }: { constants: readonly number[] }) {
  if (constants.length === 0) return null;
  return (
    <Table
      title="Rotational constants"
      columns={["", ...(constants.length === 1 ? ["B"] : ["A", "B", "C"])]}
      rows={[
        ["cm⁻¹", ...constants.map((constant) => fixed(constant, 5))],
        ["GHz", ...constants.map((constant) => fixed(constant * WAVENUMBER_IN_GHZ, 4))],
      ]}
    />
  );
}

export function ThermoPanel({ result }: { result: Result }) {
  const { isotopologue, conditions } = useSettings();
  const all = speciesOf(result);
  const species = all[isotopologue] ?? all[0];
  const { energy = NaN, molecule } = result;
  const { temperature, pressure } = { ...species.thermochemistry, ...conditions };
  const gas = { ...species, ...species.thermochemistry, multiplicity: molecule?.multiplicity ?? 1 };
  const thermal = thermochemistry(gas, { temperature, pressure });
  const coldest = coldestClassicalRotor(species);
  const totals = {
    "Energy at 0 K": thermal.zeroPointEnergy,
    Enthalpy: thermal.enthalpy,
    "Gibbs energy": thermal.gibbsEnergy,
  };
  return (
    <div className="report">
      <div className="controls">
        <NumberField
          label="Temperature"
          unit="K"
          value={temperature}
          range={[0.001, 100_000]}
          step={10}
          onChange={(temperature) => adjust({ conditions: { ...conditions, temperature } })}
        />
        <NumberField
          label="Pressure"
          unit="atm"
          value={pressure}
          range={[1e-20, 1e6]}
          step={0.1}
          onChange={(pressure) => adjust({ conditions: { ...conditions, pressure } })}
        />
        <Segments
          label="Isotopologue"
          names={all.map(({ name }) => name)}
          current={isotopologue}
          onChoose={(n) => adjust({ isotopologue: n })}
        />
      </div>
      {temperature < coldest && (
        <p className="strip caution" role="status">
          Below {coldest.toPrecision(3)} K the rotation is not classical: its terms are unreliable.
        </p>
      )}
      <Terms thermal={thermal} />
      <dl className="facts">
        <Fact name="Zero-point energy">
          <Amount
            value={thermal.zeroPointEnergy * HARTREE_IN_KJ_PER_MOL}
            decimals={2}
            unit="kJ/mol"
          />
        </Fact>
        {Object.entries(totals).map(([name, above]) => (
          <Fact key={name} name={name}>
            <Amount value={energy + above} decimals={6} unit="hartree" />
          </Fact>
        ))}
        <Fact name="Symmetry number">{thermal.symmetryNumber}</Fact>
        <Fact name="Mass">
          <Amount value={thermal.mass} decimals={4} unit="Da" />
        </Fact>
      </dl>
      <RotationalConstants constants={species.rotationalConstants} />
      <p className="footnote">
        An ideal gas of rigid rotors and harmonic oscillators. Frequencies are not scaled, and
        imaginary ones are left out. The vibrational term holds the zero-point energy.
      </p>
    </div>
  );
}

import { WAVENUMBER_IN_GHZ } from "../../chem/units";
import type { Result } from "../../job/result";
import type { ThermalTerm, ThermochemistryResult } from "../../job/vibration-results";
import { coldestClassicalRotor, thermochemistry } from "../../surface/vibrations/thermochemistry";
import { Amount, Energy, Fact } from "../panels/facts";
import { Table } from "../panels/table";
import { useEnergyUnit } from "../store/units";
import { Segments } from "../widgets/segments";
import { fixed } from "../wording";
import { ConditionFields } from "./condition-fields";
import { adjust, speciesOf, useSettings } from "./settings";

type Column = [key: keyof ThermalTerm, heading: string, isEnergy?: boolean];

function Terms({ thermal }: { thermal: ThermochemistryResult }) {
  const { unit, perHartree, text } = useEnergyUnit("kJ/mol", 2);
  const columns: Column[] = [
    ["internalEnergy", `U\n${unit}`, true],
    ["enthalpy", `H\n${unit}`, true],
    ["gibbsEnergy", `G\n${unit}`, true],
    ["entropy", "S\nJ/(mol K)"],
    ["heatCapacity", "Cv\nJ/(mol K)"],
  ];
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
      columns={["Term", ...columns.map(([, heading]) => heading)]}
      rows={rows.map(([name, term]) => [
        name,
        ...columns.map(([key, , isEnergy]) => (isEnergy ? text(term[key]) : fixed(term[key], 2))),
      ])}
      sheet={() => [
        ["Term", ...columns.map(([, heading]) => heading.replace("\n", ", ")), "T, K", "p, atm"],
        ...rows.map(([name, term]) => [
          name,
          ...columns.map(([key, , isEnergy]) => term[key] * (isEnergy ? perHartree : 1)),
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
        <ConditionFields
          {...{ temperature, pressure }}
          onChange={(change) => adjust({ conditions: { ...conditions, ...change } })}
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
          <Energy hartree={thermal.zeroPointEnergy} usual="kJ/mol" decimals={2} />
        </Fact>
        {Object.entries(totals).map(([name, above]) => (
          <Fact key={name} name={name}>
            <Energy hartree={energy + above} usual="hartree" decimals={6} />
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

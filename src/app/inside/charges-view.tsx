import { add, norm, ORIGIN, scale, subtract, centerOfMass } from "../../chem/geometry";
import { DEBYE_PER_AU } from "../../chem/units";
import { Amount, Energy, Fact } from "../panels/facts";
import { Table } from "../panels/table";
import { fixed } from "../wording";
import { atomNames, useShown, Waiting, type ViewProps } from "./parts";
import { useAnswer } from "./use-answer";

export function ChargesView({ result, wavefunction }: ViewProps) {
  const reply = useAnswer("charges", wavefunction, []);
  useShown({ kind: "potential" });
  if (!reply.answer) return <Waiting {...reply} />;

  const { charges, points, misfit, potential } = reply.answer;
  const { molecule } = wavefunction;
  // A correlated method without a density has neither charges nor a dipole that go with this fit.
  const own = result.charges;
  const centre = centerOfMass(molecule);
  const dipoleOf = (q: readonly number[]) =>
    molecule.atoms
      .map(({ position }, a) => scale(subtract(position, centre), q[a]))
      .reduce(add, ORIGIN);
  const kinds = own ? [charges, own.mulliken, own.lowdin] : [charges];
  return (
    <>
      <Table
        title="ESP charges"
        unit="e"
        className="with-total"
        columns={["Atom", "ESP", "Mulliken", "Löwdin"].slice(0, kinds.length + 1)}
        rows={[
          ...atomNames(molecule).map((name, a) => [
            name,
            ...kinds.map((q) => fixed(q[a], 3, true)),
          ]),
          ["Dipole, D", ...kinds.map((q) => fixed(norm(dipoleOf(q)) * DEBYE_PER_AU, 3))],
        ]}
      />
      <dl className="facts">
        {own && (
          <Fact name="Dipole of the wavefunction">
            <Amount
              value={Math.hypot(...(result.dipole ?? [])) * DEBYE_PER_AU}
              decimals={3}
              unit="D"
            />
          </Fact>
        )}
        <Fact name="Potential, root mean square">
          <Energy hartree={potential} usual="kJ/mol" decimals={1} />
        </Fact>
        <Fact name="Misfit, root mean square">
          <Energy hartree={misfit} usual="kJ/mol" decimals={1} />
        </Fact>
      </dl>
      <p className="footnote">
        Charges on the nuclei that best give the electrostatic potential at {points} points, from
        1.4 to 2 van der Waals radii out. The fit says little about an atom that lies deep inside.
      </p>
    </>
  );
}

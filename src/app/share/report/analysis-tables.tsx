// What the steps that look into the wavefunction gave.
import type { Result } from "../../../job/result";
import { Table } from "../../panels/table";
import { SymmetrySymbol } from "../../widgets/notation";
import { atomName, fixed } from "../../wording";

const LEAST_OCCUPATION = 0.001;

export function AnalysisTables({ result }: { result: Result }) {
  const { molecule, charges, localizedOrbitals, naturalOrbitals } = result;
  return (
    <div className="report">
      {molecule && charges?.esp && (
        <Table
          title="ESP charges"
          unit="e"
          columns={["Atom", "Charge"]}
          rows={charges.esp.map((q, i) => [atomName(molecule.symbols[i], i), fixed(q, 4, true)])}
        />
      )}
      {localizedOrbitals && (
        <Table
          title="Localised orbitals"
          columns={["Orbital", "Spin", "Energy, hartree", "Spread, Å"]}
          rows={localizedOrbitals.orbitals.map(({ name, spin, energy, spread }) => [
            name,
            spin,
            fixed(energy, 5),
            fixed(spread, 3),
          ])}
        />
      )}
      {naturalOrbitals && (
        <Table
          title="Natural orbitals"
          unit={`above ${LEAST_OCCUPATION}`}
          columns={["Orbital", "Electrons"]}
          rows={naturalOrbitals.occupations
            .filter((electrons) => electrons > LEAST_OCCUPATION)
            .map((electrons, n) => [
              <SymmetrySymbol key="label" text={naturalOrbitals.labels[n]} />,
              fixed(electrons, 5),
            ])}
        />
      )}
    </div>
  );
}

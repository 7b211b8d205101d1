import type { ReactNode } from "react";
import { BOHR_IN_ANGSTROM, DEBYE_PER_AU, HARTREE_IN_EV } from "../../chem/units";
import type { Result, ScfResult } from "../../job/result";
import { SymmetrySymbol } from "../widgets/notation";
import { count, fixed } from "../wording";
import { AtomTable, BondTable } from "./atom-tables";
import { Table } from "./table";

const AXES = ["x", "y", "z"];
const FUNCTIONS = {
  spherical: "spherical",
  cartesian: "Cartesian",
  mixed: "spherical and Cartesian",
};

function Fact({ name, children }: { name: string; children: ReactNode }) {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}

const Amount = ({ value, decimals, unit }: { value: number; decimals: number; unit: string }) => (
  <>
    {fixed(value, decimals)} <small>{unit}</small>
  </>
);

function stabilityInWords({ stability }: ScfResult): string {
  if (!stability) return "not checked";
  return stability.stable ? "stable" : "unstable: a lower solution exists";
}

/** Between the highest occupied and the lowest empty orbital of either spin. */
function frontierGap({ orbitals }: Result): number | undefined {
  const energies = (occupied: boolean) =>
    [orbitals?.alpha, orbitals?.beta].flatMap(
      (spin) => spin?.energies.filter((_, i) => spin.occupations[i] > 0 === occupied) ?? [],
    );
  const gap = Math.min(...energies(false)) - Math.max(...energies(true));
  return Number.isFinite(gap) ? gap : undefined;
}

function Facts({ result }: { result: Result }) {
  const { energy, energies, molecule, basis, scf, dipole } = result;
  const gap = frontierGap(result);
  return (
    <dl className="facts">
      {energy !== undefined && (
        <Fact name="Total energy">
          <Amount value={energy} decimals={8} unit="hartree" />
        </Fact>
      )}
      {energies && (
        <Fact name="Nuclear repulsion">
          <Amount value={energies.nuclearRepulsion} decimals={8} unit="hartree" />
        </Fact>
      )}
      {gap !== undefined && (
        <Fact name="HOMO–LUMO gap">
          <Amount value={gap * HARTREE_IN_EV} decimals={2} unit="eV" />
        </Fact>
      )}
      {dipole && (
        <Fact name="Dipole moment">
          <Amount value={Math.hypot(...dipole) * DEBYE_PER_AU} decimals={3} unit="debye" />
        </Fact>
      )}
      {molecule && (
        <>
          <Fact name="Point group">
            <SymmetrySymbol text={molecule.pointGroup} />
          </Fact>
          <Fact name="Electrons">{molecule.electrons}</Fact>
          <Fact name="Charge, multiplicity">
            {fixed(molecule.charge, 0, true)}, {molecule.multiplicity}
          </Fact>
        </>
      )}
      {basis && (
        <Fact name="Basis">
          {count(basis.size, "function")}, {FUNCTIONS[basis.functions]}
        </Fact>
      )}
      {scf && molecule && (
        <>
          <Fact name="⟨S²⟩">
            {fixed(scf.spinSquared, 4)}{" "}
            <small>(pure: {(molecule.multiplicity ** 2 - 1) / 4})</small>
          </Fact>
          <Fact name="Stability">{stabilityInWords(scf)}</Fact>
        </>
      )}
    </dl>
  );
}

export function Summary({ result }: { result: Result }) {
  const { molecule, charges, spinPopulations, bondOrders, dipole, quadrupole } = result;
  const cells = (row: number[], scale: number) => row.map((value) => fixed(value * scale, 4));
  return (
    <div className="summary">
      <Facts result={result} />
      {molecule && charges && (
        <AtomTable title="Charges" unit="e" molecule={molecule} values={charges} />
      )}
      {molecule && spinPopulations && (
        <AtomTable
          title="Spin populations"
          unit="α − β"
          molecule={molecule}
          values={spinPopulations}
        />
      )}
      {molecule && bondOrders && <BondTable molecule={molecule} orders={bondOrders.mayer} />}
      {dipole && (
        <Table
          title="Dipole"
          unit="from − to +, about the centre of mass"
          columns={["", ...AXES]}
          rows={[
            ["debye", ...cells(dipole, DEBYE_PER_AU)],
            ["a.u.", ...cells(dipole, 1)],
          ]}
        />
      )}
      {quadrupole && (
        <Table
          title="Quadrupole"
          unit="debye Å, traceless, about the centre of mass"
          columns={["", ...AXES]}
          rows={quadrupole.map((row, i) => [
            AXES[i],
            ...cells(row, DEBYE_PER_AU * BOHR_IN_ANGSTROM),
          ])}
        />
      )}
    </div>
  );
}

import { BOHR_IN_ANGSTROM, DEBYE_PER_AU, HARTREE_IN_KJ_PER_MOL } from "../../chem/units";
import type { Result, ScfResult } from "../../job/result";
import { surroundingsInWords } from "../../job/surroundings-results";
import { useEnergyUnit } from "../store/units";
import { SymmetrySymbol } from "../widgets/notation";
import { count, fixed, frontierEnergies } from "../wording";
import { AtomTable, BondTable } from "./atom-tables";
import { Amount, Energy, Fact } from "./facts";
import { PolarizabilityTable } from "./polarizability-table";
import { Table } from "./table";
import { VectorTable } from "./vector-table";

const AXES = ["x", "y", "z"];
const FUNCTIONS = {
  spherical: "spherical",
  cartesian: "Cartesian",
  mixed: "spherical and Cartesian",
};

function exchangeInWords(functional: NonNullable<Result["functional"]>): string {
  const { exactExchange, longRangeExchange, omega } = functional;
  const percent = (share: number) => `${Number((100 * share).toFixed(2))}%`;
  if (!longRangeExchange) return exactExchange ? percent(exactExchange) : "none";
  const far = percent(exactExchange + longRangeExchange);
  return `${percent(exactExchange)} near, ${far} far; ω = ${omega}`;
}

/** What went into the energy besides the basis set. */
function Theory({ result }: { result: Result }) {
  const { functional, densityFitting, molecule, scf } = result;
  const cores = molecule?.coreElectrons?.flatMap((n, atom) =>
    n > 0 ? [`${molecule.symbols[atom]} (${n} electrons)`] : [],
  );
  return (
    <>
      {functional && (
        <>
          <Fact name="Functional">
            {result.method}, {scf?.reference}
            <small className="parts">
              {Object.entries(functional.parts)
                .map(([part, weight]) => `${Number(weight.toFixed(6))}\u00a0${part}`)
                .join(" + ")}
            </small>
          </Fact>
          <Fact name="Exact exchange">{exchangeInWords(functional)}</Fact>
          <Fact name="Grid">{functional.grid}</Fact>
        </>
      )}
      {densityFitting && (
        <Fact name="Fitting set">
          {densityFitting.scf}, {count(densityFitting.size, "function")}
        </Fact>
      )}
      {cores && <Fact name="Core potentials">{[...new Set(cores)].join(", ")}</Fact>}
      {surroundingsInWords(result).map(([name, words]) => (
        <Fact key={name} name={name}>
          {words}
        </Fact>
      ))}
    </>
  );
}

function Correlation({
  result: { correlation, energies, scf, functional, method },
}: {
  result: Result;
}) {
  if (!correlation || !energies) return null;
  const { frozenOrbitals, integrals, activeSpace } = correlation;
  const own = energies[method?.toLowerCase() ?? ""];
  return (
    <>
      <Fact name={functional ? "SCF part" : `${scf?.reference} energy`}>
        <Energy hartree={energies.scf} usual="hartree" decimals={8} />
      </Fact>
      {own !== undefined && (
        <Fact name="Beyond the SCF">
          <Energy hartree={own - energies.scf} usual="hartree" decimals={8} />
        </Fact>
      )}
      <Fact name="Frozen core">{frozenOrbitals ? count(frozenOrbitals, "orbital") : "none"}</Fact>
      {activeSpace && (
        <Fact name="Active space">
          {count(activeSpace.electrons, "electron")} in{" "}
          {count(activeSpace.occupations.length, "orbital")}
        </Fact>
      )}
      <Fact name="Integrals for correlation">{integrals}</Fact>
    </>
  );
}

function stabilityInWords({ stability }: ScfResult): string {
  if (!stability) return "not checked";
  if (!stability.stable) return "unstable: a lower solution exists";
  return (stability.unrestricted ?? 0) < 0
    ? "stable, but an unrestricted solution is lower"
    : "stable";
}

function Facts({ result }: { result: Result }) {
  const { energy, energies, molecule, basis, scf, dipole } = result;
  const { homo, lumo } = frontierEnergies(result);
  const ofScf = result.correlation ? ` of ${scf?.reference}` : "";
  const chosen = useEnergyUnit("hartree").unit !== "hartree";
  return (
    <dl className="facts">
      {energy !== undefined && (
        <Fact name="Total energy">
          <Energy hartree={energy} usual="hartree" decimals={8} />
        </Fact>
      )}
      <Correlation result={result} />
      {energies && (
        <Fact name="Nuclear repulsion">
          <Energy hartree={energies.nuclearRepulsion} usual="hartree" decimals={8} />
        </Fact>
      )}
      {energies?.dispersion !== undefined && (
        <Fact name="Dispersion energy">
          <Energy hartree={energies.dispersion} usual="hartree" decimals={8} />
          <small className="parts">
            {!chosen && `${fixed(energies.dispersion * HARTREE_IN_KJ_PER_MOL, 2)} kJ/mol, `}
            included in the total
          </small>
        </Fact>
      )}
      {homo !== undefined && lumo !== undefined && (
        <Fact name={`HOMO–LUMO gap${ofScf}`}>
          <Energy hartree={lumo - homo} usual="eV" decimals={2} />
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
      <Theory result={result} />
      {scf && molecule && (
        <>
          <Fact name={`⟨S²⟩${ofScf}`}>
            {fixed(scf.spinSquared, 4)}{" "}
            <small>(pure: {(molecule.multiplicity ** 2 - 1) / 4})</small>
          </Fact>
          <Fact name={`Stability${ofScf}`}>{stabilityInWords(scf)}</Fact>
        </>
      )}
    </dl>
  );
}

export function Summary({ result }: { result: Result }) {
  const { molecule, charges, spinPopulations, bondOrders, dipole, quadrupole } = result;
  const { gradient, optimization, dynamics } = result;
  const cells = (row: number[], scale: number) => row.map((value) => fixed(value * scale, 4));
  return (
    <div className="report">
      <Facts result={result} />
      {molecule && gradient && (
        <VectorTable title="Gradient" unit="hartree/bohr" molecule={molecule} vectors={gradient} />
      )}
      {molecule && (optimization ?? dynamics) && (
        <VectorTable
          title="Last geometry"
          unit="Å"
          molecule={molecule}
          vectors={molecule.coordinates}
        />
      )}
      {result.correlation && !charges && (
        <p className="footnote">
          The density of {result.method} was not computed, so there are no charges or bond orders
          {!dipole && ", and no dipole"}.
        </p>
      )}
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
      {result.polarizability && <PolarizabilityTable {...result.polarizability} />}
    </div>
  );
}

// The tables and plots of a report, in order. A new kind of result is one entry here.
import type { ComponentType } from "react";
import type { Result } from "../../../job/result";
import { correlationViews } from "../../correlation/views";
import { Summary } from "../../panels/summary";
import { Table } from "../../panels/table";
import { VectorTable } from "../../panels/vector-table";
import { PathCurves } from "../../paths/path-curves";
import { sheetOf } from "../../paths/path-data";
import { PathMap } from "../../paths/path-map";
import { pathsOf, type Path } from "../../store/paths";
import { energyScale, useEnergyUnit } from "../../store/units";
import { ModeTable } from "../../vibrations/mode-table";
import { speciesOf, useSettings } from "../../vibrations/settings";
import { SpectrumPlot } from "../../vibrations/spectrum-plot";
import { ThermoPanel } from "../../vibrations/thermo-panel";
import { SymmetrySymbol } from "../../widgets/notation";
import { describeOrbital, fixed } from "../../wording";
import { AnalysisTables } from "./analysis-tables";
import { CorrelationTables } from "./correlation-tables";

type Props = { readonly result: Result };

const [OCCUPIED_SHOWN, EMPTY_SHOWN] = [20, 5];
/** A longer path is left to its plot. */
const MOST_POINTS = 50;

const ignore = () => undefined;

function Orbitals({ result }: Props) {
  const chosen = useEnergyUnit("eV");
  const { unit, text } = chosen.unit === "hartree" ? energyScale("eV") : chosen;
  return (["alpha", "beta"] as const).map((spin) => {
    const { occupations } = result.orbitals?.[spin] ?? {};
    if (!occupations) return null;
    const lumo = occupations.findLastIndex((electrons) => electrons > 0) + 1;
    const shown = [...occupations.keys()].slice(
      Math.max(lumo - OCCUPIED_SHOWN, 0),
      lumo + EMPTY_SHOWN,
    );
    const rows = shown.map((index) => {
      const orbital = { kind: "orbital", spin, index } as const;
      const { name, label, energy, electrons } = describeOrbital(result, orbital);
      const energies = [fixed(energy, 5), text(energy)];
      return [index + 1, name, <SymmetrySymbol key="label" text={label} />, electrons, ...energies];
    });
    return (
      <div key={spin} className="report">
        <Table
          title={result.orbitals?.beta ? `Energies, ${spin} spin` : "Energies"}
          unit={`${rows.length} of ${occupations.length} ${result.correlation ? `${result.scf?.reference} ` : ""}orbitals`}
          columns={["Orbital", "Name", "Symmetry", "Electrons", "hartree", unit]}
          rows={rows}
        />
      </div>
    );
  });
}

function Points({ path }: { path: Path }) {
  const [headings, ...rows] = sheetOf(path, useEnergyUnit("kJ/mol"));
  if (path.step !== "scan" || rows.length > MOST_POINTS) return null;
  const columns = headings.map(String);
  const decimals = (n: number) =>
    path.axes[n]?.decimals ?? (columns[n].includes("hartree") ? 6 : 3);
  const cells = rows.map((row) =>
    row.map((x, n) => (x === undefined ? "" : fixed(+x, decimals(n)))),
  );
  return <Table title="Points of the scan" columns={columns} rows={cells} />;
}

function Paths({ result }: Props) {
  return pathsOf(result).map((path) => {
    const plot = { path, onChoose: ignore };
    return (
      <div key={path.step} className="report">
        {path.axes.length > 1 ? (
          path.curves.map((_, curve) => <PathMap key={curve} {...plot} curve={curve} />)
        ) : (
          <PathCurves {...plot} curve={0} total={false} />
        )}
        <Points path={path} />
      </div>
    );
  });
}

/** Each isotopologue is drawn over the molecule as given. */
function Vibrations({ result }: Props) {
  const { width, scale, ...settings } = useSettings();
  const infrared = settings.kind === "absorbance" ? "absorbance" : "transmittance";
  const all = speciesOf(result);
  return all.map((species, n) => {
    const shown = { species, scale, onChoose: ignore };
    const plot = { ...shown, width, parent: n > 0 ? all[0] : undefined };
    return (
      <div key={n} className="report">
        {all.length > 1 && <h4>{species.name}</h4>}
        <SpectrumPlot {...plot} kind={infrared} />
        {species.ramanActivities && <SpectrumPlot {...plot} kind="raman" />}
        <ModeTable {...shown} />
      </div>
    );
  });
}

/** The panel gives its conditions in its controls, which a report has not. */
function Thermochemistry({ result }: Props) {
  const { isotopologue, conditions } = useSettings();
  const all = speciesOf(result);
  const species = all[isotopologue] ?? all[0];
  const { temperature, pressure } = { ...species.thermochemistry, ...conditions };
  return (
    <>
      <p>
        At {temperature} K and {pressure} atm{species !== all[0] && `, with ${species.name}`}.
      </p>
      <ThermoPanel result={result} />
    </>
  );
}

/** The summary lists only a geometry that has moved. */
function Numbers({ result }: Props) {
  const { molecule, optimization, dynamics } = result;
  return (
    <div className="numbers">
      <Summary result={result} />
      {molecule && !optimization && !dynamics && (
        <div className="report">
          <VectorTable
            title="Geometry"
            unit="Å"
            molecule={molecule}
            vectors={molecule.coordinates}
          />
        </div>
      )}
    </div>
  );
}

interface ResultSection {
  readonly title: string;
  offered(result: Result): unknown;
  /** A brief report leaves it out. */
  readonly detail?: boolean;
  readonly Body: ComponentType<Props>;
}

export const RESULT_SECTIONS: readonly ResultSection[] = [
  { title: "Results", offered: () => true, Body: Numbers },
  {
    title: "Correlation",
    offered: (result) => correlationViews(result).length,
    Body: CorrelationTables,
  },
  { title: "Orbitals", offered: ({ orbitals }) => orbitals, detail: true, Body: Orbitals },
  {
    title: "Analysis",
    offered: (result) => result.charges?.esp ?? result.localizedOrbitals ?? result.naturalOrbitals,
    Body: AnalysisTables,
  },
  { title: "Moving the nuclei", offered: (result) => pathsOf(result).length, Body: Paths },
  { title: "Vibrations", offered: ({ vibrations }) => vibrations?.modes.length, Body: Vibrations },
  {
    title: "Thermochemistry",
    offered: ({ thermochemistry }) => thermochemistry,
    detail: true,
    Body: Thermochemistry,
  },
];

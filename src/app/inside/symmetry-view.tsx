import { useEffect, useMemo } from "react";
import type { Column, Row } from "../../chem/symmetry/character-table";
import { speciesOfLabel } from "../../properties/labelled";
import { Table } from "../panels/table";
import { Downloads } from "../plot/downloads";
import { useView } from "../store/hooks";
import { showResults, showSubject } from "../store/view";
import { useFigures, type Figure } from "../viewer/figure-store";
import { SymmetrySymbol } from "../widgets/notation";
import { count, fixed } from "../wording";
import { RowButton, useInside, Waiting, type ViewProps } from "./parts";
import { setInside } from "./state";
import { useAnswer, type Answer } from "./use-answer";

type Group = Answer<"symmetry">;

/** With more, only one element of each class is drawn until the class is chosen. */
const MOST_ELEMENTS = 9;
const SUBSCRIPTS = "₀₁₂₃₄₅₆₇₈₉";
const ELEMENT_NAMES = {
  axis: ["rotation axis", "rotation axes"],
  "improper axis": ["axis of rotation and reflection", "axes of rotation and reflection"],
  plane: ["mirror plane", "mirror planes"],
  point: ["centre of inversion"],
};

const times = ({ count }: Column) => (count === 1 ? "" : count === Infinity ? "∞" : `${count}`);
const heading = (column: Column) => times(column) + column.symbol;

const characterText = (x: number | string): string =>
  typeof x === "string" ? x : fixed(x, Math.abs(x - Math.round(x)) < 1e-6 ? 0 : 3);

/** Partners go in brackets. */
function inSets(functions: readonly string[], dimension: number): string {
  if (dimension === 1) return functions.join(", ");
  return functions
    .flatMap((_, k) => (k % dimension ? [] : `(${functions.slice(k, k + dimension).join(", ")})`))
    .join(", ");
}

const linearOf = (row: Row) => inSets([...row.translations, ...row.rotations], row.dimension);

const activityOf = ({ translations, quadratics }: Row): string =>
  [translations.length && "IR", quadratics.length && "Raman"].filter(Boolean).join(", ") || "–";

function figuresOf({ columns, center, axes }: Group, chosen: number): Figure[] {
  const few = columns.flatMap(({ elements }) => elements).length <= MOST_ELEMENTS;
  const elements = columns.flatMap(({ symbol, elements }, n) =>
    elements.slice(0, n === chosen || few ? Infinity : 1).map((element, k) => ({
      ...element,
      center,
      strong: n === chosen,
      label: n === chosen || k === 0 ? symbol.replace(/\d/g, (d) => SUBSCRIPTS[+d]) : undefined,
      choose: () => setInside({ operation: n }),
    })),
  );
  return [
    ...elements,
    ...axes.map((direction, k): Figure => ({
      kind: "direction",
      center,
      direction,
      label: "xyz"[k],
    })),
  ];
}

function describe(column: Column): string {
  const { elements, unmoved } = column;
  if (elements.length === 0) return "The identity, which moves nothing.";
  const [one, many] = ELEMENT_NAMES[elements[0].kind];
  const number =
    column.count === Infinity
      ? `Infinitely many ${many}`
      : elements.length > 1
        ? `${elements.length} ${many}`
        : `One ${one}`;
  return `${number}. Each operation leaves ${count(unmoved, "atom")} in place.`;
}

function Tables({ group, orbitals, wavefunction }: ViewProps & { group: Group }) {
  const { pointGroup, withIsotopes, columns, rows } = group;
  const { operation = Infinity } = useInside();
  const chosen = operation < columns.length ? operation : Math.min(1, columns.length - 1);
  useFigures(
    wavefunction.molecule,
    useMemo(() => figuresOf(group, chosen), [group, chosen]),
  );

  // An atom's orbitals have the parity of their l, and one electron has no σ⁻ state.
  const species = rows.map(({ symbol }) =>
    pointGroup === "Kh"
      ? /^(Sg|Pu|Dg|Fu)$/.test(symbol) && symbol[0].toLowerCase()
      : symbol.toLowerCase().replace("+", ""),
  );
  const shown = useView(({ subject }) =>
    subject?.kind === "orbital" ? orbitals[subject.spin]?.labels[subject.index] : undefined,
  );
  /** The highest occupied orbital of the irrep, or else the lowest. */
  function orbitalOf(row: number): number | undefined {
    const { labels, occupations } = orbitals.alpha;
    const own = [...labels.keys()].filter((i) => speciesOfLabel(labels[i]) === species[row]);
    return own.findLast((i) => occupations[i] > 0) ?? own[0];
  }
  function showRow(row: number) {
    const index = orbitalOf(row);
    showSubject(index === undefined ? undefined : { kind: "orbital", spin: "alpha", index });
  }
  const rowHeading = (n: number) => (
    <RowButton chosen={shown !== undefined && speciesOfLabel(shown) === species[n]}>
      <SymmetrySymbol text={rows[n].symbol.replace("-", "⁻").replace("+", "⁺")} />
    </RowButton>
  );
  const sheet = () => [
    [pointGroup, ...columns.map(heading), "Linear", "Quadratic"],
    ...rows.map((row) => [
      row.symbol,
      ...row.characters.map((x) => (typeof x === "string" ? x : +x.toFixed(10))),
      ...[linearOf(row), inSets(row.quadratics, row.dimension)],
    ]),
  ];

  return (
    <>
      <figure className="plot">
        <figcaption>
          <b>
            Character table of <SymmetrySymbol text={pointGroup} />
          </b>
          <Downloads title="Character table" sheet={sheet} />
        </figcaption>
        <div className="characters">
          <table aria-label="Character table">
            <thead>
              <tr>
                <td />
                {columns.map((column, n) => (
                  <th key={n} scope="col" className={n === chosen ? "chosen" : undefined}>
                    <button
                      type="button"
                      aria-pressed={n === chosen}
                      onClick={() => setInside({ operation: n })}
                    >
                      {times(column)}
                      <SymmetrySymbol text={column.symbol} />
                    </button>
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map(({ characters }, row) => (
                <tr key={row} onClick={() => showRow(row)}>
                  <th scope="row">{rowHeading(row)}</th>
                  {characters.map((x, n) => (
                    <td key={n} className={n === chosen ? "chosen" : undefined}>
                      {characterText(x)}
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        <output className="cell-value" aria-label="Symmetry element">
          {describe(columns[chosen])}
        </output>
      </figure>
      <Table
        title="Selection rules"
        className="rules"
        columns={["Irrep", "Linear", "Quadratic", "Active in", "Modes"]}
        onRowClick={showRow}
        rows={rows.map((row, n) => [
          rowHeading(n),
          linearOf(row),
          inSets(row.quadratics, row.dimension),
          activityOf(row),
          row.vibrations,
        ])}
      />
      <p className="footnote">
        Choose a column, or a label in the 3D view, to see its elements; choose a row to see an
        orbital of that symmetry. A vibration is infrared active if it turns as x, y or z does, and
        Raman active if as a quadratic function. A degenerate mode counts once.
        {withIsotopes &&
          ` The isotopes lower the symmetry of the vibrations to ${withIsotopes.replace("inf", "∞")}.`}
      </p>
    </>
  );
}

export function SymmetryView(props: ViewProps) {
  const { wavefunction, job } = props;
  const reply = useAnswer("symmetry", wavefunction, [job]);
  // A surface would hide the elements.
  useEffect(() => {
    showResults();
    showSubject(undefined);
  }, [wavefunction]);
  return reply.answer ? <Tables {...props} group={reply.answer} /> : <Waiting {...reply} />;
}

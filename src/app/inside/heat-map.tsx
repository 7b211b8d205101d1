// A matrix as a table of tinted numbers. A large one has a map, on which the table is a window.
import {
  useCallback,
  useMemo,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
} from "react";
import { at, type Matrix } from "../../math/matrix";
import { SURFACE_COLOURS } from "../viewer/palette";
import { fixed } from "../wording";
import "./heat-map.css";
import { TintCanvas, tintOf } from "./tint";

export type Cell = [row: number, column: number];

const WINDOW = 7;
/** What a converged SCF leaves of an element that symmetry makes zero. */
const NOISE = 5e-7;
const HUES = SURFACE_COLOURS.orbital;
/** Text can still be read on a tint of this depth. */
const BEHIND_TEXT = 0.45;
const MOVES: Record<string, Cell> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-WINDOW, 0],
  PageDown: [WINDOW, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

const clamp = (x: number, least: number, most: number) => Math.max(least, Math.min(x, most));

/** The size from which the tint is deepest. The few huge elements of the cores would pale the rest. */
function deepestAt({ data }: Matrix): number {
  const sizes = data
    .map(Math.abs)
    .filter((size) => size > NOISE)
    .sort();
  return sizes[Math.floor(0.96 * sizes.length)] ?? 1;
}

/** The indices on show. They shift only as far as keeps the chosen one among them. */
function useWindow(chosen: number, count: number): number[] {
  const [first, setFirst] = useState(0);
  const length = Math.min(WINDOW, count);
  const start = clamp(clamp(first, chosen - length + 1, chosen), 0, count - length);
  if (start !== first) setFirst(start);
  return Array.from({ length }, (_, k) => start + k);
}

interface Props {
  readonly title: string;
  readonly matrix: Matrix;
  readonly rowNames: readonly string[];
  readonly columnName: (column: number) => ReactNode;
  readonly cell: Cell;
  readonly onChoose: (cell: Cell) => void;
}

export function HeatMap({ title, matrix, rowNames, columnName, cell, onChoose }: Props) {
  const [row, column] = cell;
  const [rows, columns] = [useWindow(row, matrix.rows), useWindow(column, matrix.columns)];
  const largest = useMemo(() => deepestAt(matrix), [matrix]);
  const colourAt = useCallback(
    (x: number, y: number) => tintOf(at(matrix, y, x) / largest, HUES),
    [matrix, largest],
  );
  const choose = (i: number, j: number) =>
    onChoose([clamp(i, 0, matrix.rows - 1), clamp(j, 0, matrix.columns - 1)]);

  function onKeyDown(event: KeyboardEvent) {
    const move = MOVES[event.key];
    if (!move) return;
    event.preventDefault();
    choose(row + move[0], column + move[1]);
  }
  function onMapClick({ currentTarget, clientX, clientY }: MouseEvent) {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    const [down, across] = [(clientY - top) / height, (clientX - left) / width];
    choose(Math.floor(down * matrix.rows), Math.floor(across * matrix.columns));
  }
  const frame = (i: number, j: number, height: number, width: number) => ({
    top: `${(100 * i) / matrix.rows}%`,
    left: `${(100 * j) / matrix.columns}%`,
    height: `${(100 * height) / matrix.rows}%`,
    width: `${(100 * width) / matrix.columns}%`,
  });

  return (
    <>
      {matrix.rows > WINDOW && (
        <div
          className="heat-overview"
          role="img"
          aria-label={`Map of ${title}`}
          onClick={onMapClick}
        >
          <TintCanvas width={matrix.columns} height={matrix.rows} colourAt={colourAt} />
          <i style={frame(rows[0], columns[0], rows.length, columns.length)} />
          <i className="chosen" style={frame(row, column, 1, 1)} />
        </div>
      )}
      <table
        className="heat-map"
        role="grid"
        tabIndex={0}
        aria-label={title}
        aria-activedescendant={`cell-${row}-${column}`}
        onKeyDown={onKeyDown}
      >
        <thead>
          <tr>
            <td />
            {columns.map((j) => (
              <th key={j} scope="col">
                {columnName(j)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((i) => (
            <tr key={i}>
              <th scope="row">{rowNames[i]}</th>
              {columns.map((j) => {
                const value = at(matrix, i, j);
                const digits = Math.floor(Math.log10(Math.max(Math.abs(value), 1)));
                return (
                  <td
                    key={j}
                    id={`cell-${i}-${j}`}
                    aria-selected={i === row && j === column}
                    style={{ background: tintOf(value / largest, HUES, BEHIND_TEXT) }}
                    onClick={() => choose(i, j)}
                  >
                    {Math.abs(value) < NOISE ? 0 : fixed(value, Math.max(3 - digits, 0))}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

import { useRef, type ReactNode } from "react";
import { valueOf, type Sheet } from "../plot/csv";
import { Downloads } from "../plot/downloads";

interface Props {
  readonly title: string;
  readonly unit?: string;
  readonly className?: string;
  readonly columns: readonly string[];
  /** The first cell of a row is its heading. */
  readonly rows: readonly (readonly ReactNode[])[];
  /** For the download, in place of the cells as they are shown. */
  readonly sheet?: () => Sheet;
  readonly onRowClick?: (row: number) => void;
}

export function Table({ title, unit, className, columns, rows, sheet, onRowClick }: Props) {
  const table = useRef<HTMLTableElement>(null);
  function shown(): Sheet {
    const cells = [...(table.current?.tBodies[0].rows ?? [])].map((row) =>
      [...row.cells].map((cell) => valueOf(cell.textContent)),
    );
    return [columns.map((name) => name || unit), ...cells];
  }
  return (
    <table ref={table} className={className} aria-label={title}>
      <caption>
        <div>
          <span>
            {title} <small>{unit}</small>
          </span>
          <Downloads title={title} sheet={sheet ?? shown} />
        </div>
      </caption>
      <thead>
        <tr>
          {columns.map((name, column) =>
            name ? (
              <th key={column} scope="col">
                {name}
              </th>
            ) : (
              <td key={column} />
            ),
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map(([heading, ...cells], row) => (
          <tr key={row} onClick={onRowClick && (() => onRowClick(row))}>
            <th scope="row">{heading}</th>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

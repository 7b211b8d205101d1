import type { ReactNode } from "react";

interface Props {
  readonly title: string;
  readonly unit?: string;
  readonly columns: readonly string[];
  /** The first cell of a row is its heading. */
  readonly rows: readonly (readonly ReactNode[])[];
}

export function Table({ title, unit, columns, rows }: Props) {
  return (
    <table>
      <caption>
        {title} <small>{unit}</small>
      </caption>
      <thead>
        <tr>
          {columns.map((name) =>
            name ? (
              <th key={name} scope="col">
                {name}
              </th>
            ) : (
              <td key={name} />
            ),
          )}
        </tr>
      </thead>
      <tbody>
        {rows.map(([heading, ...cells], row) => (
          <tr key={row}>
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

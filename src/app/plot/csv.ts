/** Rows of cells, the headings first. */
export type Sheet = readonly (readonly (string | number | undefined)[])[];

function cellOf(value: string | number | undefined): string {
  if (typeof value !== "string") return String(value ?? "");
  // A spreadsheet would run text that starts like a formula.
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180, after the byte order mark by which Excel knows UTF-8. */
export const csvOf = (sheet: Sheet): string =>
  `\ufeff${sheet.map((row) => `${row.map(cellOf).join(",")}\r\n`).join("")}`;

/** A number as the page writes it becomes a number again. */
export const valueOf = (text: string): string | number =>
  /^[−+]?\d+(\.\d+)?$/.test(text) ? Number(text.replace("−", "-")) : text;

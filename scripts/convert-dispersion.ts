// Writes the reference data of D3 from two Debian packages, installed or unpacked under ROOT:
//   apt-get install cp2k-data libxtb6 && npx tsx scripts/convert-dispersion.ts [ROOT]
import { readFileSync, writeFileSync } from "node:fs";

const CREDIT =
  "The D3 model of Grimme, Antony, Ehrlich and Krieg, J. Chem. Phys. 132, 154104 (2010). " +
  "Reference C6 and coordination numbers from CP2K 2023.1 (dftd3.dat), GPL-2.0-or-later. " +
  "Radii and <r^4>/<r^2> from xtb 6.5.1, LGPL-3.0-or-later.";
const ELEMENTS = 94;

const root = process.argv[2] ?? "";
const triangle = (i: number, j: number): number => (i < j ? triangle(j, i) : (i * (i + 1)) / 2 + j);

/** All of the data have four decimals. */
function tenThousandths(value: number): number {
  const whole = Math.round(value * 1e4);
  if (!(Math.abs(value * 1e4 - whole) < 1e-3)) throw new Error(`${value} is out of place.`);
  return whole;
}

// A record is C6, two references and their coordination numbers. A reference is Z + 100 k.
const numbers = readFileSync(`${root}/usr/share/cp2k/dftd3.dat`, "utf8").trim().split(/\s+/);
const records = Array.from({ length: Number(numbers[1]) }, (_, i) =>
  numbers.slice(2 + 5 * i, 7 + 5 * i).map(Number),
);
const decode = (code: number) => [(code - 1) % 100, Math.floor((code - 1) / 100)];

const coordinations: number[][] = Array.from({ length: ELEMENTS }, () => []);
for (const [, a, b, ...both] of records) {
  [a, b].map(decode).forEach(([element, k], side) => {
    coordinations[element][k] ??= both[side];
    if (coordinations[element][k] !== both[side]) throw new Error("A reference is ambiguous.");
  });
}
const starts = coordinations.map((_, element) => coordinations.slice(0, element).flat().length);
const c6: number[] = [];
for (const [value, a, b] of records) {
  const [i, j] = [a, b].map(decode).map(([element, k]) => starts[element] + k);
  c6[triangle(i, j)] = tenThousandths(value);
}
if (c6.flat().length !== triangle(coordinations.flat().length, 0)) throw new Error("C6 has gaps.");

// No package has the other tables as text. In xtb's library each is found by its first entries.
const library = readFileSync(`${root}/usr/lib/x86_64-linux-gnu/libxtb.so.6.5.1`);
function tableFrom(first: number[], length: number): number[] {
  const start = library.lastIndexOf(Buffer.from(Float64Array.from(first).buffer));
  if (start < 0) throw new Error(`No table starts with ${first.join(", ")}.`);
  return Array.from({ length }, (_, i) => tenThousandths(library.readDoubleLE(start + 8 * i)));
}
const [radii, moments] = [tableFrom([0.32, 0.46], ELEMENTS), tableFrom([8.0589], ELEMENTS)];

const data = {
  credit: CREDIT,
  elements: coordinations.map((coordinations, i) => ({
    radius: radii[i] / 1e4,
    r4OverR2: moments[i] / 1e4,
    coordinations,
  })),
  cutoffRadii: tableFrom([2.1823, 1.8547], triangle(ELEMENTS, 0)),
  c6,
};
writeFileSync("src/methods/dispersion/reference.json", `${JSON.stringify(data)}\n`);

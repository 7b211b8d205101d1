// Writes atoms into a job. Each keeps the label and the comment of its old line.
import { isMap, isScalar, YAMLMap } from "yaml";
import type { Species } from "../chem/atom";
import { elementByNumber } from "../chem/elements";
import { type Atom, electronCount, type Molecule } from "../chem/molecule";
import { type LengthUnit, toBohr } from "../chem/units";
import { isDummy, readSpecies, type Row, rowsOf } from "../formats/geometry-text";
import { isCountRow, readXyz } from "../formats/xyz";
import { readZMatrix } from "../formats/zmatrix";
import { fixed } from "../job/report-text";
import { annotate, commentsOf, isWord, nodeOf, pairOf, put } from "./job-document";
import { remove, section, set, unlessFaulty } from "./job-document";

export type Form = "xyz" | "zmatrix" | "smiles" | "name" | "file";

/** For each new atom, the index that it had before; undefined for one that was added. */
export type Origins = readonly (number | undefined)[];

const FORMS: readonly Form[] = ["xyz", "zmatrix", "smiles", "name", "file"];
const DECIMALS = 6;

/** As `readSpecies` reads it: `O`, `18O`, `D`, `@Ne`. */
export function speciesName({ symbol, atomicNumber, mass, ghost }: Species): string {
  const isotope = !ghost && mass !== elementByNumber(atomicNumber).mass;
  const name = `${ghost ? "@" : ""}${isotope ? Math.round(mass) : ""}${symbol}`;
  return { "2H": "D", "3H": "T" }[name] ?? name;
}

/** The lines under `xyz` or `zmatrix`, if the job has either. */
export function blockOf(job: YAMLMap) {
  const map = pairOf(job, "molecule")?.value;
  const form = (["xyz", "zmatrix"] as const).find((each) => pairOf(map, each));
  const node = form && pairOf(map, form)?.value;
  if (!isScalar(node)) return undefined;
  const units: LengthUnit = isWord(pairOf(map, "units")?.value, ["bohr"]) ? "bohr" : "angstrom";
  return { form, node, units, lines: String(node.value).trimEnd().split("\n") };
}

const commentOn = (line: string): string => /[#!].*/.exec(line)?.[0] ?? "";

/** The old label if it names this species, or else the species with the label's ending. */
function labelFor(atom: Atom, old?: Row): string {
  const name = speciesName(atom);
  const species = old && unlessFaulty(() => readSpecies(old[0]));
  if (!species) return name;
  if (speciesName(species) === name) return old[0].text;
  return name + (/^@?\d*[a-z]+([\d_]\w*)$/i.exec(old[0].text)?.[1] ?? "");
}

function atomLine(atom: Atom, units: LengthUnit, old?: Row): string {
  const columns = atom.position.map((bohr, axis) => {
    const length = bohr / toBohr(1, units);
    const rounded = fixed(length, DECIMALS);
    const typed = old?.length === 4 ? old[axis + 1].text : "";
    // A coordinate that has not changed keeps all its digits.
    const longer = Math.abs(parseFloat(typed) - length) < 1e-12 && +typed !== +rounded;
    return (longer ? typed : rounded).padStart(9);
  });
  return [labelFor(atom, old).padEnd(2), ...columns].join(" ");
}

function atomLines(job: YAMLMap, atoms: readonly Atom[], origins: Origins): string[] {
  const { form, lines = [], units = "angstrom" } = blockOf(job) ?? {};
  const read = form === "zmatrix" ? readZMatrix : readXyz;
  const lineOfAtom = unlessFaulty(() => read(lines.join("\n")).lines) ?? [];
  const newIndex = new Map(origins.map((origin, i) => [origin, i]));
  const written = new Set<number>();
  const rowsOn = (line = "") => unlessFaulty(() => [...rowsOf([line])]) ?? [];

  const kept = lines.flatMap((line, n) => {
    const first = lineOfAtom.indexOf(n + 1);
    const rows = rowsOn(line).filter(([name]) => !isDummy(name));
    const here = lineOfAtom.slice(first, lineOfAtom.lastIndexOf(n + 1) + 1).flatMap((_, k) => {
      const i = newIndex.get(first + k);
      if (i === undefined) return [];
      written.add(i);
      return atomLine(atoms[i], units, rows[k]);
    });
    const isXyzTitle = form === "xyz" && first < 0 && rowsOn(lines[n - 1]).some(isCountRow);
    const comment = isXyzTitle && rows.length > 0 ? `# ${line.trim()}` : commentOn(line);
    return [...here.slice(0, -1), `${here.at(-1) ?? ""} ${comment}`.trim()].filter(Boolean);
  });
  return [...kept, ...atoms.flatMap((atom, i) => (written.has(i) ? [] : atomLine(atom, units)))];
}

/** A key that was not typed is left out where its default says the same. */
function setSpinAndCharge(map: YAMLMap, molecule: Molecule): void {
  const { charge, multiplicity } = molecule;
  if (charge !== 0 || pairOf(map, "charge")) set(map, "charge", charge);
  const lowest = 1 + (electronCount(molecule) % 2);
  if (multiplicity > lowest || pairOf(map, "multiplicity")) set(map, "multiplicity", multiplicity);
}

/** In place of whichever form the molecule had. */
function putForm(job: YAMLMap, form: Form, text: string): YAMLMap {
  const map = section(job, "molecule");
  const old = map.items.filter((pair) => isWord(pair.key, FORMS));
  map.items = map.items.filter((pair) => !old.includes(pair));
  put(map, form, nodeOf(text));
  map.items.unshift(...map.items.splice(-1));
  annotate(map.items[0].key, commentsOf(...old.flatMap(({ key, value }) => [key, value])));
  if (text.includes("\n")) map.flow = job.flow = false;
  return map;
}

/** The job's own molecule, changed. Atoms that were there must keep their order. */
export function putAtoms(job: YAMLMap, molecule: Molecule, origins?: Origins): void {
  const lines = atomLines(job, molecule.atoms, origins ?? [...molecule.atoms.keys()]);
  const keepsUnits = blockOf(job) !== undefined;
  const map = putForm(job, "xyz", `${lines.join("\n")}\n`);
  if (!keepsUnits) remove(map, ["units"]);
  // A name, a SMILES string or a file may have brought these with it.
  setSpinAndCharge(map, molecule);
}

export type NewMolecule = { readonly title: string } & (
  { readonly form: Form; readonly text: string } | { readonly molecule: Molecule }
);

/** Another molecule. The charge, spin, units and title of the old one go with it. */
export function replaceMolecule(job: YAMLMap, next: NewMolecule): void {
  const remarks = (blockOf(job)?.lines ?? []).flatMap(
    (line) => commentOn(line).slice(1).trimEnd() || [],
  );
  const old = pairOf(job, "molecule")?.value;
  const map = new YAMLMap();
  const symmetry = isMap(old) ? pairOf(old, "symmetry") : undefined;
  if (isMap(old) && symmetry) map.items = old.items.splice(old.items.indexOf(symmetry), 1);
  const pair = put(job, "molecule", map);
  annotate(pair.key, [...commentsOf(old), ...remarks]);

  if ("molecule" in next) putAtoms(job, next.molecule);
  else if (next.form === "name" && !symmetry) pair.value = nodeOf(next.text);
  else putForm(job, next.form, next.text).flow = next.form === "file";
  if (pairOf(job, "title")) set(job, "title", next.title);
}

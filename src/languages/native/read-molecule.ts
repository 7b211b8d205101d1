import { isMap, isScalar, isSeq } from "yaml";
import { buildMolecule, geometryWarnings, MoleculeError } from "../../chem/build-molecule";
import { libraryMolecule } from "../../chem/library/library";
import type { Molecule } from "../../chem/molecule";
import { toBohr } from "../../chem/units";
import type { ZMatrixVariables } from "../../chem/variables";
import type { Geometry } from "../../formats/geometry-text";
import { readMoleculeFile } from "../../formats/molecule-file";
import { isMolfile } from "../../formats/molfile";
import { readXyz } from "../../formats/xyz";
import { readZMatrix } from "../../formats/zmatrix";
import { listed } from "../../job/option";
import type { ReadFile } from "../files";
import { MOLECULE_KEYS } from "./keys";
import { readNamedFile } from "./read-file";
import { readNested, textOf, type Entries, type Entry } from "./read-options";
import type { JobSource, Passage } from "./source";

export interface GivenMolecule {
  readonly molecule: Molecule;
  /** The line of each atom, where the job lists them itself. */
  readonly atomLines?: number[];
  /** Bohr. */
  readonly symmetryTolerance?: number | false;
  readonly zmatrix?: ZMatrixVariables;
}

type Keys = Entries<typeof MOLECULE_KEYS>;

const FORMS = ["xyz", "zmatrix", "smiles", "name", "file"] as const;
type Form = (typeof FORMS)[number];

/** `molecule: water` is `molecule: {name: water}`. */
function readKeys(source: JobSource, entry: Entry): Keys {
  if (isMap(entry.node)) return readNested(source, "molecule", entry, MOLECULE_KEYS);
  const name = textOf(entry.node);
  if (name === undefined || /\s-?[\d.]+\s/.test(name)) {
    const message = 'molecule takes a name. For coordinates, put "xyz: |" on the line below it';
    source.error(`${message}, and indent the atoms under that.`, entry.keyAt);
  } else if (/\.[a-z]\w*$/i.test(name)) {
    source.error(`To read a molecule from a file, write {file: ${name}}.`, entry.at);
  } else return { name: { ...entry, value: name } };
  return { name: null };
}

function chooseForm(source: JobSource, keys: Keys, { keyAt }: Entry): Form | undefined {
  const [form, second] = FORMS.filter((each) => each in keys);
  if (!form) return source.error(`The molecule has no atoms. Give ${listed(FORMS)}.`, keyAt);
  if (!second) return form;
  const at = keys[second]?.keyAt ?? keyAt;
  return source.error(`The molecule has both ${form} and ${second}. Keep one.`, at);
}

async function passageOf(source: JobSource, form: Form, keys: Keys, readFile: ReadFile) {
  const entry = keys[form];
  if (!entry) return undefined;
  if (form === "file" && keys.file) return readNamedFile(source, keys.file, readFile);
  if (form === "name" && keys.name) return { text: keys.name.value, locate: () => entry.at };
  // YAML takes the SMILES [OH-] for a list.
  const bracketAtom = form === "smiles" && isSeq(entry.node) && entry.node.flow;
  if (isScalar(entry.node) || bracketAtom) return source.passage(entry.node);
  const message = `${form} takes ${MOLECULE_KEYS[form].expects}.`;
  return source.error(`${message} Write "${form}: |" and indent the text below it.`, entry.at);
}

async function readGeometry(form: Form, { text, fileName = "" }: Passage, { units }: Keys) {
  switch (form) {
    case "xyz":
      return readXyz(text, units?.value);
    case "zmatrix":
      return readZMatrix(text, units?.value);
    case "file":
      return readMoleculeFile(fileName, text, units?.value);
    case "smiles":
      return (await import("../../formats/smiles")).readSmiles(text);
    case "name": {
      const { atoms, charge, multiplicity } = libraryMolecule(text);
      return { atoms: [...atoms], charge, multiplicity, lines: [], warnings: [] };
    }
  }
}

function assemble(source: JobSource, keys: Keys, geometry: Geometry, passage: Passage) {
  const charge = keys.charge?.value ?? geometry.charge ?? 0;
  // The spin that came with the geometry belongs to its charge.
  const stated = charge === (geometry.charge ?? 0) ? geometry.multiplicity : undefined;
  // After a faulty charge, a clash with the multiplicity would be its echo.
  const multiplicity = keys.charge === null ? undefined : (keys.multiplicity?.value ?? stated);
  try {
    return buildMolecule({ atoms: geometry.atoms, charge, multiplicity });
  } catch (error) {
    if (!(error instanceof MoleculeError)) throw error;
    const { key, atom } = error.culprit;
    const entry = key && keys[key];
    if (entry) return source.error(error.message, entry.at);
    const line = atom === undefined ? undefined : geometry.lines[atom];
    return source.errorIn(passage, error.message, line === undefined ? undefined : { line });
  }
}

function symmetryTolerance({ symmetry }: Keys): number | false | undefined {
  const asked = symmetry?.value ?? true;
  if (typeof asked === "number") return toBohr(asked, "angstrom");
  return asked ? undefined : false;
}

/** Undefined when a fault leaves no molecule to show. */
export async function readMolecule(
  source: JobSource,
  entry: Entry,
  readFile: ReadFile,
): Promise<GivenMolecule | undefined> {
  const keys = readKeys(source, entry);
  const form = chooseForm(source, keys, entry);
  const passage = form && (await passageOf(source, form, keys, readFile));
  if (!passage) return undefined;
  const fixedUnits =
    form === "smiles" || form === "name" || (form === "file" && isMolfile(passage.text));
  if (fixedUnits && keys.units?.value === "bohr") {
    source.error("This kind of geometry has its own units. Remove the units.", keys.units.at);
  }
  const geometry: Geometry | undefined = await source.attempt(passage, () =>
    readGeometry(form, passage, keys),
  );
  const molecule = geometry && assemble(source, keys, geometry, passage);
  if (!molecule) return undefined;
  for (const warning of [...geometry.warnings, ...geometryWarnings(molecule)]) {
    source.warn(warning, keys[form]?.keyAt ?? entry.keyAt);
  }
  const listsAtoms = form === "xyz" || form === "zmatrix";
  const atomLines = listsAtoms
    ? geometry.lines.map((line) => passage.locate({ line }).line)
    : undefined;
  const { zmatrix } = geometry;
  return { molecule, atomLines, zmatrix, symmetryTolerance: symmetryTolerance(keys) };
}

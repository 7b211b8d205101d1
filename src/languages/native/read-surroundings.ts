import { isMap, isSeq, type Node } from "yaml";
import { distance } from "../../chem/geometry";
import type { Molecule, Vector3 } from "../../chem/molecule";
import { toBohr } from "../../chem/units";
import { parseNumber } from "../../formats/numbers";
import type { PointCharge, Solvent, Surroundings } from "../../methods/surroundings/settings";
import type { JOB_KEYS } from "./keys";
import { findWord, pairsOf, readOptions, refusal, textOf } from "./read-options";
import type { Entries, Entry } from "./read-options";
import type { JobSource, Span } from "./source";
import { SOLVENT_KEYS, SOLVENTS } from "./surroundings-keys";

type Keys = Entries<typeof JOB_KEYS>;

/** Ångström, from a nucleus. */
const NEAREST = 0.1;
/** For a coordinate or a charge. */
const LARGEST = 1e6;

function namedSolvent(source: JobSource, word: string, at: Span) {
  const found = SOLVENTS.find(({ names }) => findWord(word, names));
  if (found) return { name: found.names[0], dielectric: found.dielectric, optical: found.optical };
  const known = SOLVENTS.map(({ names }) => names[0]);
  source.error(
    `${refusal("solvent", word, known)} Any other is given by its dielectric constant.`,
    at,
  );
  return undefined;
}

function readSolvent(source: JobSource, { node, at, keyAt }: Entry): Solvent | undefined {
  const word =
    /^[\d\s.,+-]+$/.test(textOf(node) ?? "") || parseNumber(textOf(node) ?? "")
      ? "dielectric"
      : "name";
  const pairs = isMap(node) ? pairsOf(source, node) : [{ word, node, keyAt }];
  const faults = source.errorCount;
  const { name, model, dielectric, optical } = readOptions(source, pairs, SOLVENT_KEYS);
  const named = name ? namedSolvent(source, name.value, name.at) : undefined;
  const constant = dielectric?.value ?? named?.dielectric;
  if (constant !== undefined) {
    const solvent = { ...named, model: model?.value ?? "C-PCM", dielectric: constant };
    return optical ? { ...solvent, optical: optical.value } : solvent;
  }
  if (source.errorCount === faults)
    source.error('The solvent needs a name or a dielectric constant. Add "name: water", say.', at);
  return undefined;
}

/** A fault in the unit is reported with the molecule. */
function unitOf(source: JobSource, { molecule }: Keys): "angstrom" | "bohr" {
  const units = pairsOf(source, molecule?.node).find(({ word }) => findWord(word, ["units"]));
  return findWord(textOf(units?.node) ?? "", ["bohr"]) ? "bohr" : "angstrom";
}

function readCharge(source: JobSource, row: Node | undefined, unit: "angstrom" | "bohr") {
  const items = isSeq(row) ? row.items : [];
  const numbers = items.map((item) => parseNumber(textOf(source.resolve(item)) ?? "") ?? NaN);
  if (numbers.length !== 4 || !numbers.every((value) => Math.abs(value) <= LARGEST))
    return undefined;
  const [x, y, z] = numbers.map((value) => toBohr(value, unit));
  return { position: [x, y, z] as Vector3, charge: numbers[3] };
}

function readCharges(source: JobSource, keys: Keys, { node, at }: Entry, molecule?: Molecule) {
  const rows = isSeq(node) ? node.items.map((item) => source.resolve(item)) : [node];
  const unit = unitOf(source, keys);
  const charges: PointCharge[] = [];
  for (const row of rows) {
    const charge = readCharge(source, row, unit);
    if (!charge) {
      const form = 'Write "pointCharges: [[0, 0, 3, -0.8]]", say.';
      const rule = "Each point charge is a list of x, y, z and the charge, none beyond a million.";
      source.error(`${rule} ${form}`, row ? source.span(row) : at);
      return undefined;
    }
    const touched = (molecule?.atoms ?? []).findIndex(
      ({ ghost, position }) =>
        !ghost && distance(position, charge.position) < toBohr(NEAREST, "angstrom"),
    );
    if (touched >= 0) {
      const message = `This charge is within ${NEAREST} Å of atom ${touched + 1}. Move it away.`;
      source.error(message, source.span(row));
    }
    charges.push(charge);
  }
  return charges.length > 0 ? charges : undefined;
}

export function readSurroundings(source: JobSource, keys: Keys, molecule?: Molecule): Surroundings {
  const { solvent, relativity, pointCharges } = keys;
  return {
    ...(solvent && { solvent: readSolvent(source, solvent) }),
    ...(relativity && { relativity: relativity.value }),
    ...(pointCharges && { pointCharges: readCharges(source, keys, pointCharges, molecule) }),
  };
}

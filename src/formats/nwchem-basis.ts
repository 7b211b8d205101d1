import type { BasisSet } from "../chem/basis/basis-set";
import type { CorePotentialTerm } from "../chem/basis/core-potential";
import { InputError } from "../chem/input-error";
import {
  BasisTable,
  readBasisElement,
  readContractions,
  readPotentialTerm,
  shellMomenta,
  startsWithNumber,
} from "./basis-table";
import { LineReader, readCount, type Line } from "./line-reader";
import { quote, type Token } from "./numbers";

interface Potential {
  electrons: number;
  local: CorePotentialTerm[];
  semilocal: CorePotentialTerm[][];
}

const is = (word: Token | undefined, text: string): boolean => word?.text.toLowerCase() === text;

function readMomenta([element, label]: Line): number[] {
  const momenta = label && shellMomenta(label.text);
  if (momenta) return momenta;
  if (is(label, "library")) {
    const message = "NWChem's library is not read. Name the set in the job, as in basis: 6-31G.";
    throw new InputError(message, label);
  }
  const found = [element.text, label?.text ?? ""].join(" ").trim();
  const message = `Expected an element and a shell, such as "C S", but found ${quote(found)}.`;
  throw new InputError(`${message} Start a comment with "#".`, element);
}

function readPotentialPart(line: Line, rows: Line[], potential: Potential): void {
  if (is(line[1], "nelec") && line.length > 2) potential.electrons = readCount(line[2]);
  else if (is(line[1], "ul")) potential.local = rows.map(readPotentialTerm);
  else {
    const [l] = readMomenta(line);
    while (potential.semilocal.length <= l) potential.semilocal.push([]);
    potential.semilocal[l] = rows.map(readPotentialTerm);
  }
}

/** NWChem's BASIS and ECP blocks, from an input or from its library. The headers are optional. */
export function readNwchemBasis(text: string, name: string): BasisSet {
  const lines = new LineReader(text, /[#!].*/);
  const table = new BasisTable();
  const potentials = new Map<number, Potential>();
  const blockOfElement = new Map<number, Line | undefined>();
  let block: Line | undefined;
  let cartesian: boolean | undefined;
  let associated: Token | undefined;
  for (let line = lines.take(); line; line = lines.take()) {
    const [first] = line;
    if (is(first, "basis") || is(first, "ecp") || is(first, "so")) {
      block = line;
      if (line.some((word) => is(word, "spherical"))) cartesian = false;
      if (line.some((word) => is(word, "cartesian"))) cartesian = true;
    } else if (is(first, "end")) block = undefined;
    else if (is(first, "associated_ecp")) associated = first;
    else if (is(block?.[0], "so")) {
      throw new InputError("Spin-orbit potentials are not read. Remove the SO block.", block?.[0]);
    } else if (is(block?.[0], "ecp")) {
      const z = readBasisElement(first);
      const potential = potentials.get(z) ?? { electrons: 0, local: [], semilocal: [] };
      potentials.set(z, potential);
      table.element(z).corePotential = potential;
      readPotentialPart(line, lines.takeWhile(startsWithNumber), potential);
    } else {
      const momenta = readMomenta(line);
      const z = readBasisElement(first);
      if (blockOfElement.has(z) && blockOfElement.get(z) !== block) {
        const message = `${first.text} has functions in two BASIS blocks. Keep only one of them.`;
        throw new InputError(message, first);
      }
      blockOfElement.set(z, block);
      const rows = lines.takeWhile(startsWithNumber);
      table.addShells(z, readContractions(line[1], momenta, rows), first);
    }
  }
  if (associated && potentials.size === 0) {
    const message = "This set takes its core potentials from another file. Append that file, or";
    throw new InputError(`${message} remove this line if your atoms need none.`, associated);
  }
  return table.toSet(name, cartesian, true);
}

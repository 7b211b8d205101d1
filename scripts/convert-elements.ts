// Writes src/chem/elements.json from two Debian packages:
//   apt-get install bodr python3-qcelemental && npx tsx scripts/convert-elements.ts
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";

const CREDIT =
  "Masses (NIST SRD 144), covalent radii (Cordero et al. 2008) and van der Waals radii " +
  "(Mantina et al. 2009) from QCElemental 0.25.1, BSD-3-Clause. Colours, configurations, " +
  "half-lives and other van der Waals radii from the Blue Obelisk Data Repository 10, MIT.";

/** Isotopes that last less than this are left out. */
const SHORTEST_HALF_LIFE_SECONDS = 60;
/** Ångström, for the heaviest elements, which neither source covers. */
const FALLBACK_RADIUS = 2;

const DUMP_QCELEMENTAL = `
import json
from qcelemental import periodictable as table, covalentradii, vdwradii
print(json.dumps([{
  "symbol": e, "name": table.to_element(e), "massNumber": table.to_A(e),
  "covalent": covalentradii.get(e, units="angstrom", missing=0.0),
  "vdw": vdwradii.get(e, units="angstrom", missing=0.0),
  "masses": {a: float(m) for s, a, m in zip(table._EE, table.A, table.mass) if s == e},
} for e in table.E[1:]]))`;

interface QcElement {
  symbol: string;
  name: string;
  massNumber: number;
  covalent: number;
  vdw: number;
  masses: Record<string, number>;
}

const records = (file: string, tag: string): string[] =>
  readFileSync(`/usr/share/bodr/${file}`, "utf8").split(`<${tag} `).slice(1);

const field = (record: string, name: string): string | undefined =>
  new RegExp(`"bo:${name}"[^>]*>([^<]*)<`).exec(record)?.[1];

const hexColour = (rgb: string): string =>
  "#" + Buffer.from(rgb.split(/\s+/).map((part) => Math.round(255 * Number(part)))).toString("hex");

/** Hund's first rule on a configuration such as "Ar 3d5 4s1". */
function multiplicity(configuration: string, atomicNumber: number): number {
  let unpaired = 0;
  for (const [, letter, count] of configuration.matchAll(/\d([spdf])(\d+)/g)) {
    const places = 4 * "spdf".indexOf(letter) + 2;
    unpaired += Math.min(Number(count), places - Number(count));
  }
  // The source leaves out niobium's 5s electron, and has no configuration past dubnium.
  return 1 + unpaired + ((atomicNumber - unpaired) % 2);
}

const lasting = new Set(
  records("isotopes.xml", "isotope")
    .filter(
      (isotope) =>
        Number(field(isotope, "relativeAbundance")) > 0 ||
        Number(field(isotope, "halfLife")) >= SHORTEST_HALF_LIFE_SECONDS,
    )
    .map((isotope) => /id="(\w+)"/.exec(isotope)?.[1]),
);

const bodr = records("elements.xml", "atom");
const dump = execFileSync("/usr/bin/python3", ["-c", DUMP_QCELEMENTAL], { encoding: "utf8" });

const rows = (JSON.parse(dump) as QcElement[]).map((element, index) => {
  const { symbol, name, massNumber } = element;
  const record = bodr.find((atom) => Number(field(atom, "atomicNumber")) === index + 1) ?? "";
  return JSON.stringify({
    symbol,
    name: name.toLowerCase(),
    massNumber,
    covalent: element.covalent || FALLBACK_RADIUS,
    vdw: element.vdw || Number(field(record, "radiusVDW") ?? FALLBACK_RADIUS),
    colour: hexColour(field(record, "elementColor")?.trim() ?? "0.5 0.5 0.5"),
    multiplicity: multiplicity(field(record, "electronicConfiguration") ?? "", index + 1),
    // A mass rounds to its mass number, so the masses alone will do.
    masses: Object.entries(element.masses)
      .filter(([a]) => Number(a) === massNumber || lasting.has(symbol + a))
      .map(([, mass]) => mass),
  });
});

writeFileSync(
  new URL("../src/chem/elements.json", import.meta.url),
  `{"credit":${JSON.stringify(CREDIT)},"elements":[\n${rows.join(",\n")}\n]}\n`,
);

// Converts the basis sets of Debian's psi4-data and nwchem-data into src/chem/basis/.
// Psi4's numbers come first; NWChem's fill in the sets and the elements that Psi4 lacks.
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { BasisSet, ElementBasis } from "../src/chem/basis/basis-set";
import { packSet } from "../src/chem/basis/packed";
import { readGaussian94 } from "../src/formats/gaussian94";
import { readNwchemBasis } from "../src/formats/nwchem-basis";
import { decodeText } from "../src/formats/text";

const PSI4 = "/usr/share/psi4/basis";
const NWCHEM = "/usr/share/nwchem/libraries";
const TARGET = new URL("../src/chem/basis/", import.meta.url);

/** Every way to take one piece from each list. */
const spell = (...lists: string[][]): string[] =>
  lists.reduce((heads, tails) => heads.flatMap((head) => tails.map((tail) => head + tail)));

const ZETA = ["D", "T", "Q", "5", "6"];
const POLARISATION = spell(["(2d", "(2df", "(3df"], [")", ",p)", ",2p)", ",2pd)", ",3pd)"]);
const DUNNING = [
  ...spell(["", "aug-", "d-aug-"], ["cc-pV", "cc-pCV", "cc-pwCV"], ZETA, ["Z"]),
  ...spell(["", "aug-"], ["cc-pV(", "cc-pCV(", "cc-pwCV("], ZETA, ["+d)Z"]),
];
const DEF2 = spell(
  ["def2-"],
  ["SVP", "SV(P)", "SVPD", ...spell(["TZV", "QZV"], ["P", "PP", "PD", "PPD"])],
);

/** Those that neither package has are left out. */
const WANTED = [
  ...["STO-3G", "STO-2G", "STO-6G", "STO-3G*"],
  ...spell(["3-21", "3-21++"], ["G", "G*"]),
  "4-31G",
  ...spell(["6-31", "6-311"], ["", "+", "++"], ["G"], ["", "*", "**", ...POLARISATION]),
  ...DUNNING,
  ...DEF2,
  "LANL2DZ",
  ...spell(DUNNING, ["-DK"]),
  // The sextuple-zeta fitting sets have k functions.
  ...spell([...DUNNING.filter((name) => !name.includes("6")), ...DEF2], ["-JKFIT", "-JFIT", "-RI"]),
];

const isFitting = (name: string): boolean => /-(RI|JK?FIT)$/.test(name);

const psi4Stem = (name: string): string =>
  name.toLowerCase().replaceAll("*", "s").replaceAll("+", "p").replace(/[(),]/g, "_");

const nwchemStem = (name: string): string =>
  name.toLowerCase().replaceAll("*", "s").replace(/[()]/g, "").replace(",", "_");

const read = (path: string): string | undefined =>
  existsSync(path) ? decodeText(readFileSync(path)) : undefined;

/** Psi4's files have a few slips. No digit is changed. */
function mend(text: string): string {
  const blocks = text
    // Stray titles and asterisks.
    .replace(/^(def2-.*| v\d.*|\* *)$/gm, "")
    // A lone primitive without its coefficient (def2-QZVP).
    .replace(/^ +\d*\.\d+ *$/gm, "$& 1.0")
    // Calcium runs on into a copy of gallium (def2-QZVP-RI).
    .replace(/^( 0\.263661 +1\.0\n)( 3031\.09 )/m, "$1****\nGa 0\nS 1 1.00\n$2")
    .split(/^\*{4}.*$/m)
    // Hafnium has lost its diffuse functions (def2-TZVPD-RI).
    .filter((block) => !/^S +1 +1\.00\nP +1 +1\.00$/m.test(block));
  // Some elements are listed twice.
  return [...new Map(blocks.map((block) => [block.replace(/\s+/g, " "), block])).values()].join(
    "****",
  );
}

function fromPsi4(name: string): BasisSet | undefined {
  const text = read(`${PSI4}/${psi4Stem(name)}.gbs`);
  if (text === undefined) return undefined;
  const set = readGaussian94(mend(text), name);
  // In the quintuple-zeta core-valence sets, Al to Ar lack their s and p core functions.
  const isBroken = (z: number) => /CV\(?5/.test(name) && !isFitting(name) && z >= 13 && z <= 18;
  return { ...set, elements: new Map([...set.elements].filter(([z]) => !isBroken(z))) };
}

function fromNwchem(name: string): BasisSet | undefined {
  const stem = { LANL2DZ: "lanl2dz_ecp", "def2-SV(P)": "def2-svp" }[name] ?? nwchemStem(name);
  const text = read(`${NWCHEM}/${stem}`);
  // Its fitting sets for heavy elements belong to other orbital sets.
  if (text === undefined || isFitting(name)) return undefined;
  const blocks = [...text.matchAll(/^basis "[a-z]+_(.*?)(?: ECP)?"[^]*?^end/gim)]
    .filter(([, title]) => title.toLowerCase() === name.toLowerCase())
    .map(([block]) => block);
  if (blocks.length === 0) return undefined;
  const coreFile = /^ASSOCIATED_ECP "(.*)"/m.exec(text)?.[1];
  const cores = (coreFile && read(`${NWCHEM}/${coreFile}`)?.match(/^ecp [^]*?^end/gim)) || [];
  return readNwchemBasis([...blocks, ...cores].join("\n"), name);
}

function merge(name: string): BasisSet | undefined {
  const sets = [fromNwchem(name), fromPsi4(name)].filter((set) => set !== undefined);
  const preferred = sets.at(-1);
  const filled = ([, { contractions }]: [number, ElementBasis]) => contractions.length > 0;
  const elements = new Map(sets.flatMap((set) => [...set.elements].filter(filled)));
  // STO-3G* is listed only from Na on, where it differs from STO-3G.
  const lighter =
    name === "STO-3G*" ? [...(merge("STO-3G")?.elements ?? [])].filter(([z]) => z <= 10) : [];
  return preferred && { ...preferred, elements: new Map([...lighter, ...elements]) };
}

if (!existsSync(PSI4) || !existsSync(NWCHEM)) throw new Error("Install psi4-data and nwchem-data.");
rmSync(new URL("data/", TARGET), { recursive: true, force: true });
mkdirSync(new URL("data/", TARGET));
const catalog: Record<string, string> = {};
const fileOfJson = new Map<string, string>();
for (const name of WANTED) {
  const set = merge(name);
  if (!set) continue;
  const json = JSON.stringify(packSet(set)).replace(/"\d+":/g, "\n$&");
  catalog[name] = fileOfJson.get(json) ?? psi4Stem(name);
  fileOfJson.set(json, catalog[name]);
  writeFileSync(new URL(`data/${catalog[name]}.json`, TARGET), `${json}\n`);
}
writeFileSync(new URL("catalog.json", TARGET), `${JSON.stringify(catalog, null, 2)}\n`);
console.log(`${Object.keys(catalog).length} sets in ${fileOfJson.size} files`);

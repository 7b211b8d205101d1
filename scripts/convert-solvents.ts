// Writes src/chem/solvents.json from the constants that NWChem prints for its named solvents:
//   apt-get install nwchem && npx tsx scripts/convert-solvents.ts
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const CREDIT =
  "Static and optical dielectric constants of the solvents of the SMD model, " +
  "read from NWChem 7.0.2, ECL-2.0.";

/** NWChem's keyword, then our names. */
const SOLVENTS = `h2o: water, H2O
acetacid: acetic acid
acetone: acetone
acetntrl: acetonitrile, MeCN
aniline: aniline
benzene: benzene
butanol: 1-butanol
cs2: carbon disulfide, CS2
carbntet: carbon tetrachloride, CCl4
clbenzen: chlorobenzene
chcl3: chloroform, CHCl3
cychexan: cyclohexane
edc12: 1,2-dichloroethane
dcm: dichloromethane, DCM, CH2Cl2
ether: diethyl ether, ether
dmf: dimethylformamide, DMF
dmso: dimethyl sulfoxide, DMSO
dioxane: 1,4-dioxane, dioxane
ethanol: ethanol, EtOH
etoac: ethyl acetate
formamid: formamide
heptane: heptane
hexane: hexane
methanol: methanol, MeOH
c6h5no2: nitrobenzene
ch3no2: nitromethane
octanol: 1-octanol, octanol
propnol2: 2-propanol, isopropanol
pyridine: pyridine
thf: tetrahydrofuran, THF
toluene: toluene`;

const input = (keyword: string): string =>
  "geometry\nHe 0 0 0\nend\nbasis\n* library sto-3g\nend\n" +
  `cosmo\ndo_cosmo_smd true\nsolvent ${keyword}\nend\ntask dft energy\n`;

function constantsOf(keyword: string): { dielectric: number; optical: number } {
  const folder = mkdtempSync(join(tmpdir(), "solvent-"));
  try {
    writeFileSync(join(folder, "job.nw"), input(keyword));
    const output = execFileSync("nwchem.openmpi", ["job.nw"], { cwd: folder, encoding: "utf8" });
    const printed = (name: string) => new RegExp(`${name}: +(\\S+)`).exec(output)![1];
    if (printed("solvname_short") !== keyword) throw new Error(`NWChem lacks ${keyword}.`);
    return { dielectric: Number(printed("dielec")), optical: Number(printed("dielecinf")) };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const rows = SOLVENTS.split("\n").map((line) => {
  const [keyword, names] = line.split(": ");
  return JSON.stringify({ names: names.split(", "), ...constantsOf(keyword) });
});
writeFileSync(
  new URL("../src/chem/solvents.json", import.meta.url),
  `{"credit":${JSON.stringify(CREDIT)},"solvents":[\n${rows.join(",\n")}\n]}\n`,
);

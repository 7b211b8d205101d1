// Writes the numbers that the functionals are tested against, from Debian's libxc:
//   apt-get install gcc libxc-dev && npx tsx scripts/libxc-fixture.ts
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import {
  CLOSED_POINTS,
  ONE_SPIN_POINTS,
  OPEN_POINTS,
} from "../test/methods/dft/functionals/points";

/** Every part is in one of these. */
const LIBXC_NAMES = {
  SVWN5: "lda_x lda_c_vwn",
  "SVWN-RPA": "lda_x lda_c_vwn_rpa",
  BLYP: "gga_x_b88 gga_c_lyp",
  BP86: "gga_x_b88 gga_c_p86",
  PW91: "gga_x_pw91 gga_c_pw91",
  PBE: "gga_x_pbe gga_c_pbe",
  KT3: "gga_xc_kt3",
  B3LYP: "hyb_gga_xc_b3lyp",
  B3LYP5: "hyb_gga_xc_b3lyp5",
  B3PW91: "hyb_gga_xc_b3pw91",
  PBE0: "hyb_gga_xc_pbeh",
  BHandHLYP: "hyb_gga_xc_bhandhlyp",
  TPSS: "mgga_x_tpss mgga_c_tpss",
  TPSSh: "hyb_mgga_xc_tpssh",
  r2SCAN: "mgga_x_r2scan mgga_c_r2scan",
  "M06-L": "mgga_x_m06_l mgga_c_m06_l",
  "M06-2X": "hyb_mgga_x_m06_2x mgga_c_m06_2x",
  "CAM-B3LYP": "hyb_gga_xc_cam_b3lyp",
  wB97X: "hyb_gga_xc_wb97x",
  PZ81: "lda_c_pz",
};

const folder = mkdtempSync(join(tmpdir(), "libxc-"));
const program = join(folder, "values");
execFileSync("gcc", ["scripts/libxc-values.c", "-lxc", "-lm", "-o", program]);

function valuesAt(names: string, spins: number, point: readonly number[], most = Infinity): string {
  const input = names.split(" ").map((name) => `${name} ${spins} ${point.join(" ")}\n`);
  const lines = execFileSync(program, { input: input.join(""), encoding: "utf8" }).trim();
  return lines
    .split("\n")
    .map((line) => line.split(" ").map(Number))
    .reduce((sum, part) => sum.map((value, i) => value + part[i]))
    .slice(0, most)
    .map((value) => Number(value.toPrecision(12)).toExponential())
    .join(" ");
}

const lines = Object.entries(LIBXC_NAMES).flatMap(([name, names]) => [
  ...CLOSED_POINTS.map((point) => `${name} closed ${valuesAt(names, 1, point)}`),
  ...OPEN_POINTS.map((point) => `${name} open ${valuesAt(names, 2, point)}`),
  ...ONE_SPIN_POINTS.map((point) => `${name} one ${valuesAt(names, 2, point, 8)}`),
]);
rmSync(folder, { recursive: true });

const version = execFileSync("dpkg-query", ["-Wf", "${Version}", "libxc-dev"]).toString();
const header = `# Computed with libxc ${version} (MPL-2.0) by scripts/libxc-fixture.ts.`;
writeFileSync("test/methods/dft/functionals/libxc.txt", `${[header, ...lines].join("\n")}\n`);

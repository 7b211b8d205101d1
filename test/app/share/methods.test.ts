import { describe, expect, test } from "vitest";
import { basisPapers, corePapers } from "../../../src/app/share/report/citations";
import { methodsOf } from "../../../src/app/share/report/methods";
import catalog from "../../../src/chem/basis/catalog.json";
import { executeJob } from "../../../src/languages/execute";

async function methods(job: string) {
  const { result } = await executeJob(job, {});
  expect(result.error).toBeUndefined();
  const { paragraph, references } = methodsOf(result);
  const numbers = [...paragraph.matchAll(/\[([\d, ]+)\]/g)].flatMap(([, list]) => list.split(", "));
  // Each paper is cited, and they are numbered as they come.
  expect([...new Set(numbers)].map(Number)).toEqual(references.map((_, n) => n + 1));
  return { paragraph, papers: references.join("\n") };
}

describe("the methods paragraph", () => {
  test("cites nothing that a plain Hartree-Fock job did not use", async () => {
    const { paragraph, papers } = await methods("molecule: water\nbasis: STO-3G\nmethod: HF");
    expect(paragraph).toContain("by restricted Hartree–Fock theory");
    expect(paragraph).toContain("The geometry was used as given.");
    expect(papers).toMatch(/Roothaan.*1951.*\n.*Hehre.*1969/);
    expect(papers).not.toMatch(/Kohn|Grimme|Vahtras|Nesbet|1970/);
  });

  test("names the functional, the dispersion, the fitting and the search", async () => {
    const { paragraph, papers } = await methods(
      "molecule: hydrogen\nbasis: cc-pVDZ\nmethod: B3LYP-D3(BJ)\ndensityFitting: true\nrun: [optimize, frequencies]",
    );
    expect(paragraph).toMatch(
      /Kohn–Sham.*B3LYP functional.*Becke–Johnson.*cc-pVDZ-JKFIT.*optimised.*Harmonic/,
    );
    for (const name of ["Stephens", "Vosko", "Parr", "Goerigk", "Dunning", "4285", "Banerjee"]) {
      expect(papers).toContain(name);
    }
  });

  test("knows open shells, a user's own mix, and each method of a scan", async () => {
    const mix = await methods(
      "molecule: {xyz: H 0 0 0}\nbasis: STO-3G\nmethod: {HF: 0.5, PBEx: 0.5}",
    );
    expect(mix.paragraph).toMatch(/by unrestricted Kohn–Sham.*0\.5 PBEx \+ 0\.5 HF functional/);
    expect(mix.papers).toMatch(/Nesbet[^]*Ernzerhof/);
    const scan = await methods(
      "molecule: hydrogen\nbasis: STO-3G\nmethod: HF\nrun:\n" +
        "  - scan: {distance: [1, 2], from: 0.7, to: 0.8, points: 2, methods: [RHF, UHF]}",
    );
    expect(scan.paragraph).toMatch(
      /held fixed, by restricted Hartree.*; and by unrestricted Hartree/,
    );
  });
});

test("fitting sets, counterpoise, SAPT0 and a basis-set limit each have their paper", async () => {
  const { paragraph, papers } = await methods(
    "molecule:\n  xyz: He 0 0 0; He 0 0 3\nbasis: cc-pVTZ\nmethod: MP2\ndensityFitting: true\nrun: [interaction, sapt, extrapolate]",
  );
  expect(paragraph).toContain("estimated from cc-pVDZ and cc-pVTZ");
  for (const author of ["Bernardi", "Hättig", "Jeziorski", "Halkier", "Helgaker"])
    expect(papers).toContain(author);
  const corrected = await methods(
    "molecule:\n  xyz: He 0 0 0; He 0 0 3\nbasis: 3-21G\nmethod: MP2-CP",
  );
  expect(corrected.paragraph).toMatch(/by MP2\s\[2\], with the counterpoise correction\s\[3\]/);
});

test("a correlated method follows its reference, with its core and its active space", async () => {
  const cluster = await methods("molecule: water\nbasis: STO-3G\nmethod: CCSD(T)");
  expect(cluster.paragraph).toMatch(/Fock theory\s\[1\], followed by CCSD\(T\)\s\[2, 3\]\./);
  expect(cluster.paragraph).toContain("were exact. The frozen core, 1 orbital, was not");
  expect(cluster.papers).toContain("Raghavachari");
  const active = await methods(
    "molecule: hydrogen\nbasis: 3-21G\nmethod: CASSCF\nactiveSpace: {electrons: 2, orbitals: 2}",
  );
  expect(active.paragraph).toMatch(/followed by CASSCF.*2 electrons in 2 orbitals/);
});

test("every built-in orbital set has a paper, which follows the elements", () => {
  const orbitalSets = Object.keys(catalog).filter((name) => !/FIT$|-RI$/i.test(name));
  expect(orbitalSets.filter((name) => basisPapers(name, [6]).length === 0)).toEqual([]);
  expect(basisPapers("6-31+G*", [1, 17])).toEqual([
    "p431",
    "p631",
    "p631Na",
    "polarised",
    "diffuse",
  ]);
  expect(basisPapers("6-311G", [6])).toEqual(["p6311"]);
  expect(basisPapers("mine.gbs", [6])).toEqual([]);
  expect(corePapers("def2-SVP", [53])).toEqual(["coreTe"]);
});

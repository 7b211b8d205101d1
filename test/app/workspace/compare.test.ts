import { expect, test } from "vitest";
import { energyScale } from "../../../src/app/store/units";
import {
  overlaysOf,
  shareAZero,
  spectraOf,
  zerosOf,
} from "../../../src/app/workspace/compare/curves";
import { compareNumbers } from "../../../src/app/workspace/compare/numbers";
import { computedJobs } from "../../../src/app/workspace/computed";
import { nameOf } from "../../../src/app/workspace/state";
import { computed, entryFor, hydrogen, SCAN } from "./entries";

test("each unit has the digits that keep the precision", () => {
  // CODATA 2018: 27.211386 eV, 2625.4996 kJ/mol, 627.50947 kcal/mol and 219474.63 cm⁻¹.
  const units = ["hartree", "eV", "kJ/mol", "kcal/mol", "cm⁻¹"] as const;
  expect(units.map((unit) => energyScale("hartree", 6, unit).text(-1))).toEqual([
    "−1.000000",
    "−27.21139",
    "−2625.500",
    "−627.509",
    "−219474.6",
  ]);
  expect(energyScale("eV", 2, "cm⁻¹").text(1, true)).toBe("+219475");
});

test("a job goes by its name, its title or its molecule", () => {
  const named = (text: string, name?: string) => nameOf({ text, name });
  expect(named("title: Water", "Mine")).toBe("Mine");
  expect(named('title: "A: b # c" # note')).toBe("A: b # c");
  expect(named("molecule: water # wet")).toBe("water");
  expect(named("molecule:\n  smiles: CCO")).toBe("CCO");
  expect(named("molecule:\n  xyz: |\n    He 0 0 0")).toBe("Untitled job");
});

test("namesakes are told apart, and a changed job is out of date", async () => {
  const entries = [await entryFor(hydrogen(), "H2"), await entryFor(hydrogen("", "6-31G"), "H2")];
  entries.push({ ...entries[1], job: { ...entries[1].job, id: "changed", text: "" } });
  const jobs = computedJobs({
    jobs: new Map(entries.map(({ job }, created) => [job.id, { ...job, created }])),
    runs: new Map(entries.map(({ job, run }) => [job.id, run])),
  });
  expect(jobs.map(({ name, stale }) => [name, stale])).toEqual([
    ["H2, RHF/6-31G #2", true],
    ["H2, RHF/6-31G #1", false],
    ["H2, RHF/STO-3G", false],
  ]);
});

test("numbers of different methods share a row, at the last geometry", async () => {
  const a = await computed("a", hydrogen("run: [gradient, optimize, frequencies]"));
  const b = await computed("b", hydrogen("method: SVWN"));
  const rows = compareNumbers([a.result, b.result]);
  const values = (name: string) => rows.find(({ label }) => label === name)?.values;
  expect(values("Total energy")).toEqual([a.result.energy, b.result.energy]);
  expect(values("LUMO energy")?.[1]).toBe(b.result.orbitals?.alpha.energies[1]);
  expect(values("Frequency 1")).toEqual([a.result.vibrations?.frequencies[0], undefined]);
  expect(rows.slice(-2).map(({ label }) => label)).toEqual(["Frequency 1", "IR intensity 1"]);

  const onTheWay = { what: "energy", method: "first", value: -1, unit: "hartree" };
  const layered = { ...b.result, quantities: [onTheWay, ...b.result.quantities] };
  expect(compareNumbers([layered])).toContainEqual({
    label: "Total energy, first",
    unit: "hartree",
    values: [-1],
  });
});

test("curves share a zero only at one level", async () => {
  const near = await computed("near", hydrogen(SCAN));
  const far = await computed("far", hydrogen(SCAN.replace("0.6", "1.4")));
  const better = await computed("better", hydrogen(SCAN, "6-31G"));
  const [{ curves, axis }, ...others] = overlaysOf([near, far, better]);
  expect([curves.length, others.length, axis.unit]).toEqual([3, 0, "Å"]);
  expect([shareAZero(curves.slice(0, 2)), shareAZero(curves)]).toEqual([true, false]);
  const energy = (curve: number, point: number) => curves[curve].points[point]?.y;
  expect(zerosOf(curves.slice(0, 2), "common")).toEqual([energy(0, 1), energy(0, 1)]);
  expect(zerosOf(curves, "lowest")).toEqual([energy(0, 1), energy(1, 2), energy(2, 1)]);
  expect(zerosOf(curves, "first")).toEqual([energy(0, 0), energy(1, 0), energy(2, 0)]);
  expect(spectraOf([near, far], 24).spectra).toEqual([]);
});

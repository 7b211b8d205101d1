/** The report's sections on correlated methods. */
import { HARTREE_IN_EV } from "../chem/units";
import { energyLadder } from "./energy-ladder";
import { transitionText } from "./report-states";
import { fixed, section, table } from "./report-text";
import type { Result } from "./result";

const CONFIGURATIONS_SHOWN = 6;

function ladder(result: Result): string[] {
  const rungs = energyLadder(result);
  const { diagnostics } = result.correlation ?? {};
  const rows = rungs.map(({ name, energy }, n) => [
    name,
    fixed(energy, 9),
    n === 0 ? "" : fixed(energy - rungs[0].energy, 9),
  ]);
  return section("Energies by method / hartree", [
    ...table("lrr", [["", "total", "beyond the SCF"], ...rows]),
    ...(diagnostics
      ? [`T1 diagnostic ${fixed(diagnostics.t1, 4)}, D1 diagnostic ${fixed(diagnostics.d1, 4)}`]
      : []),
  ]);
}

function amplitudes(result: Result): string[] {
  const rows = (result.correlation?.amplitudes ?? []).map((one) => [
    transitionText(result, one),
    fixed(one.value, 5),
  ]);
  return section("Largest amplitudes", table("lr", rows));
}

function states({ correlation }: Result): string[] {
  const all = correlation?.states ?? [];
  return all.flatMap(({ energy, spinSquared, irrep, weight, configurations }, n) => {
    const facts = [
      `${fixed(energy, 9)} hartree`,
      n > 0 && `${fixed((energy - all[0].energy) * HARTREE_IN_EV, 3)} eV above the first`,
      `<S²> ${fixed(spinSquared, 4)}`,
      weight !== undefined && `weight ${fixed(weight, 3)}`,
    ];
    const rows = configurations
      .slice(0, CONFIGURATIONS_SHOWN)
      .map(({ occupation, coefficient }) => [occupation, fixed(coefficient, 5)]);
    return section(`State ${n + 1}, ${irrep}`, [
      facts.filter(Boolean).join(", "),
      ...table("lr", rows),
    ]);
  });
}

function activeSpace({ correlation }: Result): string[] {
  if (!correlation?.activeSpace) return [];
  const { electrons, inactive, occupations, irreps, kind } = correlation.activeSpace;
  const rows = occupations.map((held, n) => [`${n + 1}`, irreps[n], fixed(held, 5)]);
  const orbitals = `${rows.length} ${kind === "scf" ? "SCF" : kind} orbitals`;
  return section(
    `${electrons} electrons in ${orbitals}, above ${inactive} full ones`,
    table("rlr", rows),
  );
}

/** A method that failed has no energy, but leaves that of its SCF. */
export const correlationSections = (result: Result): string[] =>
  result.correlation || (result.energies && result.energy === undefined)
    ? [ladder, amplitudes, activeSpace, states].flatMap((part) => part(result))
    : [];

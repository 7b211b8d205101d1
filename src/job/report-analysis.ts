import { atomNames, fixed, section, table } from "./report-text";
import type { Result } from "./result";

const METHOD_NAMES = { boys: "Boys", "pipek-mezey": "Pipek-Mezey" };
const LEAST_SHARE = 0.05;
const LEAST_OCCUPATION = 1e-4;

function localized({ molecule, localizedOrbitals }: Result): string[] {
  if (!molecule || !localizedOrbitals) return [];
  const names = atomNames(molecule);
  const rows = localizedOrbitals.orbitals.map(({ name, spin, center, spread, composition }) => [
    ...[name, spin, ...[...center, spread].map((x) => fixed(x, 4))],
    composition
      .flatMap((share, atom) =>
        share < LEAST_SHARE ? [] : `${names[atom]} ${fixed(100 * share, 0)}%`,
      )
      .join(", "),
  ]);
  return section(
    `Localised orbitals (${METHOD_NAMES[localizedOrbitals.method]})`,
    table("llrrrrl", [["", "spin", "x / Å", "y / Å", "z / Å", "spread / Å", "Mulliken"], ...rows]),
  );
}

function natural({ naturalOrbitals }: Result): string[] {
  if (!naturalOrbitals) return [];
  const rows = naturalOrbitals.occupations.flatMap((electrons, i) =>
    electrons < LEAST_OCCUPATION
      ? []
      : [[`${i + 1}`, naturalOrbitals.labels[i], fixed(electrons, 5)]],
  );
  return section(`Natural orbitals with over ${LEAST_OCCUPATION} electrons`, table("rlr", rows));
}

export const analysisSections = (result: Result): string[] => [
  ...localized(result),
  ...natural(result),
];

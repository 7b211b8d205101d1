import { doubleFactorial } from "../chem/basis/angular";
import type { Basis, Contraction, Shell } from "../chem/basis/basis";
import type { ShellGroup } from "../compute/shell-groups";
import { kindOf, SHELL_KINDS } from "./shell-kinds";

/** The coefficients of z^l exp(-a r²) that give the contracted function unit norm. */
export function normalizedCoefficients({ l, exponents, coefficients }: Contraction): number[] {
  let squaredNorm = 0;
  exponents.forEach((a, i) =>
    exponents.forEach((b, j) => {
      const overlap = ((2 * Math.sqrt(a * b)) / (a + b)) ** (l + 1.5);
      squaredNorm += coefficients[i] * coefficients[j] * overlap;
    }),
  );
  const shared = 1 / Math.sqrt(squaredNorm * doubleFactorial(2 * l - 1));
  return exponents.map(
    (a, i) => shared * coefficients[i] * ((2 * a) / Math.PI) ** 0.75 * (4 * a) ** (l / 2),
  );
}

/** The shell's coefficients over a group's exponents, if it uses most of them and no others. */
function shareExponents(shell: Shell, exponents: readonly number[]): number[] | undefined {
  if (2 * shell.exponents.length <= exponents.length) return undefined;
  const places = shell.exponents.map((exponent) => exponents.indexOf(exponent));
  if (places.includes(-1)) return undefined;
  const spread = exponents.map(() => 0);
  normalizedCoefficients(shell).forEach((value, i) => (spread[places[i]] += value));
  return spread;
}

/** The group with the next shell in it too, as the p of an sp or as one more contraction. */
function join(group: ShellGroup, shell: Shell): ShellGroup | undefined {
  const added = shareExponents(shell, group.exponents);
  if (!added) return undefined;
  const { kind, coefficients } = group;
  if (kind === kindOf(shell)) return { ...group, coefficients: [...coefficients, [added]] };
  if (kind.l > 0 || shell.l !== 1 || coefficients.length > 1) return undefined;
  return { ...group, kind: SHELL_KINDS.sp, coefficients: [[coefficients[0][0], added]] };
}

/** Gathers sp shells and general contractions, which the basis lists shell by shell. */
export function shellGroups({ shells }: Basis): ShellGroup[] {
  const groups: ShellGroup[] = [];
  shells.forEach((shell, i) => {
    const joined = shells[i - 1]?.atom === shell.atom && join(groups.at(-1)!, shell);
    if (joined) {
      groups[groups.length - 1] = joined;
    } else {
      const { center, exponents, offset, atom } = shell;
      const coefficients = [[normalizedCoefficients(shell)]];
      groups.push({ kind: kindOf(shell), center, exponents, coefficients, offset, atom });
    }
  });
  return groups;
}

import { isProper, type Matrix3 } from "./matrix3";
import { EXACT, isInversion, isMirror, isRotation, turnAngle } from "./operation";

/** The order of the highest proper axis. */
export function highestOrder(matrices: readonly Matrix3[]): number {
  const angles = matrices.filter(isProper).map(turnAngle);
  const least = Math.min(2 * Math.PI, ...angles.filter((angle) => angle > EXACT));
  return Math.round((2 * Math.PI) / least);
}

export const isPolyhedral = (pointGroup: string): boolean => /^[TOI]/.test(pointGroup);

export const isLinear = (pointGroup: string): boolean => pointGroup.includes("inf");

/** The Schoenflies symbol of a finite group, from its numbers of rotations and mirrors. */
export function schoenflies(matrices: readonly Matrix3[]): string {
  const rotations = matrices.filter(isProper).length;
  const mirrors = matrices.filter(isMirror).length;
  const chiral = rotations === matrices.length;

  if (matrices.filter((m) => isRotation(m, 3)).length > 2) {
    const letter = rotations === 12 ? "T" : rotations === 24 ? "O" : "I";
    return chiral ? letter : matrices.some(isInversion) ? `${letter}h` : "Td";
  }
  const n = highestOrder(matrices);
  if (rotations > n) return chiral ? `D${n}` : mirrors === n ? `D${n}d` : `D${n}h`;
  if (chiral) return `C${n}`;
  if (mirrors === 0) return n === 1 ? "Ci" : `S${2 * n}`;
  if (mirrors === 1) return n === 1 ? "Cs" : `C${n}h`;
  return `C${n}v`;
}

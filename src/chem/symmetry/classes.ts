// The classes of a point group, named and ordered as in a printed character table.
import { dot, scale } from "../geometry";
import type { Vector3 } from "../molecule";
import { standardMatrices } from "./irreps";
import { axisOf, compose, isProper, transposed, type Matrix3 } from "./matrix3";
import { equal, fingerprint, isInversion, isMirror, turnAngle } from "./operation";
import { isPolyhedral } from "./point-group";
import type { Symmetry } from "./symmetry";

export interface OperationClass {
  /** Without the count: `C3`, `S10³`, `C2′`, `σv(xz)`. */
  readonly symbol: string;
  /** Indices of operations. */
  readonly members: readonly number[];
}

const superscript = (n: number): string =>
  n === 1 ? "" : [...`${n}`].map((digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[+digit]).join("");

function conjugacyClasses(matrices: readonly Matrix3[]): number[][] {
  const prints = matrices.map(fingerprint);
  const indexOf = (m: Matrix3) => {
    const print = fingerprint(m);
    return prints.findIndex((other) => other.every((x, k) => equal(x, print[k])));
  };
  const left = new Set(matrices.keys());
  return matrices.flatMap((m, g) => {
    if (!left.has(g)) return [];
    const images = matrices.map((h) => indexOf(compose(compose(h, m), transposed(h))));
    return [images.filter((image) => left.delete(image))];
  });
}

/** Which of x, y and z an axis lies along; -1 for none. */
const alongAxis = (m: Matrix3): number => axisOf(m).findIndex((x) => equal(Math.abs(x), 1));

/** It turns by k/n of a circle, anticlockwise about z or the nearest diagonal of a tetrahedron. */
function fractionOf(m: Matrix3): { n: number; k: number } {
  const share = turnAngle(m) / (2 * Math.PI);
  let n = 1;
  while (!equal(n * share, Math.round(n * share))) n++;
  const given = axisOf(m);
  const octant = given[0] * given[1] * given[2];
  const axis = scale(given, (equal(octant, 0) ? given[2] : octant) < 0 ? -1 : 1);
  const twist: Vector3 = [m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]];
  let k = Math.round(n * share);
  if (dot(twist, axis) < 0) k = n - k;
  // An even power of S_n would be a proper rotation.
  return { n, k: isProper(m) || k % 2 === 1 ? k : k + n };
}

/** The symbol, after the place in the table: numbers that are compared from the left. */
type Named = readonly [place: readonly number[], symbol: string];

function nameMirror(group: string, normals: readonly number[]): Named {
  const plane = ["(yz)", "(xz)", "(xy)"][normals[0]];
  if (group === "D2h") return [[4, -normals[0]], `σ${plane}`];
  if (group === "C2v") return [[4, -normals[0]], `σv${normals[0] === 0 ? "′" : ""}${plane}`];
  if (group === "Ih") return [[4, 0], "σ"];
  if (normals.includes(2)) return [[4, 0], "σh"];
  return normals.includes(1) && !group.endsWith("d") ? [[4, 1], "σv"] : [[4, 2], "σd"];
}

function nameTwofold(group: string, axes: readonly number[], hasMainTwofold: boolean): Named {
  if (/^D2h?$/.test(group)) return [[1, 1, -axes[0]], `C2(${"xyz"[axes[0]]})`];
  if (axes.includes(2) || !hasMainTwofold) return [[1, 0.5, 0], "C2"];
  return axes.includes(0) || !/^D\d+h?$/.test(group) ? [[1, 1, 0], "C2′"] : [[1, 1, 1], "C2″"];
}

/** For a finite group; the identity is first. */
export function classesOf(symmetry: Symmetry): OperationClass[] {
  const { pointGroup } = symmetry;
  const matrices = standardMatrices(symmetry);
  const isTwofold = (m: Matrix3) => isProper(m) && equal(turnAngle(m), Math.PI);
  const hasMainTwofold = matrices.some((m) => isTwofold(m) && equal(m[2][2], 1));

  function name(members: readonly number[]): Named {
    const own = members.map((g) => matrices[g]);
    if (members[0] === 0) return [[0], "E"];
    if (isInversion(own[0])) return [[2], "i"];
    if (isMirror(own[0])) return nameMirror(pointGroup, own.map(alongAxis));
    if (isTwofold(own[0])) return nameTwofold(pointGroup, own.map(alongAxis), hasMainTwofold);
    const [{ n, k }] = own.map(fractionOf).sort((a, b) => a.k - b.k);
    const turn = isPolyhedral(pointGroup) ? 1 / n + k / 100 : k / n;
    return [
      [isProper(own[0]) ? 1 : 3, turn],
      `${isProper(own[0]) ? "C" : "S"}${n}${superscript(k)}`,
    ];
  }
  const before = ([a]: Named, [b]: Named) => a.map((x, i) => x - (b[i] ?? 0)).find(Boolean) ?? 0;
  return conjugacyClasses(matrices)
    .map((members) => ({ members, named: name(members) }))
    .sort((a, b) => before(a.named, b.named))
    .map(({ members, named: [, symbol] }) => ({ symbol, members }));
}

/** The orbitals from which FCI, CASCI and CASSCF start. */
import { InputError } from "../../chem/input-error";
import { multiply, timesTranspose, transform } from "../../math/algebra";
import { diagonal, scale, type Matrix } from "../../math/matrix";
import { completeSpace, countDeterminants, type Subspace } from "../ci/counting";
import type { Reference } from "../correlation/reference";
import { diagonalizing, matrixOf, type Orbital, type OrbitalSpaces } from "./orbitals";
import type { MultireferenceGuess, MultireferenceRequest } from "./request";
import type { ActiveSpace, IrrepCounts } from "./settings";
import { startOf, type Start } from "./start";

/** The active ones are in the order in which the subspaces take them. */
interface Choice {
  readonly inactive: readonly Orbital[];
  readonly active: readonly Orbital[];
  readonly virtual: readonly Orbital[];
}

/** AVAS takes the orbitals that have more than this share of the atomic character. */
const LEAST_CHARACTER = 0.1;
const DEGENERATE = 1e-6;

const without = (all: readonly Orbital[], ...taken: (readonly Orbital[])[]): Orbital[] =>
  all.filter((orbital) => !taken.some((list) => list.includes(orbital)));

const inactiveCount = ({ alpha, beta }: Start, electrons: number): number =>
  (alpha + beta - electrons) / 2;

/** The lowest of the others are inactive. */
function around(start: Start, active: readonly Orbital[], electrons: number): Choice {
  const others = without(start.orbitals, active);
  const inactive = others.splice(0, inactiveCount(start, electrons));
  return { inactive, active, virtual: others };
}

/**
 * The first `count` of some orbitals. If that would split a degenerate level, the whole level is
 * taken in place of the last ones before it, where the count allows.
 */
function wholeLevels(orbitals: readonly Orbital[], count: number): Orbital[] {
  const first = orbitals.slice(0, count);
  if (count === 0) return first;
  const levelOf = ({ value }: Orbital): Orbital[] =>
    orbitals.filter((other) => Math.abs(other.value - value) < DEGENERATE);
  const taken = levelOf(first[count - 1]);
  for (const orbital of first) {
    const level = without(levelOf(orbital), taken);
    if (taken.length + level.length <= count) taken.push(...level);
  }
  return taken.length === count ? taken : first;
}

/** The singly occupied orbitals, and those next to them on either side. */
function frontier(start: Start, electrons: number, count: number): Orbital[] {
  const { orbitals, alpha, beta } = start;
  const first = inactiveCount(start, electrons);
  if (first + count < alpha) return orbitals.slice(first, first + count);
  const taken = [
    ...wholeLevels(orbitals.slice(0, beta).reverse(), beta - first),
    ...orbitals.slice(beta, alpha),
    ...wholeLevels(orbitals.slice(alpha), first + count - alpha),
  ];
  return orbitals.filter((orbital) => taken.includes(orbital));
}

export function irrepNumber({ name, irreps }: Reference["group"], irrep: string): number {
  if (irreps.includes(irrep)) return irreps.indexOf(irrep);
  const cause = `The orbitals have the symmetry ${name}, which has no irrep ${irrep}.`;
  throw new InputError(`${cause} Use ${irreps.join(", ")}, or a more symmetric geometry.`);
}

function lowestOfIrreps({ group }: Start, orbitals: readonly Orbital[], counts: IrrepCounts) {
  const taken = Object.entries(counts).flatMap(([name, count]) => {
    const irrep = irrepNumber(group, name);
    const own = orbitals.filter((orbital) => orbital.irrep === irrep);
    if (own.length >= count) return own.slice(0, count);
    throw new InputError(
      `Only ${own.length} orbitals of ${name} are left, not ${count}. Ask for fewer.`,
    );
  });
  return orbitals.filter((orbital) => taken.includes(orbital));
}

/** All occupied orbitals but the highest for which their irrep has room in the active space. */
function closedBeside(start: Start, irreps: IrrepCounts, electrons: number): Orbital[] {
  const room = new Map(
    Object.entries(irreps).map(([name, n]) => [irrepNumber(start.group, name), n]),
  );
  const closed = start.orbitals.slice(0, start.alpha);
  for (let p = start.alpha - 1; p >= 0 && closed.length > inactiveCount(start, electrons); p--) {
    const left = room.get(closed[p].irrep) ?? 0;
    if (left > 0) room.set(closed.splice(p, 1)[0].irrep, left - 1);
  }
  if (closed.length === inactiveCount(start, electrons)) return closed;
  const cause = `The occupied orbitals of these irreps hold fewer than ${electrons} electrons.`;
  throw new InputError(`${cause} Add orbitals of other irreps, or give the closed ones.`);
}

function byIrrep(start: Start, irreps: IrrepCounts, { closed, electrons }: ActiveSpace): Choice {
  const { orbitals } = start;
  const inactive = closed
    ? lowestOfIrreps(start, orbitals, closed)
    : closedBeside(start, irreps, electrons!);
  const active = lowestOfIrreps(start, without(orbitals, inactive), irreps);
  return { inactive, active, virtual: without(orbitals, inactive, active) };
}

/** AVAS. Singly occupied orbitals are always active, and none mixes with another occupation. */
function byCharacter(start: Start, projector: Matrix, size: ActiveSpace): Choice {
  const { orbitals, alpha, beta, fock } = start;
  const [closed, empty] = [orbitals.slice(0, beta), orbitals.slice(alpha)].map((some) =>
    diagonalizing(some, projector).reverse(),
  );
  const alike = (some: Orbital[]): number =>
    some.filter(({ value }) => value > LEAST_CHARACTER).length;
  const pairs =
    size.electrons === undefined ? alike(closed) : beta - inactiveCount(start, size.electrons);
  const holes = size.orbitals === undefined ? alike(empty) : size.orbitals - pairs - alpha + beta;
  if (pairs < 0 || holes < 0)
    throw new InputError("The active space is too small for its occupied orbitals. Add orbitals.");
  const active = [closed.splice(0, pairs), orbitals.slice(beta, alpha), empty.splice(0, holes)];
  if (active.flat().length === 0)
    throw new InputError("No orbital has that atomic character. Name other atomic orbitals.");
  return {
    inactive: closed,
    active: active.flatMap((some) => diagonalizing(some, fock)),
    virtual: empty,
  };
}

/** Those nearest to the orbitals of the guess, space by space. Unless they may mix, SCF orbitals. */
function byGuess(
  start: Start,
  guess: MultireferenceGuess,
  overlap: Matrix,
  mixes: boolean,
): Choice {
  let left = [...start.orbitals];
  const [inactive, ...active] = [guess.inactive, ...guess.active].map((old) => {
    const moved = multiply(overlap, old);
    const projector = scale(-1, timesTranspose(moved, moved));
    if (mixes) left = diagonalizing(left, projector);
    else {
      const shares = diagonal(transform(projector, matrixOf(left, overlap.rows)));
      left = [...left.keys()].sort((p, q) => shares[p] - shares[q]).map((p) => left[p]);
    }
    return diagonalizing(left.splice(0, old.columns), start.fock);
  });
  return { inactive, active: active.flat(), virtual: left };
}

function choose(
  start: Start,
  { source, alpha }: Reference,
  request: MultireferenceRequest,
): Choice {
  const { settings, guess, projector, method } = request;
  const { orbitals } = start;
  const space = settings.activeSpace;
  if (!space) {
    const frozen = alpha.core.coefficients.columns;
    return { inactive: orbitals.slice(0, frozen), active: orbitals.slice(frozen), virtual: [] };
  }
  const optimizes = method !== "CASCI";
  if (guess && (optimizes || (space.irreps && guess.group !== start.group.name)))
    return byGuess(start, guess, source.overlap, optimizes);
  if (space.character) {
    if (!projector) throw new Error("An active space of atomic character needs its projector.");
    const kept = guess && { electrons: guess.electrons, orbitals: guess.active[0].columns };
    return byCharacter(start, projector, { ...kept, ...space });
  }
  if (space.irreps) return byIrrep(start, space.irreps, space);
  const [electrons, count, { numbers }] = [space.electrons!, space.orbitals!, space];
  if (
    Math.max(inactiveCount(start, electrons) + count - 1, ...(numbers ?? [])) >= orbitals.length
  ) {
    const cause = `The basis set is linearly dependent, and gives only ${orbitals.length} orbitals.`;
    throw new InputError(`${cause} Make the active space smaller.`);
  }
  const active = numbers?.map((p) => orbitals[p]) ?? frontier(start, electrons, count);
  return around(start, active, electrons);
}

/** Joins the subspaces between which the limits forbid nothing: their mixing would change nothing. */
function withoutIdleLimits(subspaces: readonly Subspace[]): readonly Subspace[] {
  const count = (parts: readonly Subspace[]): number =>
    countDeterminants(parts, 1 + (parts.at(-1)!.most % 2));
  for (let k = 1; k < subspaces.length; k++) {
    const orbitals = subspaces[k - 1].orbitals + subspaces[k].orbitals;
    const joined = subspaces.toSpliced(k - 1, 2, { ...subspaces[k], orbitals });
    if (count(joined) === count(subspaces)) return withoutIdleLimits(joined);
  }
  return subspaces;
}

function cutsDegenerateLevel({ orbitals }: Start, { active }: Choice): boolean {
  const inside = orbitals.map((orbital) => active.includes(orbital));
  return (
    active.every((orbital) => orbitals.includes(orbital)) &&
    orbitals.some(
      ({ value }, p) =>
        p > 0 &&
        inside[p] !== inside[p - 1] &&
        Math.abs(value - orbitals[p - 1].value) < DEGENERATE,
    )
  );
}

export function selectOrbitals(reference: Reference, request: MultireferenceRequest) {
  const { activeSpace } = request.settings;
  // The α core of UHF is polarised, so FCI would lie too high if both spins had to keep it.
  const asListed = activeSpace
    ? activeSpace.numbers !== undefined
    : reference.alpha.core.coefficients.columns === 0;
  const start = startOf(reference, asListed);
  const { alpha, beta, fock } = start;
  const choice = choose(start, reference, request);
  const { inactive, virtual } = choice;
  const left = [...choice.active];
  const subspaces = withoutIdleLimits(
    activeSpace?.subspaces ?? completeSpace(alpha + beta - 2 * inactive.length, left.length),
  );
  const active = subspaces.map((part) => left.splice(0, part.orbitals));
  const orbitals: OrbitalSpaces = { functions: fock.rows, inactive, active, virtual, subspaces };
  const warnings = cutsDegenerateLevel(start, choice)
    ? [
        "The active space takes only part of a degenerate level, so the state may lose its symmetry.",
      ]
    : [];
  return { orbitals, warnings };
}

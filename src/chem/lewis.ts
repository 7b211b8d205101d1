// A Lewis structure for atoms that come without one: bond orders, formal charges and open valences.
import { type Bond, bondStretch, findBonds } from "./bonds";
import { angle } from "./geometry";
import type { Atom, Molecule } from "./molecule";
import { DEGREE_IN_RADIANS } from "./units";

export interface Lewis {
  readonly bonds: readonly Bond[];
  /** Of each bond. */
  readonly orders: readonly number[];
  /** The rest are for each atom. */
  readonly neighbours: readonly (readonly number[])[];
  readonly piBonds: readonly number[];
  readonly charges: readonly number[];
  /** Bonds that it could still form: radical electrons, or room for hydrogens. */
  readonly open: readonly number[];
}

const NOBLE_GASES = [0, 2, 10, 18, 36, 54, 86, 118];

/** Of the sum of the covalent radii: a bond longer than this is not double, or not triple. */
const LONGEST = { double: 0.945, triple: 0.83 };
/** By this factor, bonds between oxygens and triple bonds past neon are longer than others. */
const LONG_KINDS = 1.07;
const LEAST_LINEAR_ANGLE = 155 * DEGREE_IN_RADIANS;

/** Undefined for the d and f blocks. */
export function valenceElectrons({ atomicNumber }: Atom): number | undefined {
  const period = NOBLE_GASES.findIndex((full) => full >= atomicNumber);
  const [past, short] = [
    atomicNumber - NOBLE_GASES[period - 1],
    NOBLE_GASES[period] - atomicNumber,
  ];
  return past <= 2 ? past : short <= 5 ? 8 - short : undefined;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((a, b) => a + b, 0);

/** Shortest first. Atoms that merely crowd a hydrogen or a full octet are not bonded to it. */
export function likelyBonds(atoms: readonly Atom[]): Bond[] {
  const stretch = ([i, j]: Bond) => bondStretch(atoms[i], atoms[j]);
  const found = atoms.map((): number[] => []);
  const hasRoom = (i: number, length: number) => {
    const most = atoms[i].atomicNumber <= 2 ? 1 : atoms[i].atomicNumber <= 10 ? 4 : Infinity;
    return found[i].length < most || length < 1.12 * found[i][0];
  };
  return findBonds(atoms)
    .sort((a, b) => stretch(a) - stretch(b))
    .filter((bond) => {
      if (!bond.every((i) => hasRoom(i, stretch(bond)))) return false;
      for (const i of bond) found[i].push(stretch(bond));
      return true;
    });
}

/** The bonds that an atom has to spare beyond its single ones, and the charge that those force. */
function startOf(atom: Atom, degree: number): { spare: number; charge: number } {
  const electrons = valenceElectrons(atom);
  if (electrons === undefined || atom.ghost || atom.symbol === "He") return { spare: 0, charge: 0 };
  const excess = degree - Math.min(electrons, 8 - electrons);
  if (excess <= 0) return { spare: Math.abs(excess), charge: 0 };
  if (electrons < 5) return { spare: 0, charge: electrons === 3 && excess === 1 ? -1 : 0 };
  if (atom.atomicNumber <= 10) return { spare: 0, charge: excess };
  return degree > electrons
    ? { spare: 0, charge: electrons - degree }
    : { spare: excess % 2, charge: 0 };
}

/** Pairs off spare valences as π bonds: a matching, grown by augmenting paths. */
class PiBonds {
  readonly orders: number[];
  readonly bondsAt: number[][];
  readonly spare: number[];
  readonly charges: number[];
  /** Whether a bent atom is kept from a second π bond. */
  heedsAngles = true;

  constructor(
    private readonly atoms: readonly Atom[],
    readonly bonds: readonly Bond[],
    private readonly heedsLengths: boolean,
  ) {
    this.orders = bonds.map(() => 1);
    this.bondsAt = atoms.map(() => []);
    bonds.forEach((bond, b) => bond.forEach((i) => this.bondsAt[i].push(b)));
    const starts = atoms.map((atom, i) => startOf(atom, this.bondsAt[i].length));
    this.spare = starts.map(({ spare }) => spare);
    this.charges = starts.map(({ charge }) => charge);
  }

  across = (b: number, i: number): number => this.bonds[b][0] + this.bonds[b][1] - i;
  neighbours = (i: number): number[] => this.bondsAt[i].map((b) => this.across(b, i));
  count = (i: number): number => sum(this.bondsAt[i].map((b) => this.orders[b] - 1));
  open = (i: number): number => this.spare[i] - this.count(i);

  private hasRoom(i: number): boolean {
    if (this.open(i) <= 0) return false;
    const [a, b] = this.neighbours(i).map((j) => this.atoms[j].position);
    if (!this.heedsAngles || !b || this.atoms[i].atomicNumber > 10) return true;
    return this.count(i) === 0 || angle(a, this.atoms[i].position, b) > LEAST_LINEAR_ANGLE;
  }

  private canRise(b: number): boolean {
    if (this.orders[b] === 3 || !this.heedsLengths) return this.orders[b] < 3;
    const [one, other] = this.bonds[b].map((i) => this.atoms[i]);
    const [longest, long] =
      this.orders[b] === 1
        ? [LONGEST.double, one.symbol === "O" && other.symbol === "O"]
        : [LONGEST.triple, Math.max(one.atomicNumber, other.atomicNumber) > 10];
    return bondStretch(one, other) < longest * (long ? LONG_KINDS : 1);
  }

  /** Gives atom i one more π bond, shifting others along a path if it must. */
  private augment(i: number, seen: Set<number>): boolean {
    seen.add(i);
    const lowestFirst = this.bondsAt[i].toSorted((a, b) => this.orders[a] - this.orders[b]);
    return lowestFirst.some((b) => {
      const j = this.across(b, i);
      if (seen.has(j) || !this.canRise(b)) return false;
      const ends = this.hasRoom(j);
      this.orders[b]++;
      if (ends) return true;
      seen.add(j);
      for (const next of this.bondsAt[j]) {
        if (this.orders[next] === 1 || seen.has(this.across(next, j))) continue;
        this.orders[next]--;
        if (this.augment(this.across(next, j), seen)) return true;
        this.orders[next]++;
      }
      this.orders[b]--;
      return false;
    });
  }

  pairOff(leftOut: readonly number[]): void {
    const takes = (i: number) => this.hasRoom(i) && !leftOut.includes(i);
    this.bonds.forEach((bond, b) => {
      while (bond.every(takes) && this.canRise(b)) this.orders[b]++;
    });
    for (const i of this.atoms.keys()) while (takes(i) && this.augment(i, new Set(leftOut)));
  }

  /** Turns a lone pair of atom i into one or two π bonds, if others can take them. */
  share(i: number, bonds: 1 | 2): boolean {
    const before = [...this.orders];
    this.spare[i] += bonds;
    const grows = () => this.hasRoom(i) && this.augment(i, new Set());
    if (grows() && (bonds === 1 || grows())) return true;
    this.spare[i] -= bonds;
    Object.assign(this.orders, before);
    return false;
  }
}

/**
 * With `skeleton`, hydrogens may be missing, so only a short bond is taken as multiple. Without,
 * as many valences are paired off as the charge and the spin allow.
 */
export function findLewis({ atoms, charge, multiplicity }: Molecule, skeleton = false): Lewis {
  const pi = new PiBonds(atoms, likelyBonds(atoms), skeleton);
  const { bonds, orders, charges, spare } = pi;
  const all = [...atoms.keys()].filter((i) => !atoms[i].ghost);
  const electrons = (i: number) => valenceElectrons(atoms[i]) ?? 0;
  const unplaced = () => charge - sum(charges);
  const unexplained = () => sum(all.map(pi.open)) - (multiplicity - 1) - Math.abs(unplaced());

  // An anion keeps its charge on an outer oxygen or sulfur if it can.
  if (charge < 0) pi.pairOff(all.filter((i) => electrons(i) === 6 && pi.bondsAt[i].length === 1));
  pi.pairOff([]);
  pi.heedsAngles = skeleton;
  pi.pairOff([]);

  // Triplet oxygen and superoxide have given up a π bond.
  const weakest = orders.findLastIndex((order) => order > 1);
  if (!skeleton && weakest >= 0 && unplaced() <= 0 && unexplained() <= -2) orders[weakest]--;

  // Sulfones and their like; then nitro groups, ozone, carbon monoxide and iminium ions.
  const donors = all.filter((i) => electrons(i) >= 5).sort((i, j) => electrons(i) - electrons(j));
  const hasLonePair = (i: number) =>
    pi.open(i) === 0 && electrons(i) - charges[i] - pi.bondsAt[i].length - spare[i] >= 2;
  for (const i of donors.filter((each) => atoms[each].atomicNumber > 10)) {
    while (unexplained() >= 2 && hasLonePair(i) && pi.share(i, 2));
  }
  for (const i of donors.filter((each) => electrons(each) <= 6 && charges[each] === 0)) {
    const wanted = unexplained() >= (unplaced() > 0 ? 0 : 2);
    if (wanted && hasLonePair(i) && pi.share(i, 1)) charges[i]++;
  }

  while (unplaced() !== 0) {
    const sign = Math.sign(unplaced());
    const besideOpposite = (i: number) => pi.neighbours(i).some((j) => charges[j] * sign < 0);
    const liking = (i: number) =>
      (pi.open(i) > 0 ? 100 : 0) +
      (besideOpposite(i) ? 20 : 0) +
      (sign > 0 && electrons(i) === 5 ? 10 : -sign * electrons(i)) -
      (atoms[i].symbol === "H" ? 10 : 0) -
      10 * Math.abs(charges[i]);
    const i = all.reduce((best, each) => (liking(each) > liking(best) ? each : best));
    // N+ has a bond more than N, as B- has than B. C+, C- and O- have one less.
    const withinOctet = pi.bondsAt[i].length + spare[i] <= 3;
    const gains = withinOctet && (sign > 0 ? electrons(i) >= 5 : electrons(i) === 3);
    spare[i] += gains || pi.open(i) === 0 ? 1 : -1;
    charges[i] += sign;
  }

  const each = <T>(of: (i: number) => T): T[] => atoms.map((_, i) => of(i));
  const [neighbours, piBonds, open] = [each(pi.neighbours), each(pi.count), each(pi.open)];
  return { bonds, orders, neighbours, piBonds, charges, open };
}

/** Those that take up room. One that is conjugated, as on an amide's nitrogen, does not. */
export function lonePairs(atoms: readonly Atom[], lewis: Lewis, i: number): number {
  const { neighbours, piBonds, charges, open } = lewis;
  const bonded = neighbours[i].length + open[i];
  const left = (valenceElectrons(atoms[i]) ?? 0) - charges[i] - bonded - piBonds[i];
  const flat =
    bonded === 3 && atoms[i].atomicNumber <= 10 && neighbours[i].some((j) => piBonds[j] > 0);
  return flat ? 0 : Math.max(0, Math.floor(left / 2));
}

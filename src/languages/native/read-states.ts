import { isMap, isSeq } from "yaml";
import { countStates, type Subspace } from "../../methods/ci/counting";
import { MAX_STATES, type Multireference, type StateGroup } from "../../methods/mcscf/settings";
import { STATE_KEYS } from "./active-space-keys";
import { pairsOf, readOptions, type Entries, type Entry } from "./read-options";
import { itemsOf, readIrrep, wholeOf, type Setting } from "./read-orbital-choice";
import type { JobSource, Span } from "./source";

type Keys = Entries<typeof STATE_KEYS>;

interface Written extends StateGroup {
  readonly root?: Keys["root"];
  readonly at: Span;
}

function readGroup(source: JobSource, keys: Keys, at: Span, setting: Setting): Written {
  const { count, irrep, weights, root } = keys;
  const own = setting.molecule.multiplicity;
  const multiplicity = keys.multiplicity?.value ?? own;
  if (keys.multiplicity && (multiplicity - own) % 2 !== 0) {
    const [electrons, parity] = own % 2 ? ["even", "odd"] : ["odd", "even"];
    const message = `The number of electrons is ${electrons}, so the multiplicity must be ${parity}.`;
    source.error(message, keys.multiplicity.at);
  }
  const needed = typeof root?.value === "number" ? root.value : 1;
  const length = count?.value ?? weights?.value.length ?? needed;
  if (weights && weights.value.length !== length)
    source.error(`Give one weight for each of the ${length} states.`, weights.at);
  if (root && needed > length)
    source.error(`There is no state ${needed} among ${length}. Ask for more states.`, root.at);
  return {
    multiplicity,
    ...(irrep && { irrep: readIrrep(source, irrep.value, irrep.at, setting) }),
    weights: weights?.value ?? Array<number>(length).fill(1),
    root,
    at,
  };
}

function readGroups(source: JobSource, { node, at }: Entry, setting: Setting): Written[] {
  const items = itemsOf(source, node);
  if (items.length > 0 && items.every(isMap)) {
    return items.map((item) => {
      const keys = readOptions(source, pairsOf(source, item), STATE_KEYS);
      return readGroup(source, keys, source.span(item), setting);
    });
  }
  const count = isSeq(node) ? undefined : wholeOf(node);
  if (count && count <= MAX_STATES)
    return [{ multiplicity: setting.molecule.multiplicity, weights: Array(count).fill(1), at }];
  const forms = `a count from 1 to ${MAX_STATES}, a map such as {count: 2, irrep: A1}`;
  source.error(`states takes ${forms}, or a list of such maps.`, at);
  return [];
}

function checkGroups(source: JobSource, groups: Written[], subspaces?: readonly Subspace[]): void {
  groups.forEach(({ multiplicity, irrep, weights, root, at }, index) => {
    const earlier = groups.slice(0, index);
    const overlaps = (other: Written): boolean =>
      other.multiplicity === multiplicity && (!irrep || !other.irrep || irrep === other.irrep);
    if (earlier.some(overlaps))
      source.error("These states are asked for twice. Give each irrep and spin one entry.", at);
    if (root && earlier.some((other) => other.root))
      source.error("Only one state can be the job's. Keep one root.", root.at);
    const available = subspaces ? countStates(subspaces, multiplicity) : Infinity;
    if (available < weights.length) {
      const cause = `The space holds ${available || "no"} state${available === 1 ? "" : "s"} of multiplicity ${multiplicity}.`;
      source.error(`${cause} Ask for fewer, or for more orbitals.`, at);
    }
  });
}

/** `at` is blamed if the key is absent; `subspaces` are those of the CI, where they are known. */
export function readStates(
  source: JobSource,
  entry: Entry | undefined,
  { setting, at, subspaces }: { setting: Setting; at: Span; subspaces?: readonly Subspace[] },
): Pick<Multireference, "states" | "root"> {
  const faults = source.errorCount;
  const groups = entry ? readGroups(source, entry, setting) : [readGroup(source, {}, at, setting)];
  const all = groups.flatMap(({ weights }) => weights);
  const total = all.reduce((a, b) => a + b, 0);
  if (source.errorCount === faults) {
    checkGroups(source, groups, subspaces);
    if (total === 0) source.error("All weights are 0. Make one positive.", entry?.at ?? at);
    if (all.length > MAX_STATES)
      source.error(`Ask for at most ${MAX_STATES} states in all.`, entry?.at ?? at);
  }
  const holder = groups.findIndex(({ root }) => root);
  const root = groups[holder]?.root?.value ?? 1;
  const before = groups.slice(0, Math.max(0, holder)).flatMap(({ weights }) => weights).length;
  return {
    states: groups.map(({ multiplicity, irrep, weights }) => ({
      multiplicity,
      ...(irrep && { irrep }),
      weights: weights.map((weight) => weight / total),
    })),
    root: root === "average" ? root : before + root - 1,
  };
}

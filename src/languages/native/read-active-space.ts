import { isMap, isSeq } from "yaml";
import { electronCount, spinCounts } from "../../chem/molecule";
import { completeSpace } from "../../methods/ci/counting";
import type { ActiveSpace, IrrepCounts, Multireference } from "../../methods/mcscf/settings";
import { ACTIVE_SPACE_KEYS, type MULTIREFERENCE_KEYS } from "./active-space-keys";
import { readNested, type Entries, type Entry } from "./read-options";
import {
  readCharacter,
  readIrrepCounts,
  readNumbers,
  wholeOf,
  type Setting,
} from "./read-orbital-choice";
import { readStates } from "./read-states";
import { readGas, readRas } from "./read-subspaces";
import type { JobSource, Span } from "./source";

type Keys = Entries<typeof ACTIVE_SPACE_KEYS>;

const EXAMPLE = '"activeSpace: {electrons: 4, orbitals: 4}"';

const total = (counts: IrrepCounts): number => Object.values(counts).reduce((a, b) => a + b, 0);

/** What `orbitals` and `closed` say, and the electrons that follow from them. */
function readOrbitals(source: JobSource, keys: Keys, setting: Setting): ActiveSpace {
  const { orbitals: entry, closed } = keys;
  if (closed && !isMap(entry?.node))
    source.error('closed goes with "orbitals: {a1: 2, b2: 2}", say. Remove it.', closed.keyAt);
  if (!entry) return {};
  if (keys.character && (isMap(entry.node) || isSeq(entry.node)))
    source.error("With character, orbitals can only be a count. Keep one of the two.", entry.at);
  if (isMap(entry.node)) {
    const irreps = readIrrepCounts(source, entry, setting);
    if (!closed) return { irreps, orbitals: total(irreps) };
    const inactive = readIrrepCounts(source, closed, setting);
    const electrons = electronCount(setting.molecule) - 2 * total(inactive);
    if (electrons < 0) source.error("There are too few electrons to fill these.", closed.at);
    return { irreps, closed: inactive, orbitals: total(irreps), electrons };
  }
  if (isSeq(entry.node)) {
    const numbers = readNumbers(source, entry, setting);
    const { alpha, beta } = spinCounts(setting.molecule);
    const open = Array.from({ length: alpha - beta }, (_, k) => beta + k);
    const missing = open.find((number) => !numbers.includes(number));
    if (missing !== undefined && !keys.electrons)
      source.error(`Orbital ${missing + 1} holds an unpaired electron. List it too.`, entry.at);
    const electrons = numbers.reduce(
      (all, number) => all + +(number < alpha) + +(number < beta),
      0,
    );
    return { numbers, orbitals: numbers.length, electrons };
  }
  const orbitals = wholeOf(entry.node);
  if (orbitals === undefined)
    source.error(`orbitals takes ${ACTIVE_SPACE_KEYS.orbitals.expects}.`, entry.at);
  return { orbitals };
}

/** Why so many electrons in so many orbitals cannot be, and the key to blame. */
function sizeFault(electrons: number, orbitals: number, { molecule, functions }: Setting) {
  const all = electronCount(molecule);
  const inactive = (all - electrons) / 2;
  const of = (key: "electrons" | "orbitals", message: string) => ({ key, message });
  if (inactive < 0) return of("electrons", `There are only ${all} electrons. Make fewer active.`);
  if (!Number.isInteger(inactive)) {
    const parity = all % 2 ? "odd" : "even";
    return of(
      "electrons",
      `The rest of the ${all} electrons must pair up. Give an ${parity} number.`,
    );
  }
  if (electrons < molecule.multiplicity - 1)
    return of("electrons", `All ${molecule.multiplicity - 1} unpaired electrons must be active.`);
  if (orbitals === 0) return of("orbitals", "The active space is empty. Give it an orbital.");
  if (electrons > 2 * orbitals) {
    const least = Math.ceil(electrons / 2);
    return of("orbitals", `${electrons} electrons need at least ${least} orbitals.`);
  }
  if (inactive + orbitals <= functions) return undefined;
  const room = `The basis set leaves ${Math.max(0, functions - inactive)} orbitals above the ${inactive} closed ones.`;
  return of("orbitals", `${room} Make fewer active, or use a larger set.`);
}

async function readActiveSpace(source: JobSource, entry: Entry, setting: Setting) {
  const faults = source.errorCount;
  const keys = readNested(source, "activeSpace", entry, ACTIVE_SPACE_KEYS);
  const chosen = readOrbitals(source, keys, setting);
  const character = keys.character && (await readCharacter(source, keys.character, setting));
  if (keys.ras && keys.gas) source.error("Keep either ras or gas.", keys.gas.keyAt);
  const partition = keys.ras ? readRas(source, keys.ras) : keys.gas && readGas(source, keys.gas);
  if (source.errorCount > faults) return undefined;

  const electrons = keys.electrons?.value ?? chosen.electrons;
  const orbitals = chosen.orbitals ?? partition?.orbitals;
  if (character && electrons === undefined && orbitals === undefined) return { character };
  if (electrons === undefined || orbitals === undefined) {
    const missing = electrons === undefined ? "electrons" : "orbitals";
    return source.error(`The active space needs its ${missing}, as in ${EXAMPLE}.`, entry.keyAt);
  }
  if (keys.electrons && chosen.closed && electrons !== chosen.electrons) {
    const cause = `The closed orbitals leave ${chosen.electrons} active electrons.`;
    return source.error(`${cause} Remove electrons, or change closed.`, keys.electrons.at);
  }
  if (partition && partition.orbitals !== orbitals) {
    const cause = `The parts hold ${partition.orbitals} orbitals, and the active space ${orbitals}.`;
    return source.error(`${cause} Make them agree.`, (keys.ras ?? keys.gas ?? entry).at);
  }
  const fault = sizeFault(electrons, orbitals, setting);
  if (fault) return source.error(fault.message, (keys[fault.key] ?? entry).at);
  const subspaces = partition?.subspacesFor(electrons);
  const space: ActiveSpace = {
    ...chosen,
    electrons,
    orbitals,
    ...(character && { character }),
    ...(subspaces && { subspaces }),
  };
  return source.errorCount > faults ? undefined : space;
}

/** The parts of the CI, unless only the SCF can tell. */
function subspacesOf(space: ActiveSpace | undefined, { molecule, functions, frozen }: Setting) {
  if (!space) return completeSpace(electronCount(molecule) - 2 * frozen, functions - frozen);
  if (space.electrons === undefined || space.orbitals === undefined) return undefined;
  return space.subspaces ?? completeSpace(space.electrons, space.orbitals);
}

/** For FCI, or a method with an active space. Undefined if there is a fault, which is noted. */
export async function readMultireference(
  source: JobSource,
  keys: Entries<typeof MULTIREFERENCE_KEYS>,
  method: { readonly name: string; readonly at: Span },
  setting: Setting,
): Promise<Multireference | undefined> {
  const faults = source.errorCount;
  const { activeSpace: entry, states } = keys;
  const full = method.name === "FCI";
  if (entry === null || states === null) return undefined;
  if (full && entry)
    return source.error('In FCI all orbitals are active. Write "method: CASCI".', entry.keyAt);
  if (!full && !entry)
    return source.error(`${method.name} needs an active space. Add ${EXAMPLE}, say.`, method.at);
  const activeSpace = entry && (await readActiveSpace(source, entry, setting));
  const subspaces = source.errorCount > faults ? undefined : subspacesOf(activeSpace, setting);
  const wanted = readStates(source, states, { setting, subspaces, at: entry?.at ?? method.at });
  if (source.errorCount > faults) return undefined;
  return {
    ...(activeSpace && { activeSpace }),
    ...wanted,
    irrepCount: setting.group.irreps.length,
  };
}

/** The keys that only correlated methods read. */
import { electronCount, spinCounts } from "../../chem/molecule";
import type { Job } from "../../job/job";
import type { Method } from "../../job/methods";
import { symmetryOf } from "../../job/molecule-result";
import { zeros } from "../../math/matrix";
import type { Multireference } from "../../methods/mcscf/settings";
import { frozenCoreOrbitals } from "../../methods/correlation/frozen-core";
import { CHOLESKY_THRESHOLD, CORRELATION_KEYS, type JOB_KEYS } from "./keys";
import { readNested, type Entries } from "./read-options";
import type { JobSource } from "./source";

type Keys = Entries<typeof JOB_KEYS>;
type Placed = Pick<Job, "molecule" | "basis" | "symmetryTolerance">;

function readFrozen(source: JobSource, { frozenCore }: Keys, { molecule, basis }: Placed): number {
  const { value = true, at } = frozenCore ?? {};
  if (typeof value === "boolean") return value ? frozenCoreOrbitals(molecule, basis) : 0;
  const pairs = spinCounts(molecule).beta;
  if (at && value > pairs) {
    const cause = `${electronCount(molecule)} electrons fill only ${pairs} orbitals with a pair each`;
    source.error(`${value} orbitals cannot be frozen: ${cause}. Freeze ${pairs} or fewer.`, at);
  }
  return value;
}

const isMultireference = ({ correlation }: Method) => correlation?.solver === "multireference";

async function readActiveSpaces(
  source: JobSource,
  keys: Keys,
  methods: readonly Method[],
  placed: Placed,
  frozen: number,
) {
  const { abelianGroup } = await import("../../methods/correlation/abelian-group");
  const { readMultireference } = await import("./read-active-space");
  const { molecule, basis } = placed;
  const group = abelianGroup(
    symmetryOf(placed),
    { ...placed, field: keys.field?.value },
    zeros(0),
    [],
  );
  const setting = { molecule, functions: basis.size, frozen, group };
  const at = (keys.method ?? keys.run)?.at ?? { line: 1, column: 1 };
  const found: Record<string, Multireference | undefined> = {};
  const names = methods.flatMap(({ correlation }) => correlation?.name ?? []);
  for (const name of names) {
    // Beside CASSCF in a scan, FCI leaves the active space to it.
    const own = name === "FCI" && names.some((other) => other !== name);
    const entries = own ? { states: keys.states } : keys;
    found[name] ??= await readMultireference(source, entries, { name, at }, setting);
  }
  return found;
}

/** Each key that no method of the job reads gets a word. */
function noteIdleKeys(source: JobSource, keys: Keys, methods: readonly Method[]): void {
  const correlated = methods.filter(({ correlation }) => correlation);
  if (keys.correlation && correlated.length === 0)
    source.warn(
      "No method here is correlated, so these keys have no effect.",
      keys.correlation.keyAt,
    );
  if (keys.frozenCore?.value && correlated.every(({ name }) => name.startsWith("CAS")))
    source.warn("No method here freezes a core, so this has no effect.", keys.frozenCore.keyAt);
  for (const key of methods.some(isMultireference) ? [] : (["activeSpace", "states"] as const)) {
    const mend = 'Write "method: CASSCF", or remove it.';
    if (keys[key]) source.error(`${methods[0].name} takes no ${key}. ${mend}`, keys[key].keyAt);
  }
}

export async function readCorrelation(
  source: JobSource,
  keys: Keys,
  methods: readonly Method[],
  placed?: Placed,
  auxiliary?: Job["auxiliary"],
): Promise<Job["correlation"]> {
  const given = readNested(source, "correlation", keys.correlation, CORRELATION_KEYS);
  if (source.errorCount === 0) noteIdleKeys(source, keys, methods);
  if (!placed || !methods.some(({ correlation }) => correlation))
    return { frozen: 0, multireference: {} };
  const iterates = ({ correlation }: Method) =>
    correlation && !/MP\d|B2PLYP/.test(correlation.name);
  for (const key of methods.some(iterates) ? [] : [given.maxIterations, given.convergence])
    if (key) source.warn("Perturbation theory does not iterate, so this has no effect.", key.keyAt);
  const frozen = readFrozen(source, keys, placed);
  const cholesky = given.cholesky?.value;
  if (auxiliary && given.cholesky && cholesky) {
    const mend = 'Remove one, or write "densityFitting: {correlation: false}".';
    source.error(`The integrals cannot be both fitted and decomposed. ${mend}`, given.cholesky.at);
  }
  const active = methods.filter(isMultireference);
  return {
    frozen,
    auxiliary,
    cholesky: cholesky === true ? CHOLESKY_THRESHOLD : cholesky || undefined,
    maxIterations: given.maxIterations?.value,
    convergence: given.convergence?.value,
    multireference:
      active.length > 0 ? await readActiveSpaces(source, keys, active, placed, frozen) : {},
  };
}

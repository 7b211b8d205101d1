import { isMap } from "yaml";
import type { Basis } from "../../chem/basis/basis";
import { buildFittingBasis } from "../../chem/basis/fitting-sets";
import type { Molecule } from "../../chem/molecule";
import type { Method } from "../../job/methods";
import { FITTING_KEYS, JOB_KEYS } from "./keys";
import { pairsOf, readOptions, textOf, truthOf, type Entry } from "./read-options";
import type { JobSource } from "./source";

/** The set that `densityFitting` names, true for the one that suits, or false for none. */
function readChoice(source: JobSource, { node, at }: Entry) {
  if (isMap(node)) {
    const { scf } = readOptions(source, pairsOf(source, node), FITTING_KEYS, ["correlation"]);
    return { choice: scf?.value ?? true, at: scf?.at ?? at };
  }
  const choice = truthOf(textOf(node) ?? "");
  if (choice === null) source.error(`densityFitting takes ${JOB_KEYS.densityFitting.expects}.`, at);
  return { choice: choice ?? false, at };
}

/** The auxiliary functions; undefined if the integrals are to be exact. */
export async function readFitting(
  source: JobSource,
  entry: Entry | null | undefined,
  { recipe }: Method,
  placed?: { molecule: Molecule; basis: Basis },
): Promise<Basis | undefined> {
  if (!entry) return undefined;
  const { choice, at } = readChoice(source, entry);
  if (!choice || !placed) return undefined;
  const auxiliary = await source.attempt(at, () =>
    buildFittingBasis(placed.molecule, placed.basis, choice),
  );
  const exchange = !recipe || Boolean(recipe.exactExchange || recipe.longRangeExchange);
  if (auxiliary && !(exchange ? /JKFIT/ : /JK?FIT/).test(auxiliary.name)) {
    const message = `${auxiliary.name} was not made for fitting ${exchange ? "J and K" : "J"}, so the energy may be poor.`;
    source.warn(`${message} Use a JKFIT set, or "densityFitting: true".`, at);
  }
  return auxiliary;
}

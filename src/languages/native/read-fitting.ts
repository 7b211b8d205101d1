import { isMap } from "yaml";
import type { Basis } from "../../chem/basis/basis";
import { buildFittingBasis } from "../../chem/basis/fitting-sets";
import type { Job } from "../../job/job";
import type { Method } from "../../job/methods";
import { FITTING_KEYS, JOB_KEYS } from "./keys";
import { pairsOf, readOptions, textOf, truthOf, type Entry } from "./read-options";
import type { JobSource, Span } from "./source";

type Purpose = keyof typeof FITTING_KEYS;

/** The name of a set, true for the one that suits, or false for none. */
interface Choice {
  readonly choice: string | boolean;
  readonly at: Span;
}

function readChoices(source: JobSource, { node, at }: Entry): Record<Purpose, Choice> {
  if (isMap(node)) {
    const given = readOptions(source, pairsOf(source, node), FITTING_KEYS);
    const choose = (entry?: Entry<string | boolean> | null) => ({
      choice: entry?.value ?? true,
      at: entry?.at ?? at,
    });
    return { scf: choose(given.scf), correlation: choose(given.correlation) };
  }
  const choice = truthOf(textOf(node) ?? "");
  if (choice === null) source.error(`densityFitting takes ${JOB_KEYS.densityFitting.expects}.`, at);
  const both = { choice: choice ?? false, at };
  return { scf: both, correlation: both };
}

/** What a set is to fit, and the names of those that were made for it. */
function taskOf(purpose: Purpose, { recipe }: Method) {
  if (purpose === "correlation") return { what: "correlation", made: /-RI/, kind: "an RI" };
  const exchange = !recipe || Boolean(recipe.exactExchange || recipe.longRangeExchange);
  return { what: exchange ? "J and K" : "J", made: exchange ? /JKFIT/ : /JK?FIT/, kind: "a JKFIT" };
}

/** The auxiliary functions; absent where the integrals are to be exact. */
export async function readFitting(
  source: JobSource,
  entry: Entry | null | undefined,
  methods: readonly Method[],
  placed?: Pick<Job, "molecule" | "basis">,
): Promise<Partial<Record<Purpose, Basis>>> {
  if (!entry) return {};
  const choices = readChoices(source, entry);
  const build = async (purpose: Purpose) => {
    const { choice, at } = choices[purpose];
    if (!choice || !placed) return undefined;
    const auxiliary = await source.attempt(at, () =>
      buildFittingBasis(placed.molecule, placed.basis, choice, purpose),
    );
    const { what, made, kind } = taskOf(purpose, methods[0]);
    if (auxiliary && !made.test(auxiliary.name)) {
      const message = `${auxiliary.name} was not made for fitting ${what}, so the energy may be poor.`;
      source.warn(`${message} Use ${kind} set, or "densityFitting: true".`, at);
    }
    return auxiliary;
  };
  const scf = await build("scf");
  if (methods.some(({ correlation }) => correlation))
    return { scf, correlation: await build("correlation") };
  if (typeof choices.correlation.choice === "string")
    source.warn("No method here is correlated, so this set has no effect.", choices.correlation.at);
  return { scf };
}

import { isMap, isSeq, type Node } from "yaml";
import { hillFormula } from "../../chem/formula";
import { bondedPieces, moleculeOf, type Fragment } from "../../chem/fragments";
import { electronCount, type Molecule } from "../../chem/molecule";
import { methodsOf, type Job } from "../../job/job";
import { sapt } from "../../job/steps/interaction-steps";
import { FRAGMENT_KEYS, type JOB_KEYS } from "./keys";
import { readNested, readOptions, type Entries, type Entry } from "./read-options";
import type { JobSource, Span } from "./source";

interface Given extends Partial<Fragment> {
  readonly atoms: readonly number[];
  readonly at: Span;
}

const EXAMPLE = '"fragments: [[1, 2, 3], {atoms: [4], charge: 1}]"';

function readOne(source: JobSource, node: Node | undefined, fallback: Span): Given | undefined {
  const at = node ? source.span(node) : fallback;
  const keys =
    node && isMap(node)
      ? readNested(source, "A fragment", { node, at }, FRAGMENT_KEYS)
      : readOptions(source, [{ word: "atoms", keyAt: at, node }], FRAGMENT_KEYS);
  if (keys.atoms === undefined) source.error(`A fragment needs atoms, as in ${EXAMPLE}.`, at);
  if (!keys.atoms) return undefined;
  const atoms = keys.atoms.value.map((number) => number - 1).sort((i, j) => i - j);
  return { atoms, charge: keys.charge?.value, multiplicity: keys.multiplicity?.value, at };
}

/** Each real atom must be in one fragment. */
function checkAtoms(source: JobSource, given: readonly Given[], { atoms }: Molecule, at: Span) {
  const seen = new Set<number>();
  for (const fragment of given) {
    for (const atom of fragment.atoms) {
      const fault =
        atom >= atoms.length
          ? `There is no atom ${atom + 1}. Use numbers from 1 to ${atoms.length}.`
          : atoms[atom].ghost
            ? `Atom ${atom + 1} is a ghost, which belongs to no fragment. Leave it out.`
            : seen.has(atom) && `Atom ${atom + 1} is named twice. Keep one.`;
      if (fault) return source.error(fault, fragment.at);
      seen.add(atom);
    }
  }
  const missing = atoms.findIndex(({ ghost }, atom) => !ghost && !seen.has(atom));
  if (missing >= 0) source.error(`Atom ${missing + 1} is in no fragment. Add it to one.`, at);
}

function withSpin(source: JobSource, given: Given, complex: Molecule): Fragment {
  const { atoms, charge = 0, at } = given;
  const molecule = moleculeOf(complex, { atoms, charge, multiplicity: 1 }, false);
  const electrons = electronCount(molecule);
  const { multiplicity = 1 + Math.abs(electrons % 2) } = given;
  if (multiplicity - 1 > electrons || (electrons + multiplicity) % 2 === 0) {
    const cause = `With charge ${charge}, ${hillFormula(molecule)} has ${electrons} electrons`;
    source.error(
      `${cause}, which cannot have multiplicity ${multiplicity}. Change one of the two.`,
      at,
    );
  }
  return { atoms, charge, multiplicity };
}

/** Those that the key lists, or else the pieces that bonds hold together. */
function readFragments(
  source: JobSource,
  entry: Entry | undefined,
  complex: Molecule,
  at: Span,
): Fragment[] {
  const errors = source.errorCount;
  if (entry && !isSeq(entry.node)) source.error(`fragments takes a list, as in ${EXAMPLE}.`, at);
  const given: Given[] = isSeq(entry?.node)
    ? entry.node.items.flatMap((item) => readOne(source, source.resolve(item), at) ?? [])
    : bondedPieces(complex).map((atoms) => ({ atoms, at }));
  if (source.errorCount === errors) checkAtoms(source, given, complex, at);
  if (source.errorCount > errors) return [];
  const fragments = given.map((one) => withSpin(source, one, complex));
  const charge = fragments.reduce((all, fragment) => all + fragment.charge, 0);
  const unpaired = fragments.reduce((all, { multiplicity }) => all + multiplicity - 1, 0);
  const radicals = !entry && unpaired !== complex.multiplicity - 1;
  const fault =
    fragments.length < 2
      ? "The molecule is in one piece, and two fragments or more are needed."
      : charge !== complex.charge
        ? `The charges of the fragments add up to ${charge}, and the molecule has ${complex.charge}.`
        : (radicals || unpaired < complex.multiplicity - 1) &&
          "The lowest spins of neutral fragments do not make that of the molecule.";
  if (fault)
    source.error(`${fault} Name each with its charge or multiplicity, as in ${EXAMPLE}.`, at);
  return fragments;
}

function saptFault(fragments: readonly Fragment[], restricted: boolean): string | undefined {
  if (fragments.length > 2)
    return `SAPT0 takes two fragments, not ${fragments.length}. Join some under "fragments:".`;
  if (restricted && fragments.every(({ multiplicity }) => multiplicity === 1)) return undefined;
  return "SAPT0 takes restricted closed shells only. Use the step interaction.";
}

/** The fragments, if a method or a step of the job needs them. */
export function fragmentsFor(
  source: JobSource,
  keys: Entries<typeof JOB_KEYS>,
  job: Pick<Job, "molecule" | "method" | "steps">,
  restricted: boolean,
): Fragment[] {
  const steps = job.steps.filter(({ step }) => step.needs.includes("fragments"));
  const users = [
    ...methodsOf(job).filter((one) => one.counterpoise),
    ...steps.map(() => job.method),
  ];
  const { fragments: entry, frozenCore } = keys;
  if (entry && users.length === 0 && source.errorCount === 0)
    source.warn("Nothing here uses the fragments. Add the step interaction or sapt.", entry.keyAt);
  if (entry === null || users.length === 0) return [];
  const at = entry?.keyAt ?? (keys.run ?? keys.method)?.at ?? { line: 1, column: 1 };
  if (
    users.some(
      ({ correlation }) => correlation?.solver === "multireference" && correlation.name !== "FCI",
    )
  )
    source.error(
      "An active space cannot be shared out among fragments. Use MP2, CCSD(T) or FCI.",
      at,
    );
  if (frozenCore && typeof frozenCore.value === "number" && frozenCore.value > 0)
    source.error(
      "A count cannot be shared out among fragments. Write true or false.",
      frozenCore.at,
    );
  const fragments = readFragments(source, entry, job.molecule, at);
  const fault = steps.some(({ step }) => step === sapt) && saptFault(fragments, restricted);
  if (fault) source.error(fault, at);
  return fragments;
}

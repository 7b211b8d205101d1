import { MULTIREFERENCE_KEYS } from "../../../src/languages/native/active-space-keys";
import { readMultireference } from "../../../src/languages/native/read-active-space";
import { pairsOf, readOptions } from "../../../src/languages/native/read-options";
import { JobSource } from "../../../src/languages/native/source";
import { atomicProjector } from "../../../src/methods/mcscf/atomic-projector";
import { solveMultireference } from "../../../src/methods/mcscf/solve";
import { problemOf } from "../problems";
import { onReference, requestFor } from "../references";

/** The settings that some lines of a job give, and their faults. */
export async function read(text, method, setting) {
  const source = new JobSource(text);
  const keys = readOptions(source, pairsOf(source, source.root), MULTIREFERENCE_KEYS);
  const at = { line: 1, column: 1 };
  const settings = await readMultireference(source, keys, { name: method, at }, setting);
  return { settings, problems: source.problems };
}

const groups = new Map();

/** The result, and its iterations. With `like`, the settings and the guess are those of that result. */
export async function solved(xyz, basis, method, text = "", options = {}) {
  const { wanted, like, request, ...rest } = { restricted: true, ...options };
  const { molecule, basis: functions } = await problemOf(xyz, basis, rest);
  const key = JSON.stringify([xyz, rest.multiplicity]);
  if (!like && !groups.has(key))
    groups.set(key, await onReference(xyz, basis, rest, (r) => r.group));
  const group = groups.get(key);
  const setting = { molecule, functions: functions.size, frozen: 0, group };
  const { settings, problems } = like ?? (await read(text, method, setting));
  if (!settings) throw new Error(problems[0].message);
  const character = settings.activeSpace?.character;
  const projector = character && atomicProjector(functions, character);
  const iterations = [];
  const monitor = { onIteration: (step) => iterations.push(step) };
  const asked = requestFor(method, wanted, {
    settings,
    projector,
    monitor,
    guess: like?.guess,
    ...request,
  });
  const result = await onReference(xyz, basis, rest, (reference) =>
    solveMultireference(reference, asked),
  );
  return { ...result, settings, iterations };
}

// The worker behind the editor. It runs no job, so it answers while the engine is busy.
import { expose } from "comlink";
import { searchLibrary } from "../chem/library/search";
import { complete, hover } from "../languages/native/assist";
import { checkJob } from "../languages/native/check";
import { formChoices, readForm } from "./building/read-form";
import { quoteJob } from "./cost";
import { rewriteJob } from "./rewrite-job";

/** A function whose code is downloaded when it is first called. */
const later =
  <Args extends unknown[], T>(load: () => Promise<(...args: Args) => Promise<T>>) =>
  async (...args: Args): Promise<T> =>
    (await load())(...args);

const checker = {
  checkJob,
  complete,
  hover,
  rewriteJob,
  quoteJob,
  readForm,
  formChoices,
  searchLibrary,
  editJob: later(async () => (await import("./building/edit-job")).editJob),
  putNewMolecule: later(async () => (await import("./building/new-molecule")).putNewMolecule),
  writeSmiles: later(async () => (await import("../formats/structure")).writeSmiles),
};

export type Checker = typeof checker;

expose(checker);

// Gathers the jobs of a report, paints their pictures, and saves it.
import { save } from "../../files";
import { answerSheet } from "../../lessons/answer-sheet";
import { jobStore } from "../../store/job";
import { runStore } from "../../store/run";
import { orbitalsOf } from "../../workspace/open";
import { workspace } from "../../workspace/state";
import { fileStem } from "../../wording";
import { figuresOf } from "./figures";
import { reportFile } from "./report-file";
import { titleOfReport, type Calculation } from "./report-page";

export interface Order {
  readonly author: string;
  readonly withAnswers: boolean;
  /** Of the workspace. */
  readonly jobIds: readonly string[];
  readonly brief: boolean;
}

async function calculationOf(id: string): Promise<Calculation[]> {
  const shown = id === jobStore.getState().id ? runStore.getState().outcome : undefined;
  const run = shown ?? workspace.getState().runs.get(id);
  if (!run) return [];
  const { job, result } = run;
  const wavefunction = (shown ?? (await orbitalsOf(id)))?.wavefunction;
  return [{ job, result, figures: wavefunction && (await figuresOf(result, wavefunction)) }];
}

/** Resolves to the name of the file. */
export async function saveReport({ author, withAnswers, jobIds, brief }: Order): Promise<string> {
  const calculations: Calculation[] = [];
  for (const id of jobIds) calculations.push(...(await calculationOf(id)));
  const answers = withAnswers ? answerSheet() : undefined;
  const contents = { author, date: new Date(), answers, calculations, brief };
  const name = `${fileStem(`${author} ${titleOfReport(contents)}`)}-report.html`;
  save(name, await reportFile(contents));
  return name;
}

// The worker behind the editor. It runs no job, so it answers while the engine is busy.
import { expose } from "comlink";
import { complete, hover } from "../languages/native/assist";
import { checkJob } from "../languages/native/check";
import { rewriteJob } from "./rewrite-job";

const checker = { checkJob, complete, hover, rewriteJob };

export type Checker = typeof checker;

expose(checker);

// The library in a browser. The engine blocks while it computes, so it lives in a worker.
import type { Result } from "../job/result";
import type { JobInput, RunOptions } from "./api";
import { submit } from "./request";
import type { Reply } from "./worker";

let worker: Worker | undefined;

export const run = (job: JobInput, options: RunOptions = {}): Promise<Result> =>
  submit(job, options, (request) => {
    const engine = (worker ??= new Worker(new URL("./worker.ts", import.meta.url), {
      type: "module",
    }));
    return new Promise<Result>((resolve, reject) => {
      engine.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ("result" in data) resolve(data.result);
        else options.onProgress?.(data.progress);
      };
      engine.onerror = () => {
        engine.terminate();
        worker = undefined;
        reject(new Error("The worker that runs jobs did not start, or stopped."));
      };
      engine.postMessage(request);
    });
  });

import { startKernels } from "../compute/runtime";
import { webHost } from "../compute/web-host";
import type { Progress, Result } from "../job/result";
import { executeJob } from "../languages/execute";
import type { Request } from "./request";

export type Reply = { progress: Progress } | { result: Result };

const reply = (message: Reply): void => self.postMessage(message);

self.onmessage = async ({ data: { content, threads, ...rest } }: MessageEvent<Request>) => {
  const kernels = startKernels(webHost, { threads });
  const onProgress = (progress: Progress) => reply({ progress });
  const { result } = await executeJob(content, { ...rest, onProgress, kernels });
  reply({ result });
};

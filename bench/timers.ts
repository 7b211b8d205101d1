// Each timer runs one job from cold: a new process, or a new browser.
import { chromium } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { availableParallelism, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { launchOptions } from "../e2e/chromium";
import { serveSite } from "../src/cli/serve";
import type { Result } from "../src/job/result";

export interface Timing {
  readonly seconds: number;
  readonly energy: number;
  readonly wasmBytes?: number;
}

function timeProcess(input: string, command: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const cwd = mkdtempSync(join(tmpdir(), "bench-"));
  try {
    writeFileSync(join(cwd, "input"), input);
    const options = { cwd, env: { ...process.env, ...env, PSI_SCRATCH: cwd }, maxBuffer: 2 ** 28 };
    const start = performance.now();
    const { stdout, status } = spawnSync(command, [...args, "input"], options);
    return { seconds: (performance.now() - start) / 1000, status, output: String(stdout) };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

function timing(seconds: number, { energy, error, resources }: Result): Timing {
  if (error || energy === undefined) throw new Error(error?.message);
  return { seconds, energy, wasmBytes: resources?.wasmBytes };
}

export function timeNode(job: string, threads = availableParallelism()): Timing {
  const args = [resolve("dist/cli.js"), "run", "--json", "--threads", String(threads)];
  const { seconds, output } = timeProcess(job, process.execPath, args);
  return timing(seconds, JSON.parse(output) as Result);
}

/** On Debian, Psi4 is fastest with the OpenMP build of OpenBLAS, told which processor it has. */
function bestBlas(): NodeJS.ProcessEnv {
  const folder = "/usr/lib/x86_64-linux-gnu/openblas-openmp";
  if (!existsSync(folder)) return {};
  const wide = readFileSync("/proc/cpuinfo", "utf8").includes("avx512f");
  return { LD_LIBRARY_PATH: folder, OPENBLAS_CORETYPE: wide ? "SkylakeX" : "Haswell" };
}

/** Undefined where Psi4 is not installed, or fails. */
export function timePsi4(input: string): Timing | undefined {
  const args = ["-n", String(availableParallelism())];
  const { seconds, status, output } = timeProcess(input, "psi4", args, bestBlas());
  return status === 0 ? { seconds, energy: Number(output.trim().split("\n").at(-1)) } : undefined;
}

/** From importing the library in an isolated page until the result is there. */
export async function timeChromium(job: string, warmUp?: string): Promise<Timing> {
  const server = await serveSite("dist/lib", 0);
  const browser = await chromium.launch(launchOptions);
  try {
    const page = await browser.newPage();
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/LICENSES.md`;
    await page.goto(url);
    // Let the browser finish starting: a user's is already open.
    await page.waitForTimeout(2000);
    const { seconds, result } = await page.evaluate<{
      seconds: number;
      result: Result;
    }>(`(async () => {
      const run = async (job) => (await import("/browser.js")).run(job);
      ${warmUp ? `await run(${JSON.stringify(warmUp)});` : ""}
      const start = performance.now();
      const result = await run(${JSON.stringify(job)});
      return { seconds: (performance.now() - start) / 1000, result };
    })()`);
    if (result.resources?.threads !== availableParallelism())
      throw new Error("The page is not isolated.");
    return timing(seconds, result);
  } finally {
    await browser.close();
    server.close();
  }
}

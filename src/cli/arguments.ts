import { parseArgs } from "node:util";
import { didYouMean } from "../chem/suggest";
import { parseSize, SIZE_EXAMPLE } from "../job/size";

export const DEFAULT_PORT = 7460;

export const HELP = `Tabinitio: quantum chemistry in a browser tab, or from the command line.

Usage:
  tabinitio                Serve the workbench on this computer, and open it
    --port N               The port (default ${DEFAULT_PORT}, or a free one)
    --no-open              Do not open a browser

  tabinitio run FILE       Run a job, and print a report
    --json                 Print the result as JSON
    --threads N            Threads to use (default: all cores)
    --memory SIZE          Memory to use, such as 512MiB (default: the job's, or 2GiB)

  tabinitio inspect FILE   Summarise a geometry, a basis set or a job
    --json                 Print the summary as JSON

  tabinitio --help | --version

A job file:
  molecule: water
  basis: cc-pVDZ
  method: HF`;

export class UsageError extends Error {
  constructor(message: string) {
    super(`${message} See tabinitio --help.`);
  }
}

export type Command =
  | { name: "help" }
  | { name: "version" }
  | { name: "serve"; port?: number; open: boolean }
  | { name: "run"; file: string; json: boolean; threads?: number; memory?: number }
  | { name: "inspect"; file: string; json: boolean };

export type CommandNamed<Name> = Extract<Command, { name: Name }>;

const FLAGS = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean" },
  port: { type: "string" },
  "no-open": { type: "boolean" },
  json: { type: "boolean" },
  threads: { type: "string" },
  memory: { type: "string" },
} as const;

const FLAGS_OF = {
  serve: ["port", "no-open"],
  run: ["json", "threads", "memory"],
  inspect: ["json"],
};

type Given = Record<string, string | boolean | undefined>;

function checkFlags(name: keyof typeof FLAGS_OF, given: Given): void {
  for (const [flag, value] of Object.entries(given)) {
    const typed = `${flag.length === 1 ? "-" : "--"}${flag}`;
    if (!Object.hasOwn(FLAGS, flag)) {
      const known = Object.keys(FLAGS).map((each) => `--${each}`);
      throw new UsageError(`Unknown option ${typed}.${didYouMean(typed, known)}`);
    }
    if (!FLAGS_OF[name].includes(flag)) {
      throw new UsageError(
        `${typed} does not go with "tabinitio${name === "serve" ? "" : ` ${name}`}".`,
      );
    }
    const { type } = FLAGS[flag as keyof typeof FLAGS];
    if (typeof value === type) continue;
    throw new UsageError(`${typed} ${type === "string" ? "needs a" : "takes no"} value.`);
  }
}

function wholeNumber(flag: string, given: Given, least: number, most = Infinity) {
  const text = given[flag];
  if (typeof text !== "string") return undefined;
  if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
  const range = most === Infinity ? "up" : `to ${most}`;
  throw new UsageError(`--${flag} takes a whole number from ${least} ${range}, not "${text}".`);
}

function memoryBytes({ memory }: Given): number | undefined {
  if (typeof memory !== "string") return undefined;
  const bytes = parseSize(memory);
  if (bytes === undefined) throw new UsageError(`--memory takes ${SIZE_EXAMPLE}, not "${memory}".`);
  return bytes;
}

export function parseCommand(args: string[]): Command {
  const { values, positionals } = parseArgs({ args, options: FLAGS, strict: false });
  const [name, ...files] = positionals;
  if (values.help) return { name: "help" };
  if (values.version) return { name: "version" };
  if (name === undefined) {
    checkFlags("serve", values);
    return { name: "serve", port: wholeNumber("port", values, 0, 65535), open: !values["no-open"] };
  }
  if (name !== "run" && name !== "inspect") {
    const hint = didYouMean(name, ["run", "inspect"]) || ` To run a job: tabinitio run ${name}.`;
    throw new UsageError(`Unknown command "${name}".${hint}`);
  }
  checkFlags(name, values);
  if (files.length !== 1) throw new UsageError(`"tabinitio ${name}" takes one file.`);
  const common = { file: files[0], json: values.json === true };
  if (name === "inspect") return { name, ...common };
  return {
    name,
    ...common,
    threads: wholeNumber("threads", values, 1),
    memory: memoryBytes(values),
  };
}

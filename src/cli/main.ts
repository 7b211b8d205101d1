// The command. Each part is imported when it is needed, since start-up time counts.
import { version } from "../../package.json";
import { HELP, parseCommand, UsageError, type Command } from "./arguments";

/** Resolves to the exit status. */
async function perform(command: Command): Promise<number> {
  switch (command.name) {
    case "help":
    case "version":
      console.log(command.name === "help" ? HELP : version);
      return 0;
    case "run":
      return (await import("./run")).runCommand(command);
    case "inspect":
      return (await import("./inspect")).inspectCommand(command);
    case "serve":
      return (await import("./serve")).serveCommand(command);
  }
}

// A reader such as `head` may leave before the output ends.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

const args = process.argv.slice(2);
try {
  process.exitCode = await perform(parseCommand(args));
} catch (error) {
  const { printFailure } = await import("./output");
  printFailure(error, args.includes("--json"));
  process.exitCode = error instanceof UsageError ? 2 : 1;
}

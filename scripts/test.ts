// Every check, in order. `npm test -- --skip lint --skip typecheck` leaves those out.
import { spawnSync } from "node:child_process";
import { parseArgs } from "node:util";

const CHECKS = ["build", "test:unit", "test:browser", "format:check", "lint", "typecheck", "rooms"];

const { skip = [] } = parseArgs({ options: { skip: { type: "string", multiple: true } } }).values;
const failures: string[] = [];
for (const script of CHECKS.filter((name) => !skip.includes(name))) {
  if (spawnSync(`npm run ${script}`, { shell: true, stdio: "inherit" }).status === 0) continue;
  failures.push(script);
  if (script === "build") break;
}
console.log(failures.length > 0 ? `\nFailed: ${failures.join(", ")}` : "\nAll checks passed.");
process.exitCode = failures.length > 0 ? 1 : 0;

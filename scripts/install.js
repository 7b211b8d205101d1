// Installs the packages if they are missing or older than the lock file. It can use none itself.
import { execSync } from "node:child_process";
import { statSync } from "node:fs";

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs;

const installed = changed("node_modules/.package-lock.json");
if (installed === undefined || installed < changed("package-lock.json")) {
  const command = installed === undefined ? "ci" : "install";
  execSync(`npm ${command} --include=dev --no-audit --no-fund`, { stdio: "inherit" });
}

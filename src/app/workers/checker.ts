import type { Remote } from "comlink";
import type { Checker } from "../../worker/checker";
import { Connection } from "./connection";

let connection: Connection<Checker> | undefined;

/** A worker remembers a failed download; only a new one tries again. */
export const dropChecker = (): void => connection?.end();

/** Starts the checker when it is first needed, and afresh after a failure. */
export async function askChecker<T>(ask: (checker: Remote<Checker>) => Promise<T>): Promise<T> {
  if (!connection?.alive) {
    connection = new Connection(
      new Worker(new URL("../../worker/checker.ts", import.meta.url), {
        type: "module",
        name: "checker",
      }),
    );
  }
  const asked = connection;
  try {
    return await asked.call(ask);
  } catch (error) {
    asked.end();
    throw error;
  }
}

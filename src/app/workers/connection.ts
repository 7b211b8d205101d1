import { wrap, type Remote } from "comlink";

/** A worker behind Comlink, whose calls fail when it ends instead of waiting for ever. */
export class Connection<Api> {
  private readonly remote: Remote<Api>;
  private readonly waiting = new Set<(reason: Error) => void>();
  private endedBy?: Error;

  constructor(private readonly worker: Worker) {
    this.remote = wrap<Api>(worker);
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      // A script that fails to load gives a plain event, with no message.
      this.end(new Error(event.message || "a part of the program could not be downloaded"));
    });
  }

  get alive(): boolean {
    return !this.endedBy;
  }

  call<T>(use: (remote: Remote<Api>) => Promise<T>): Promise<T> {
    if (this.endedBy) return Promise.reject(this.endedBy);
    return new Promise<T>((resolve, reject) => {
      this.waiting.add(reject);
      use(this.remote)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** Ends the worker, and with it the workers that it started. */
  end(reason: Error = new Ended()): void {
    this.endedBy ??= reason;
    this.worker.terminate();
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }
}

/** The page ended the worker on purpose. */
export class Ended extends Error {}

/** The cause of a failure, to go in the middle of a sentence. */
export const causeOf = (error: unknown): string =>
  (error instanceof Error ? error.message : String(error)).replace(/^Uncaught |\.$/g, "");

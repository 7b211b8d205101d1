// The workspace in IndexedDB. Each write is one transaction, so a crash leaves all or none of it.
import { openDB, type IDBPDatabase, type IDBPTransaction } from "idb";
import { sameJob } from "../../store/job";
import { VERSION, type KeptJob, type KeptOrbitals, type KeptRun } from "../state";
import { merge, type Change } from "./merge";
import { Damaged, NewerVersion, readRecord, writeRecord, type Kind } from "./records";

/** An object store for each kind of record, keyed by the id of the job. */
const STORES: Kind[] = ["job", "run", "orbitals"];

type Transaction = IDBPTransaction<unknown, Kind[], "readwrite">;

export class Database {
  private constructor(private readonly db: IDBPDatabase) {}

  /** Throws `NewerVersion`. `onOutdated` is called when a newer page takes the database over. */
  static async open(onOutdated: () => void): Promise<Database> {
    try {
      const db = await openDB("tabinitio-workspace", VERSION, {
        upgrade(fresh, oldVersion) {
          if (oldVersion === 0) STORES.forEach((store) => fresh.createObjectStore(store));
        },
        blocking() {
          db.close();
          onOutdated();
        },
      });
      return new Database(db);
    } catch (error) {
      throw error instanceof Error && error.name === "VersionError" ? new NewerVersion() : error;
    }
  }

  async ids(): Promise<string[]> {
    return (await this.db.getAllKeys("job")).filter((key) => typeof key === "string");
  }

  /** Throws `Damaged` or `NewerVersion`. */
  async read<K extends Kind>(kind: K, id: string) {
    const stored: unknown = await this.db.get(kind, id);
    return stored === undefined ? undefined : readRecord(kind, stored);
  }

  /** Resolves to the job that holds another tab's text, if that had to make way. */
  saveJob(change: Change): Promise<KeptJob | undefined> {
    return this.write(async (transaction) => {
      const { merged, rival } = merge(change, await jobIn(transaction, change.mine.id));
      for (const job of rival ? [merged, rival] : [merged]) {
        await transaction.objectStore("job").put(writeRecord(job), job.id);
      }
      return rival;
    });
  }

  /** False if the job itself is not stored. */
  saveRun(id: string, run: KeptRun, orbitals?: KeptOrbitals): Promise<boolean> {
    return this.write(async (transaction) => {
      if (!(await transaction.objectStore("job").count(id))) return false;
      await transaction.objectStore("run").put(writeRecord(run), id);
      if (orbitals) await transaction.objectStore("orbitals").put(writeRecord(orbitals), id);
      return true;
    });
  }

  /** Does nothing if another tab has edited or kept the job since it was read as `base`. */
  remove(base: KeptJob): Promise<void> {
    return this.write(async (transaction) => {
      const stored = await jobIn(transaction, base.id);
      if (stored && (!sameJob(stored, base) || (base.example && !stored.example))) return;
      for (const store of STORES) await transaction.objectStore(store).delete(base.id);
    });
  }

  private async write<T>(work: (transaction: Transaction) => Promise<T>): Promise<T> {
    const transaction = this.db.transaction(STORES, "readwrite");
    const working = work(transaction).catch((error: unknown) => {
      // A failed request has aborted it already.
      if (!transaction.error) transaction.abort();
      throw error;
    });
    const [worked, committed] = await Promise.allSettled([working, transaction.done]);
    if (worked.status === "rejected") throw transaction.error ?? worked.reason;
    if (committed.status === "rejected") throw committed.reason;
    return worked.value;
  }
}

async function jobIn(transaction: Transaction, id: string): Promise<KeptJob | undefined> {
  const stored: unknown = await transaction.objectStore("job").get(id);
  try {
    return stored === undefined ? undefined : readRecord("job", stored);
  } catch (error) {
    // What this tab holds is the better copy.
    if (error instanceof Damaged) return undefined;
    throw error;
  }
}

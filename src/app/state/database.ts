import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB, type StoreNames } from "idb";

/** An opening that waits behind another tab's upgrade gets no event, not even `blocked`. */
const PATIENCE_MILLISECONDS = 10_000;

type Transaction<Schema extends DBSchema, Mode extends IDBTransactionMode> = IDBPTransaction<
  Schema,
  StoreNames<Schema>[],
  Mode
>;

/** An IndexedDB database that opens when it is needed, and again whenever its connection is lost. */
export class Database<Schema extends DBSchema> {
  private opening: Promise<IDBPDatabase<Schema>> | undefined;

  constructor(
    private readonly name: string,
    private readonly version: number,
    private readonly stores: StoreNames<Schema>[],
    /** The browser has closed it, as when the site's data is cleared. */
    private readonly onLost?: () => void,
  ) {}

  /** All or nothing. `work` may await only the transaction's own requests, since it commits once it has none. */
  async transact<Mode extends IDBTransactionMode, Answer>(
    mode: Mode,
    work: (transaction: Transaction<Schema, Mode>) => Promise<Answer>,
  ): Promise<Answer> {
    const transaction = await this.begin(mode);
    const ended = transaction.done.catch(() => undefined);
    try {
      const answer = await work(transaction);
      await transaction.done;
      return answer;
    } catch (error) {
      try {
        // A request that throws, rather than fails, would let the earlier ones commit.
        transaction.abort();
      } catch {
        // It is over already.
      }
      await ended;
      // When storage is full, the requests only learn that they were aborted.
      throw transaction.error ?? error;
    }
  }

  private async begin<Mode extends IDBTransactionMode>(mode: Mode): Promise<Transaction<Schema, Mode>> {
    const known = this.connection();
    const { opening } = this;
    const database = await known;
    try {
      return database.transaction(this.stores, mode);
    } catch {
      // It was closed, here or by the browser, whose `close` event comes only some time later.
      if (this.opening === opening) this.opening = undefined;
      database.close();
      return (await this.connection()).transaction(this.stores, mode);
    }
  }

  private connection(): Promise<IDBPDatabase<Schema>> {
    this.opening ??= this.open().catch((error) => {
      this.opening = undefined;
      throw error;
    });
    const { opening } = this;
    return new Promise((resolve, reject) => {
      const impatience = setTimeout(() => reject(new DOMException("", "TimeoutError")), PATIENCE_MILLISECONDS);
      opening.then(resolve, reject).finally(() => clearTimeout(impatience));
    });
  }

  private async open(): Promise<IDBPDatabase<Schema>> {
    return openDB<Schema>(this.name, this.version, {
      upgrade: (database) => {
        for (const store of this.stores) database.createObjectStore(store);
      },
      // A newer Plansmith in another tab wants to upgrade, or the database is being deleted.
      blocking: (_version, _wanted, event) => {
        (event.target as IDBDatabase).close();
        this.onLost?.();
      },
      terminated: this.onLost,
    });
  }
}

const FAULTS: Readonly<Record<string, string>> = {
  QuotaExceededError: "The browser's storage is full. Delete some saved work to make room.",
  VersionError: "A newer Plansmith has taken over this browser's storage.",
  TimeoutError: "The browser's storage does not answer. Close other tabs of Plansmith, which may be holding it.",
  AbortError: "The browser's storage broke off.",
  UnknownError: "The browser's storage broke off.",
};

export const storageFault = (error: unknown): string =>
  FAULTS[error instanceof Error ? error.name : ""] ?? "The browser does not let this site store data.";

import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { type Measured, readOutcome, succeeded } from "../../benchmark/results.ts";
import { makeFolder, writeAtomically } from "../disk.ts";
import { hashOf } from "../fingerprint.ts";

const VERSION = 1;

/** Finished runs, a file each, named by all that decides the result. So a changed run is simply not found. */
export class Store {
  private constructor(
    private readonly folder: string,
    private readonly code: string,
    /** Tells this store's runs on a queue from the same runs of another. */
    readonly id: string,
  ) {}

  static async open(results: string, code: string): Promise<Store> {
    const folder = join(results, "runs");
    await makeFolder(folder);
    const id = (await readFile(join(folder, "id"), "utf8").catch(() => "")) || randomUUID();
    // Written every time, to learn now whether results could be.
    await writeAtomically(join(folder, "id"), id);
    return new Store(folder, code, id);
  }

  /** A damaged file only costs a run. */
  async get(key: string): Promise<Measured | undefined> {
    const outcome = readOutcome(await readFile(this.pathOf(key), "utf8").catch(() => ""));
    return succeeded(outcome) ? outcome : undefined;
  }

  put(key: string, outcome: Measured): Promise<void> {
    return writeAtomically(this.pathOf(key), JSON.stringify({ version: VERSION, ...outcome }));
  }

  private pathOf(key: string): string {
    return join(this.folder, `${hashOf(`${VERSION} ${this.code} ${key}`).slice(0, 32)}.json`);
  }
}

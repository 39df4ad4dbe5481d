import type { DBSchema, IDBPObjectStore } from "idb";
import { version } from "../../../package.json";
import { type Measured, readOutcome, succeeded } from "../../benchmark/results.ts";
import { Database } from "../state/database.ts";

const STORE = "runs";
const MOST_KEPT = 2000;

interface Schema extends DBSchema {
  runs: { key: string; value: string };
}

type Runs = IDBPObjectStore<Schema, "runs"[], "runs", "readwrite">;

const database = new Database<Schema>("plansmith-benchmark", 1, [STORE]);

/** Where storage is blocked or full, runs are simply made again. */
const inStore = <Answer>(work: (runs: Runs) => Promise<Answer>): Promise<Answer | undefined> =>
  database.transact("readwrite", (transaction) => work(transaction.objectStore(STORE))).catch(() => undefined);

const stored = (key: string): string => `${version} ${key}`;

export const keepRun = (key: string, run: Measured): Promise<unknown> =>
  inStore((runs) => runs.put(JSON.stringify(run), stored(key)));

export const forgetRuns = (keys: readonly string[]): Promise<unknown> =>
  inStore((runs) => Promise.all(keys.map((key) => runs.delete(stored(key)))));

/** Those of these runs that were finished before. When there are too many others, they go. */
export async function keptRuns(keys: readonly string[]): Promise<[string, Measured][]> {
  const found = await inStore(async (runs) => {
    const wanted = new Set(keys.map(stored));
    const others = (await runs.getAllKeys()).filter((key) => !wanted.has(key));
    if (others.length > MOST_KEPT) await Promise.all(others.map((key) => runs.delete(key)));
    return Promise.all(keys.map(async (key) => readOutcome((await runs.get(stored(key))) ?? "")));
  });
  return (found ?? []).flatMap((run, at): [string, Measured][] => (succeeded(run) ? [[keys[at], run]] : []));
}

export const hasKeptRuns = async (): Promise<boolean> => Boolean(await inStore((runs) => runs.count()));

import type { DBSchema } from "idb";
import { create } from "zustand";
import { Database } from "./database.ts";
import { sleep } from "./sleep.ts";

const VERSION = 1;

/** What a list shows of some saved work. */
export interface Summary {
  readonly id: string;
  /** Counts its saves, so that a tab can tell whether another has written since. */
  readonly revision: number;
  /** Its set-up, as a link. */
  readonly link: string;
  readonly title: string;
  /** Its number, if it began as a copy of other work. */
  readonly copy?: number;
  /** Its score, in words. */
  readonly standing: string;
  readonly savedAt: number;
}

/** A plan put aside for comparing, as a Plansmith file. */
export interface KeptPlan {
  readonly name: string;
  readonly text: string;
}

/** Plans are stored as the files that Export writes, which later versions have to read anyway. */
export interface Contents {
  readonly text: string;
  /** The plan that Reset goes back to. */
  readonly start: string;
  readonly kept: readonly KeptPlan[];
  readonly published?: string;
  readonly edited?: boolean;
}

interface Schema extends DBSchema {
  summaries: { key: string; value: Summary };
  contents: { key: string; value: Contents };
}

const STORES = ["summaries", "contents"] as const;
const database = new Database<Schema>("plansmith", VERSION, [...STORES], () => void listAfterLoss());

/** Newest first. Empty where storage is blocked, which the first save reports. */
export const useSavedWork = create<readonly Summary[]>(() => []);

/** False if the storage did not answer. */
async function listSavedWork(): Promise<boolean> {
  const all = await database
    .transact("readonly", (reading) => reading.objectStore("summaries").getAll())
    .catch(() => undefined);
  // An empty list would say that the open work has been deleted.
  if (!all) return false;
  useSavedWork.setState(
    all.sort((a, b) => b.savedAt - a.savedAt),
    true,
  );
  return true;
}

/** While the browser is still clearing the storage, it refuses to open it. */
async function listAfterLoss(): Promise<void> {
  for (const pause of [100, 500, 2000, 5000]) {
    await sleep(pause);
    if (await listSavedWork()) return;
  }
}

export const readSummary = (id: string): Promise<Summary | undefined> =>
  database.transact("readonly", (reading) => reading.objectStore("summaries").get(id));

export async function readWork(id: string): Promise<{ summary: Summary; contents: Contents } | undefined> {
  const [summary, contents] = await database.transact("readonly", (reading) =>
    Promise.all([reading.objectStore("summaries").get(id), reading.objectStore("contents").get(id)]),
  );
  return summary && contents && { summary, contents };
}

let hasAsked = false;

/** Without this, a browser may clear the storage when the disk runs low. It is free to refuse. */
function askToPersist(): void {
  if (!hasAsked) navigator.storage?.persist?.().catch(() => undefined);
  hasAsked = true;
}

/** Writes all or nothing. False if the stored revision is not the one before this: another tab has written it. */
export async function writeWork(summary: Summary, contents: Contents): Promise<boolean> {
  const written = await database.transact("readwrite", async (writing) => {
    const stored = await writing.objectStore("summaries").get(summary.id);
    if (stored && stored.revision !== summary.revision - 1) return false;
    await writing.objectStore("contents").put(contents, summary.id);
    await writing.objectStore("summaries").put(summary, summary.id);
    return true;
  });
  await listSavedWork();
  askToPersist();
  return written;
}

export async function deleteWork(ids: readonly string[]): Promise<void> {
  await database.transact("readwrite", (deleting) =>
    Promise.all(ids.flatMap((id) => STORES.map((store) => deleting.objectStore(store).delete(id)))),
  );
  await listSavedWork();
}

// Another tab may have saved or deleted something.
addEventListener("focus", listSavedWork);
void listSavedWork();

import { decode } from "../formats/decode.ts";
import { InputError } from "../formats/input-error.ts";
import type { Source } from "../formats/source.ts";
import type { CatalogueEntry, CatalogueFile } from "../planner/planner.ts";

/** How the catalogue reaches its files. */
export interface CatalogueAccess {
  /** Usually `(file) => fetch(file.url)`. An `InputError` that it throws reaches the user as it is. */
  fetch(file: CatalogueFile): Promise<Response>;
  /** Keyed by SHA-256. A cache that fails or holds damaged bytes only costs a download. */
  readonly cache?: {
    get(sha256: string): Promise<Uint8Array | undefined>;
    put(sha256: string, bytes: Uint8Array): Promise<void>;
  };
}

/** The files of a public benchmark problem, checked against their SHA-256 and ready for `openProblem`. */
export function fetchDataset(entry: CatalogueEntry, access: CatalogueAccess): Promise<Source[]> {
  return Promise.all(entry.files.map(async (file) => decode(file.name, await fetchFile(file, access))));
}

async function fetchFile(file: CatalogueFile, access: CatalogueAccess): Promise<Uint8Array> {
  if (!crypto.subtle) throw failure(file, "cannot be checked, because this page is not served over HTTPS");
  const cached = await access.cache?.get(file.sha256).catch(() => undefined);
  if (cached && (await sha256(cached)) === file.sha256) return cached;
  const bytes = await download(file, access);
  if ((await sha256(bytes)) !== file.sha256) {
    throw failure(file, "differs from the published file (its SHA-256 does not match), so it was not used");
  }
  await access.cache?.put(file.sha256, bytes).catch(() => undefined);
  return bytes;
}

async function download(file: CatalogueFile, { fetch }: CatalogueAccess): Promise<Uint8Array> {
  try {
    const response = await fetch(file);
    if (!response.ok) throw failure(file, `could not be downloaded: the server answered ${response.status}`);
    return new Uint8Array(await response.arrayBuffer());
  } catch (error) {
    throw error instanceof InputError ? error : failure(file, "could not be downloaded. You may be offline");
  }
}

export async function sha256(bytes: Uint8Array): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new Uint8Array(bytes));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

const failure = ({ name, url }: CatalogueFile, what: string): InputError =>
  new InputError(`${name} ${what}. Get it from ${url} and open it as a file.`);

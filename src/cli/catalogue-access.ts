import { mkdir, readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { join } from "node:path";
import type { CatalogueAccess } from "../files/download.ts";
import { InputError } from "../formats/input-error.ts";
import { writeAtomically } from "./disk.ts";

const DOWNLOAD_MILLISECONDS = 120_000;

/** The folder PLANSMITH_DATASETS if that is set, and then never the network. Otherwise downloads, cached on disk. */
export function catalogueAccess(exampleId: string, env = process.env): CatalogueAccess {
  if (env.PLANSMITH_DATASETS) return fromFolder(env.PLANSMITH_DATASETS, exampleId);
  const folder = join(env.XDG_CACHE_HOME || env.LOCALAPPDATA || join(homedir(), ".cache"), "plansmith");
  return {
    fetch: ({ url }) => fetch(url, { signal: AbortSignal.timeout(DOWNLOAD_MILLISECONDS) }),
    cache: {
      get: (sha256) => readFile(join(folder, sha256)),
      async put(sha256, bytes) {
        await mkdir(folder, { recursive: true });
        await writeAtomically(join(folder, sha256), bytes);
      },
    },
  };
}

const fromFolder = (folder: string, exampleId: string): CatalogueAccess => ({
  async fetch({ name, url }) {
    for (const path of [join(folder, exampleId, name), join(folder, name)]) {
      const bytes = await readFile(path).catch(() => undefined);
      if (bytes) return new Response(bytes);
    }
    throw new InputError(
      `PLANSMITH_DATASETS is ${folder}, which holds neither ${exampleId}/${name} nor ${name}. ` +
        `Put ${url} there, or unset the variable to download it.`,
    );
  },
});

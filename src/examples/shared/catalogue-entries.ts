import type { CatalogueEntry, CatalogueFile } from "../../planner/planner.ts";

/** A file's name and its SHA-256, and its name at the source if that differs. */
type PinnedFile = readonly [name: string, sha256: string, source?: string];
type Row = readonly [name: string, size: number, bestKnown: number | undefined, ...files: PinnedFile[]];

/** Catalogue entries whose files share a folder on GitHub, written `owner/repository/commit/path`. */
export function entriesIn(
  folder: string,
  bestKnownSource: string,
  rows: readonly Row[],
  scale?: number,
): CatalogueEntry[] {
  const locate = ([name, sha256, source = name]: PinnedFile): CatalogueFile => ({
    name,
    url: `https://raw.githubusercontent.com/${folder}/${encodeURIComponent(source)}`,
    sha256,
  });
  return rows.map(([name, size, bestKnown, ...files]) => ({
    name,
    size,
    ...(bestKnown === undefined ? {} : { bestKnown, bestKnownSource }),
    ...(scale && { scale }),
    files: files.map(locate),
  }));
}

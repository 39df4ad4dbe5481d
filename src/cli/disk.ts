import { randomUUID } from "node:crypto";
import type { Stats } from "node:fs";
import { access, constants, mkdir, open, readFile, realpath, rename, rm, stat, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { decodeAny, decodeText } from "../formats/decode.ts";
import { InputError } from "../formats/input-error.ts";
import { checkFileSize } from "../formats/limits.ts";
import type { Source } from "../formats/source.ts";

/** Undefined when nothing can be seen at the path. */
export const lookAt = (path: string): Promise<Stats | undefined> => stat(path).catch(() => undefined);

export const readSource = (path: string): Promise<Source> => readWith(decodeText, path);

/** It may also be a workbook. */
export const readAnySource = (path: string): Promise<Source> => readWith(decodeAny, path);

async function readWith(decoder: typeof decodeAny, path: string): Promise<Source> {
  try {
    checkFileSize(path, (await stat(path)).size);
    return await decoder(path, await readFile(path));
  } catch (error) {
    throw explain(error, path, "read");
  }
}

/** Fails now where `writeAtomically` would fail after the work is done. */
export async function checkWritable(path: string): Promise<void> {
  const existing = await lookAt(path);
  if (path === "" || /[\\/]$/.test(path) || existing?.isDirectory()) {
    throw new InputError("This is a folder. Give a file's name.", { file: path || '""' });
  }
  try {
    if (existing) await access(path, constants.W_OK);
    if (existing && !existing.isFile()) return;
    const draft = draftFor(existing ? await realpath(path) : path);
    await writeFile(draft, "", { flag: "wx" });
    await rm(draft);
  } catch (error) {
    throw explain(error, path, "written");
  }
}

export async function makeFolder(path: string): Promise<void> {
  await mkdir(path, { recursive: true }).catch(({ code, message }: NodeJS.ErrnoException) => {
    const cause = code === "EEXIST" || code === "ENOTDIR" ? "a file is in the way" : message;
    throw new InputError(`The folder cannot be made: ${cause}. Give --out another.`, { file: path });
  });
}

/** Whoever reads the path sees all of the old content or all of the new, even after a crash. */
export async function writeAtomically(path: string, content: string | Uint8Array): Promise<void> {
  const existing = await lookAt(path);
  try {
    // Renaming over a device or a pipe would destroy it.
    if (existing && !existing.isFile()) await writeFile(path, content);
    else await replace(existing ? await realpath(path) : path, content, existing?.mode);
  } catch (error) {
    throw explain(error, path, "written");
  }
}

async function replace(path: string, content: string | Uint8Array, mode?: number): Promise<void> {
  const draft = draftFor(path);
  const file = await open(draft, "wx", mode);
  try {
    await file.writeFile(content);
    await file.sync();
    await file.close();
    await rename(draft, path);
  } finally {
    await file.close();
    await rm(draft, { force: true });
  }
}

const draftFor = (path: string): string => join(dirname(path), `.plansmith-${randomUUID()}.tmp`);

const CAUSES: Record<string, string> = {
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of its path is not a folder",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file would be larger than is allowed",
  EROFS: "the disk is read-only",
};

export const causeOf = ({ code = "", message }: NodeJS.ErrnoException): string => CAUSES[code] ?? message;

function explain(error: unknown, file: string, action: "read" | "written"): unknown {
  const { code } = error as NodeJS.ErrnoException;
  if (code === undefined) return error;
  const missing = `${action === "read" ? "it" : "its folder"} does not exist`;
  return new InputError(`The file cannot be ${action}: ${code === "ENOENT" ? missing : causeOf(error as Error)}.`, {
    file,
  });
}

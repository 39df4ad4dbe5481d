import type { InputFile } from "../../../workers/protocol.ts";
import { checkFileSize } from "../../formats/limits.ts";

export const inputOf = (name: string, text: string): InputFile => ({ name, bytes: new TextEncoder().encode(text) });

export function inputsOf(files: readonly File[]): Promise<InputFile[]> {
  for (const file of files) checkFileSize(file.name, file.size);
  return Promise.all(files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })));
}

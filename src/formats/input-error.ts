import { printable } from "./message-text.ts";

/** Where in the input a mistake is. Lines count from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
}

/** Input that cannot be used. The message is complete and meant for the user: where, what was found, what to try. */
export class InputError extends Error {
  override readonly name = "InputError";
  readonly file?: string;
  readonly line?: number;
  /** The single faults, where this error lists several. */
  declare faults?: readonly InputError[];

  constructor(reason: string, { file, line }: Place = {}) {
    super(`${file === undefined ? "" : `${file}${line === undefined ? "" : `, line ${line}`}: `}${printable(reason)}`);
    this.file = file;
    this.line = line;
  }
}

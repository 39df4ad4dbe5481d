import { closeSync, fstatSync, writeFileSync } from "node:fs";
import { isatty } from "node:tty";
import { causeOf } from "./disk.ts";
import { complain } from "./terminal.ts";

let failed = false;

function fail(error: NodeJS.ErrnoException): void {
  // A reader that has seen enough, such as `head`, closes the pipe.
  if (error.code === "EPIPE" || failed) return;
  failed = true;
  complain(`Standard output cannot be written: ${causeOf(error)}.`);
  process.exitCode ||= 1;
}

/** Keeps a stream that fails from ending the command, which may still have a plan to save. */
export function guardStreams(): void {
  process.stdout.on("error", fail);
  // There is nowhere left to tell of this.
  process.stderr.on("error", () => undefined);
  // On its way out Node restores each terminal that is still open, and aborts if one has hung up.
  const terminals = [0, 1, 2].filter(isatty);
  process.on("exit", () => {
    for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
  });
}

/** Writes all of the text to standard output, or else says why not, and has the command exit with 1. */
export function write(text: string): void {
  try {
    // Node's own stream for a file takes no notice when only a part was written.
    if (fstatSync(process.stdout.fd).isFile()) writeFileSync(process.stdout.fd, text);
    else process.stdout.write(text);
  } catch (error) {
    fail(error as NodeJS.ErrnoException);
  }
}

export const print = (lines: string): void => write(`${lines}\n`);

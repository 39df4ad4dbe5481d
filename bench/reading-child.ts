import { readQuery } from "../src/app/benchmark/setup.ts";
import { readLink } from "../src/app/state/link.ts";
import { readAnySource, readSource } from "../src/cli/disk.ts";
import { examples } from "../src/examples/registry.ts";
import { openFiles } from "../src/files/open.ts";
import { InputError } from "../src/formats/input-error.ts";

// Reads the files that it is given as the command does, and prints a `Reading`.

export interface Reading {
  readonly milliseconds: number;
  /** How far the process's peak rose. */
  readonly megabytes: number;
  readonly refusal?: string;
}

async function refusalOf(paths: readonly string[]): Promise<string | undefined> {
  if (paths[0].endsWith(".link")) {
    const { text } = await readSource(paths[0]);
    return text.startsWith("#") ? readLink(text).refusal : readQuery(text) ? undefined : "The set-up is not used.";
  }
  try {
    await openFiles(await Promise.all(paths.map(readAnySource)));
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message.slice(error.file?.length).replace(/^[:,] /, "");
    throw error;
  }
}

// Loading code is no part of reading.
await Promise.all(examples.map(({ load }) => load()));
const [started, before] = [performance.now(), process.resourceUsage().maxRSS];
const refusal = await refusalOf(process.argv.slice(2));
const megabytes = (process.resourceUsage().maxRSS - before) / 1024;
console.log(JSON.stringify({ milliseconds: performance.now() - started, megabytes, refusal } satisfies Reading));

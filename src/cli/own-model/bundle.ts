import { createRequire } from "node:module";
import { relative, resolve } from "node:path";
import type { BuildOptions, BuildResult, Message } from "esbuild";
import { InputError } from "../../formats/input-error.ts";

/** A user's file and all that it imports, as one module. */
export interface Bundled {
  readonly code: string;
  readonly map: string;
  readonly style?: string;
  /** The paths of the files that went into it. */
  readonly inputs: readonly string[];
}

export const PLANSMITH = /^plansmith(\/|$)/;

/** An entry point of this very Plansmith, so that a planner needs none installed beside it, and gets no second. */
export const ownEntry = (name: string): string => createRequire(import.meta.url).resolve(name);

/** Nothing is written. Paths in the map and in errors start from the working directory. */
export const IN_MEMORY: BuildOptions = {
  bundle: true,
  format: "esm",
  jsx: "automatic",
  outfile: "bundle.js",
  sourcemap: "external",
  sourcesContent: false,
  metafile: true,
  write: false,
  logLevel: "silent",
};

export function bundledBy({ outputFiles = [], metafile }: BuildResult): Bundled {
  const text = (ending: string): string | undefined => outputFiles.find(({ path }) => path.endsWith(ending))?.text;
  const inputs = Object.keys(metafile?.inputs ?? {}).filter((path) => !/node_modules\/|^[a-z-]{2,}:/.test(path));
  return {
    code: text(".js") ?? "",
    map: text(".js.map") ?? "",
    style: text(".css"),
    inputs: inputs.map((path) => resolve(path)),
  };
}

const MOST_LISTED = 10;

/** One error that lists the compiler's, each at its line. */
export function compileFault(errors: readonly Message[]): InputError {
  const faults = errors.slice(0, MOST_LISTED).map(({ text, location }) => {
    const place = location ? { file: relative("", location.file), line: location.line } : {};
    return new InputError(text.replace(/"plansmith:/g, '"').replace(/[^.]$/, "$&."), place);
  });
  return Object.assign(faults[0], { message: faults.map(({ message }) => message).join("\n") });
}

/** Throws an `InputError` if the files do not compile. */
export async function bundle(options: BuildOptions): Promise<Bundled> {
  const esbuild = await import("esbuild");
  try {
    return bundledBy(await esbuild.build({ ...IN_MEMORY, ...options }));
  } catch (error) {
    const { errors } = error as Partial<BuildResult>;
    throw errors?.length ? compileFault(errors) : error;
  }
}

import { spawnSync } from "node:child_process";
import { realpath } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import type { Model } from "../../engine/index.ts";
import { InputError } from "../../formats/input-error.ts";
import { lookAt } from "../disk.ts";

/** What a user's module gives the command. */
export interface ModelModule {
  readonly model: Model<unknown>;
  /** For fields like `"lectures.course"`, the list whose items they name. */
  readonly references: Readonly<Record<string, string>>;
  readonly read?: (...texts: string[]) => unknown;
  readonly write?: (plan: unknown) => unknown;
}

/** The paths of the modules imported so far, by their addresses. */
const imported = new Map<string, string>();

/** Imports the module, which runs it with the user's rights, and checks what it exports. */
export async function importModel(file: string): Promise<ModelModule> {
  if (!(await lookAt(file))?.isFile()) throw new InputError("There is no such file to load a model from.", { file });
  const { href } = pathToFileURL(await realpath(file));
  imported.set(href, file);
  const exported = await import(href).catch((error: unknown) => {
    throw loadingFault(error, file);
  });
  // CommonJS hands over all its exports as the default one.
  const all = isModel(exported.default) ? exported : { ...exported.default, ...exported };
  const model = [all.model, all.default].find(isModel);
  const refuse = (reason: string): never => {
    throw new InputError(reason, { file });
  };
  if (!model) return refuse("This module exports no model. Write: export default defineModel(…)");
  const { references = {}, read, write } = all;
  for (const name of ["read", "write"]) {
    if (all[name] !== undefined && typeof all[name] !== "function") refuse(`The export ${name} must be a function.`);
  }
  const wellFormed = ([field, list]: [string, unknown]): boolean => /.\../.test(field) && typeof list === "string";
  if (typeof references !== "object" || !references || !Object.entries(references).every(wellFormed)) {
    refuse('The export references must look like { "lectures.course": "courses" }.');
  }
  return { model, references, read, write };
}

/** An error that a user's module threw, told by its line there. Undefined for any other error. */
export function faultInModel(error: unknown): InputError | undefined {
  if (!(error instanceof Error)) return undefined;
  for (const [href, file] of imported) {
    const line = Number.parseInt(error.stack?.split(`${href}:`)[1] ?? "", 10);
    if (line) return new InputError(error.cause ? error.message : `${error.name}: ${error.message}`, { file, line });
  }
  return undefined;
}

const isModel = (value: unknown): value is Model<unknown> =>
  typeof (value as Model<unknown> | undefined)?.describe === "function";

function loadingFault(error: unknown, file: string): InputError {
  const { code, message = String(error) } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === "ERR_UNKNOWN_FILE_EXTENSION") {
    return new InputError("This Node cannot run such a file. Give a .js or .mjs; from Node 22.18, .ts works too.", {
      file,
    });
  }
  if (code === "ERR_MODULE_NOT_FOUND" && message.includes("package 'plansmith'")) {
    return new InputError("The model imports plansmith, which is not installed for its folder. Install it there.", {
      file,
    });
  }
  if (/import statement outside a module|Unexpected token 'export'/.test(message)) {
    return new InputError('Node takes this for CommonJS. Name it .mjs, or put "type": "module" in package.json.', {
      file,
    });
  }
  const line = error instanceof SyntaxError ? lineOfSyntaxError(file) : undefined;
  return faultInModel(error) ?? new InputError(`The model cannot be loaded: ${message}`, { file, line });
}

// A failed import does not say where the mistake is, but Node's own check does.
function lineOfSyntaxError(file: string): number | undefined {
  const { stderr } = spawnSync(process.execPath, ["--check", "--", file], { encoding: "utf8" });
  return Number(/^\S.*:(\d+)\r?$/m.exec(stderr ?? "")?.[1]) || undefined;
}

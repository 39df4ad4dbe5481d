import { spawnSync } from "node:child_process";
import { realpath } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import type { Model } from "../../engine/index.ts";
import { placeOfError, reasonOf } from "../../files/code-fault.ts";
import { InputError } from "../../formats/input-error.ts";
import { isPlanner } from "../../planner/define.ts";
import type { Planner } from "../../planner/planner.ts";
import { lookAt } from "../disk.ts";
import { bundles, importTypeScript, needsCompiling } from "./typescript.ts";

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
export async function importModel(file: string): Promise<ModelModule | Planner<unknown>> {
  if (!(await lookAt(file))?.isFile()) throw new InputError("There is no such file to load a model from.", { file });
  const { href } = pathToFileURL(await realpath(file));
  imported.set(href, file);
  const exported = await (needsCompiling(file) ? importTypeScript(file) : import(href)).catch((error: unknown) => {
    throw loadingFault(error, file);
  });
  const planner = [exported.default, exported.default?.default].find(isPlanner);
  if (planner) return planner;
  // CommonJS hands over all its exports as the default one.
  const all = isModel(exported.default) ? exported : { ...exported.default, ...exported };
  const model = [all.model, all.default].find(isModel);
  const refuse = (reason: string): never => {
    throw new InputError(reason, { file });
  };
  if (!model) return refuse("This module exports no model. Write: export default definePlanner(…), or defineModel(…)");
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
  for (const bundle of bundles) {
    const place = placeOfError(error, bundle);
    if (place) return new InputError(reasonOf(error), place);
  }
  for (const [href, file] of imported) {
    const line = Number.parseInt(error.stack?.split(`${href}:`)[1] ?? "", 10);
    if (line) return new InputError(reasonOf(error), { file, line });
  }
  return undefined;
}

const isModel = (value: unknown): value is Model<unknown> =>
  typeof (value as Model<unknown> | undefined)?.describe === "function";

function loadingFault(error: unknown, file: string): InputError {
  if (error instanceof InputError && error.file !== undefined) return error;
  const { code, message = String(error) } = (error ?? {}) as NodeJS.ErrnoException;
  if (code === "ERR_UNKNOWN_FILE_EXTENSION") {
    return new InputError(
      "Node cannot run this file, or one that it imports. Give a .ts, .js or .mjs; only a .ts can import TypeScript.",
      {
        file,
      },
    );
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
  const line = error instanceof SyntaxError && !needsCompiling(file) ? lineOfSyntaxError(file) : undefined;
  return faultInModel(error) ?? new InputError(`The model cannot be loaded: ${message}`, { file, line });
}

// A failed import does not say where the mistake is, but Node's own check does.
function lineOfSyntaxError(file: string): number | undefined {
  const { stderr } = spawnSync(process.execPath, ["--check", "--", file], { encoding: "utf8" });
  return Number(/^\S.*:(\d+)\r?$/m.exec(stderr ?? "")?.[1]) || undefined;
}

import { type Model, type SolverConfig, solve } from "../src/engine/index.ts";
import type { CatalogueAccess } from "../src/files/download.ts";
import { InputError } from "../src/formats/input-error.ts";
import { consoleFor } from "../src/sandbox/console.ts";
import { faultOf, isFromCode } from "../src/sandbox/fault.ts";
import { isObject } from "../src/sandbox/inspect.ts";
import { clip, MOST, type Note, type Start } from "../src/sandbox/notes.ts";
import { DATA_IN_CODE } from "../src/sandbox/plain-planner.ts";
import { type Program, programOf } from "../src/sandbox/program.ts";
import { Source } from "../src/sandbox/source.ts";
import type { WorkerLike } from "../src/threads/index.ts";
import { ownPlanner } from "./planners.ts";
import type { SolverService } from "./protocol.ts";
import { createService } from "./service.ts";

/** Enough to call every rule, so that a mistake in one shows before the workspace takes the code. */
const TRIAL: SolverConfig = { stop: { moves: 200, seconds: 1 } };
/** What the page holds in place of a bare model's problem, which cannot leave its thread. */
const STAND_IN = { isInCode: true };
/** How deep a problem lies in any question or answer. */
const PROBLEM_DEPTH = 4;

const NO_NETWORK: CatalogueAccess = {
  fetch: () => Promise.reject(new InputError("The playground has no network. Open the dataset as a file.")),
};

interface Options {
  readonly tell: (note: Note) => void;
  readonly startIsland: () => WorkerLike;
  /** Every thread runs the code's top level, and only one should be heard doing so. */
  readonly isFirst: boolean;
  readonly loopSeconds?: number;
}

/** The model alone, for one of a run's further threads. */
export async function modelIn(code: string): Promise<Model<unknown>> {
  const source = new Source(code);
  const silent = consoleFor(String, () => false);
  return programOf(await source.evaluate(silent), source.nodes).planner.model;
}

/** The ordinary service, for the planner in the visitor's code. Use it only in a sandbox. */
export function sandboxService(
  { code, key }: Start,
  { tell, startIsland, isFirst, loopSeconds }: Options,
): SolverService {
  let source: Source | undefined;
  let isLoaded = false;
  const console = consoleFor(
    (text) => tell({ type: "log", text }),
    () => isFirst || isLoaded,
  );
  const loading = (async (): Promise<Program> => {
    source = new Source(code);
    const exports = await source.evaluate(console, loopSeconds);
    isLoaded = true;
    return programOf(exports, source.nodes, (fault) => tell({ type: "warning", fault }));
  })();
  // Every call reports it.
  loading.catch(() => undefined);
  const planners = { ...ownPlanner(key, async () => (await loading).planner), keyOf: () => key };
  const usual = createService(planners, NO_NETWORK, startIsland);

  const service: SolverService = {
    ...usual,
    async introduce() {
      const { planner, config, problem } = await loading;
      // A planner's paths are typed by its tables.
      for (const fault of problem ? (source?.doubtfulPaths().slice(0, MOST.warnings) ?? []) : [])
        tell({ type: "warning", fault: { ...fault, message: clip(fault.message) } });
      const [{ size, seed }] = planner.datasets;
      const first = await usual.generate(key, size, seed);
      await solve(planner.model, first.problem, TRIAL);
      return { ...(await usual.introduce()), settings: config && JSON.stringify(config) };
    },
    async solve(plan, config, ...rest) {
      return usual.solve(plan, (await loading).problem ? { ...config, threads: 1 } : config, ...rest);
    },
    async showTables(plan) {
      if ((await loading).problem) throw new InputError(DATA_IN_CODE);
      return usual.showTables(plan);
    },
  };

  async function answer(name: string, method: (...given: unknown[]) => unknown, given: unknown[]): Promise<unknown> {
    try {
      const { problem } = await loading;
      if (!problem) return await method(...given);
      const asked = given.map((one) => replaced(one, (value) => ("isInCode" in value ? problem : undefined)));
      return replaced(await method(...asked), (_, field) => (field === "problem" ? STAND_IN : undefined));
    } catch (error) {
      const fault = faultOf(error, source?.nodes);
      const isMistake = isFromCode(error) || (name === "solve" && fault.title === "Model error");
      if (name === "introduce" || isMistake) tell({ type: "error", fault });
      throw error;
    }
  }
  const methods = Object.entries(service).map(([name, method]) => [
    name,
    (...given: unknown[]) => answer(name, method, given),
  ]);
  // The thread is alive, whatever became of the code.
  return { ...Object.fromEntries(methods), ping: usual.ping };
}

/** A copy in which each object for which `swap` gives another is that other. */
function replaced(
  value: unknown,
  swap: (value: object, field?: string) => object | undefined,
  field?: string,
  depth = PROBLEM_DEPTH,
): unknown {
  const inner = (part: unknown, key?: string): unknown => replaced(part, swap, key, depth - 1);
  if (depth < 0 || !isObject(value)) return value;
  if (Array.isArray(value)) return value.map((part) => inner(part));
  const other = swap(value, field);
  if (other || Object.getPrototypeOf(value) !== Object.prototype) return other ?? value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, inner(part, key)]));
}

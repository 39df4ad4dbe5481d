import type { AnyNode } from "acorn";
import { type Model, parseConfig, type SolverConfig } from "../engine/index.ts";
import { isPlanner } from "../planner/define.ts";
import type { Planner } from "../planner/planner.ts";
import { faultOf } from "./fault.ts";
import { inspect, isObject } from "./inspect.ts";
import { declarationOf } from "./lines.ts";
import type { Fault } from "./notes.ts";
import { type Drawn, plainPlanner } from "./plain-planner.ts";
import { CodeError, lineOf } from "./syntax.ts";

/** What the visitor's code amounts to. */
export interface Program {
  readonly planner: Planner<unknown>;
  /** The settings that the workspace starts with. */
  readonly config?: SolverConfig;
  /** There if the code has a bare model in place of a planner. */
  readonly problem?: object;
}

const USUAL_STOP = { seconds: 10 };

const isModel = (value: unknown): value is Model<unknown> => isObject(value) && typeof value.describe === "function";

/** Checks the code's exports. */
export function programOf(
  exports: Record<string, unknown>,
  nodes: readonly AnyNode[],
  warn?: (fault: Fault) => void,
): Program {
  const { model = exports.default, problem, grid } = exports;
  if (exports.config !== undefined) parseConfig(exports.config);
  const config = exports.config ? { stop: USUAL_STOP, ...exports.config } : undefined;
  const planner = [exports.default, ...Object.values(exports)].find(isPlanner);
  if (planner) return { planner, config };

  const refuse = (name: string, found: unknown, example: string): never => {
    const what = found === undefined ? `The code exports no ${name}` : `The exported ${name} is ${inspect(found, 1)}`;
    throw new CodeError("Export error", `${what}. Write: export ${example}`, lineOf(declarationOf(nodes, name)));
  };
  if (!exports.model && !isModel(model)) return refuse("planner", model, "default definePlanner({ … })");
  if (!isModel(model)) return refuse("model", model, "const model = defineModel(…)");
  if (!isObject(problem) || Array.isArray(problem))
    return refuse("problem", problem, "const problem = { rooms: […], meetings: […] }");
  if (grid !== undefined && typeof grid !== "function") return refuse("grid", grid, "const grid = (plan) => […]");
  let hasFailed = false;
  function fail(error: unknown): void {
    const fault = faultOf(error, nodes);
    if (!hasFailed) warn?.({ ...fault, line: fault.line ?? lineOf(declarationOf(nodes, "grid")) });
    hasFailed = true;
  }
  const drawn = grid ? { draw: grid as Drawn["draw"], fail } : undefined;
  // Another thread would get a copy of the problem.
  return { planner: plainPlanner(model, problem, drawn), problem, config: { stop: USUAL_STOP, ...config, threads: 1 } };
}

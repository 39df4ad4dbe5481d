import { type Model, type MoveKind, parseConfig, type Scored, type SolverEvent, solve } from "../engine/index.ts";
import { faultOf } from "./fault.ts";
import { clip, type Message, MOST, type Report } from "./protocol.ts";
import { Reporter } from "./report.ts";
import { CodeError, Source } from "./source.ts";
import { inspect, isObject } from "./words.ts";

type Send = (message: Message) => void;
type Plan = Record<string, unknown>;

const DEFAULT_STOP = { seconds: 10 };
/** The solver gets this many times as long as it took to explain its last plan. */
const SOLVING_PER_REPORT = 5;

/** Compiles and solves the visitor's code. The last message is `end` or `failed`. Call it only in a sandbox. */
export async function runCode(code: string, signal: AbortSignal, send: Send): Promise<void> {
  let source: Source | undefined;
  try {
    source = new Source(code);
    for (const fault of source.doubtfulPaths().slice(0, MOST.listed))
      send({ type: "warning", fault: { ...fault, message: clip(fault.message) } });
    await solveExports(await source.evaluate(consoleFor(send)), source, signal, send);
  } catch (error) {
    send({ type: "failed", fault: faultOf(error, source) });
  }
}

async function solveExports(exports: Plan, source: Source, signal: AbortSignal, send: Send): Promise<void> {
  const { model, problem, config, grid } = checked(exports, source);
  let drawing = grid;
  const reporter = new Reporter(model, problem, config, (plan, cellsOf) => {
    try {
      return drawing && cellsOf(drawing(plan));
    } catch (error) {
      // The plan is still worth having, as tables.
      drawing = undefined;
      const fault = faultOf(error, source);
      send({ type: "warning", fault: { ...fault, line: fault.line ?? source.lineOfExport("grid") } });
      return undefined;
    }
  });

  let unreported: Scored<unknown> | undefined;
  let due = 0;
  const reportIfDue = (): Report | undefined => {
    const began = performance.now();
    if (!unreported || began < due) return undefined;
    const report = reporter.report(unreported.plan as Plan);
    unreported = undefined;
    due = performance.now() + (performance.now() - began) * SOLVING_PER_REPORT;
    return report;
  };
  const onEvent = (event: SolverEvent<unknown>): void => {
    if (event.type === "best") unreported = event;
    else if (event.type !== "progress") return;
    const moveKinds = event.type === "progress" ? clipped(event.moveKinds) : undefined;
    send({ type: "progress", seconds: event.seconds, moves: event.moves, report: reportIfDue(), moveKinds });
  };
  const { seconds, moves, plan, reason, moveKinds } = await solve(model, problem, config, {
    signal,
    onEvent,
    countMoveKinds: true,
  });
  send({ type: "progress", seconds, moves, report: reporter.report(plan as Plan), moveKinds: clipped(moveKinds) });
  send({ type: "end", reason });
}

const clipped = (kinds: readonly MoveKind[] = []): MoveKind[] =>
  kinds.slice(0, MOST.listed).map((kind) => ({ ...kind, name: clip(kind.name) }));

interface Exports {
  readonly model: Model<unknown>;
  readonly problem: Plan;
  readonly config: ReturnType<typeof parseConfig>;
  readonly grid?: (plan: unknown) => unknown;
}

function checked(exports: Plan, source: Source): Exports {
  const { model = exports.default, problem, config = {}, grid } = exports;
  const refuse = (name: string, found: unknown, example: string): never => {
    const what = found === undefined ? `The code exports no ${name}` : `The exported ${name} is ${inspect(found, 1)}`;
    throw new CodeError("Export error", `${what}. Write: export const ${name} = ${example}`, source.lineOfExport(name));
  };
  if (!isObject(model) || typeof model.describe !== "function") refuse("model", model, "defineModel(…)");
  if (!isObject(problem) || Array.isArray(problem)) refuse("problem", problem, "{ rooms: […], meetings: […] }");
  if (grid !== undefined && typeof grid !== "function") refuse("grid", grid, "(plan) => […]");
  return { model, problem, grid, config: { stop: DEFAULT_STOP, ...parseConfig(config) } } as Exports;
}

/** A rule may log millions of times a second, so the output ends after a while. */
function consoleFor(send: Send): object {
  let lines = 0;
  const log = (...parts: unknown[]): void => {
    if (++lines > MOST.logLines) return;
    const text = parts.map((part) => (typeof part === "string" ? part : inspect(part))).join(" ");
    send({ type: "log", text: lines === MOST.logLines ? "Further output is left out." : clip(text) });
  };
  return { ...console, log, info: log, warn: log, error: log, debug: log, table: log, dir: log };
}

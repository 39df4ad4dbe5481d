import { mkdir, readFile } from "node:fs/promises";
import { cpus } from "node:os";
import { join } from "node:path";
import { writeAtomically } from "../../src/cli/disk.ts";
import type { Opened } from "../../src/files/open.ts";
import { writeJson } from "../../src/files/plansmith-json.ts";
import { check, type Penalties } from "./check.ts";
import { digest } from "./files.ts";
import type { Installed } from "./install.ts";
import { forPeers, type Subject, startOf } from "./problems.ts";
import type { Answer, Request } from "./protocol.ts";
import { SolverProcess } from "./solver-process.ts";
import type { Solver } from "./solvers.ts";

const VERSION = 1;

/** What each kind of run gets of `--seconds`. */
export const SHARES = { full: 1, tenth: 0.1, sameMoves: 0.2 } as const;
export type Kind = keyof typeof SHARES;

export interface Settings {
  readonly seconds: number;
  readonly seeds: number;
  readonly warmUp: number;
  /** The folder of stored runs. */
  readonly results: string;
  /** Whether to measure again what is stored. */
  readonly fresh?: boolean;
  readonly core?: string;
}

/** One solver's runs on one problem. They share a process, and its warm-up. */
export interface Series {
  readonly subject: Subject;
  readonly solver: Solver;
  readonly installed: Installed;
  readonly kinds: readonly Kind[];
}

export interface Run extends Pick<Answer, "seconds" | "moves" | "searchSeconds"> {
  readonly problem: string;
  readonly solver: string;
  readonly kind: Kind;
  readonly seed: number;
  /** By the checker. Missing when there was no complete plan. */
  readonly penalties?: Penalties;
}

/** Yields the series' runs: a stored one as it is, and any other once it has been measured, checked and stored. */
export async function* runSeries(series: Series, settings: Settings): AsyncGenerator<Run & { stored: boolean }> {
  const { subject, solver, installed, kinds } = series;
  const { seconds, seeds, warmUp, results, fresh, core } = settings;
  const { version, fingerprint } = installed;
  const conditions = { version, fingerprint, seconds, warmUp, machine: cpus()[0]?.model, pinned: core !== undefined };
  const folder = join(results, subject.name, `${solver.id}-${digest(JSON.stringify(conditions))}`);
  await mkdir(folder, { recursive: true });
  const requestFor = await requestsOf(series);
  let running: SolverProcess | undefined;
  try {
    for (const kind of kinds) {
      for (let seed = 1; seed <= seeds; seed++) {
        const stem = join(folder, `${kind}-${seed}`);
        const stored = fresh ? undefined : await readRun(`${stem}.json`);
        if (stored) {
          yield { ...stored, stored: true };
          continue;
        }
        if (!running) {
          running = new SolverProcess(installed.command);
          if (solver.warms) await warm(running, requestFor, kinds, warmUp);
          if (core !== undefined) running.pin(core);
        }
        const answer = await metered(running, requestFor(kind, seed, seconds * SHARES[kind]));
        const { plan, hard, soft, ...figures } = answer;
        if (plan !== undefined) await writeAtomically(`${stem}.${subject.example.planExtension}`, plan);
        const penalties = check(subject, answer);
        const run: Run = { problem: subject.name, solver: solver.id, kind, seed, ...figures, penalties };
        await writeAtomically(`${stem}.json`, `${JSON.stringify({ version: VERSION, conditions, run }, null, 2)}\n`);
        yield { ...run, stored: false };
      }
    }
  } finally {
    await running?.end();
  }
}

/** Leaves out of the search's time the share in which other programs had its core. */
async function metered(running: SolverProcess, request: Request): Promise<Answer> {
  const [used, started] = [running.processorSeconds, performance.now()];
  const answer = await running.ask(request);
  if (used === undefined || answer.searchSeconds === undefined) return answer;
  const share = (1000 * ((running.processorSeconds ?? used) - used)) / (performance.now() - started);
  return { ...answer, searchSeconds: answer.searchSeconds * Math.min(1, share || 1) };
}

/** A file that is missing, damaged or of another version only costs a run. */
async function readRun(path: string): Promise<Run | undefined> {
  try {
    const { version, run } = JSON.parse(await readFile(path, "utf8"));
    return version === VERSION && typeof run.seconds === "number" ? run : undefined;
  } catch {
    return undefined;
  }
}

type RequestFor = (kind: Kind, seed: number, seconds: number) => Request;

async function requestsOf({ subject, solver, kinds }: Series): Promise<RequestFor> {
  const encode = (opened: Opened): unknown =>
    solver.examples ? forPeers(opened) : writeJson(opened.example, opened.problem);
  const empty = encode(subject);
  const start = kinds.includes("sameMoves") ? encode(await startOf(subject)) : undefined;
  return (kind, seed, seconds) => {
    const sameMoves = kind === "sameMoves";
    return { example: subject.example.id, problem: sameMoves ? start : empty, seed, seconds, sameMoves };
  };
}

/**
 * Solves the problem itself, in three parts, since a solver's second start undoes some of what was compiled for its
 * first. The process is not pinned yet, so its compiler has another core to work on.
 */
async function warm(running: SolverProcess, requestFor: RequestFor, kinds: readonly Kind[], seconds: number) {
  const parts = ["full", kinds.includes("sameMoves") ? "sameMoves" : "full", "full"] as const;
  for (const kind of parts) {
    const until = performance.now() + (1000 * seconds) / parts.length;
    // A problem may be solved long before its time is up.
    for (let seed = 1000; until - performance.now() > 50; seed++) {
      await running.ask(requestFor(kind, seed, (until - performance.now()) / 1000));
    }
  }
}

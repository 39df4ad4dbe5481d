import { type Snapshot, type SolverConfig, type SolverEvent, solve } from "../engine/index.ts";
import type { Planner } from "../planner/planner.ts";
import { type ProblemData, unpacked } from "./problem-data.ts";
import type { Machine, Measured } from "./results.ts";

const THROTTLE_MILLISECONDS = 40;
const MOST_IMPROVEMENTS = 160;
const MOST_SAMPLES = 60;

/** All that a thread needs for one run. It is JSON. */
export interface Job {
  /** An example's id, or the path of a model's module. */
  readonly model: string;
  readonly problem: ProblemData;
  readonly config: SolverConfig;
  readonly warmUpSeconds: number;
  readonly keepPlan: boolean;
}

interface Thread {
  readonly machine: Machine;
  /** Ends the run with its best plan so far. */
  readonly signal?: AbortSignal;
  bytesInUse?(): number;
}

/** Solves, and records how it went. Give it a new thread: in a used one, compiled code turns generic, and slower. */
export async function measure(example: Planner<unknown>, job: Job, thread: Thread): Promise<Measured> {
  const { config, warmUpSeconds, keepPlan } = job;
  const { machine, signal } = thread;
  const problem = unpacked(example, job.problem);
  const options = { countMoveKinds: true, throttleMilliseconds: THROTTLE_MILLISECONDS };
  if (warmUpSeconds > 0) {
    await solve(example.model, problem, { ...config, stop: { seconds: warmUpSeconds } }, { ...options, signal });
  }

  const best = new Thinned<Measured["best"][number]>(MOST_IMPROVEMENTS);
  const samples = new Thinned<Measured["samples"][number]>(MOST_SAMPLES);
  const onEvent = (event: SolverEvent<unknown>): void => {
    const seconds = rounded(event.seconds);
    if (event.type === "best") best.add([seconds, String(event.score)]);
    if (event.type === "progress" || event.type === "end") {
      samples.add([seconds, event.moves, thread.bytesInUse?.() ?? null]);
    }
  };
  const result = await solve(example.model, problem, config, { ...options, signal, onEvent });
  const { score, reason, seed, seconds, moves, steps, snapshot, moveKinds = [] } = result;
  return {
    ...{ score: String(score), reason, seed, seconds: rounded(seconds), moves, steps, size: sizeOf(snapshot) },
    ...{ best: best.points, samples: samples.points, moveKinds: [...moveKinds], machine },
    plan: keepPlan ? mapSnapshot(snapshot, (numbers) => [...numbers]) : undefined,
  };
}

export const snapshotOf = (plan: NonNullable<Measured["plan"]>): Snapshot =>
  mapSnapshot(plan, (numbers) => Int32Array.from(numbers));

const rounded = (seconds: number): number => Math.round(seconds * 1e4) / 1e4;

type Numbers<List> = { values: Record<string, List>; lists: Record<string, List[]> };

function mapSnapshot<From, To>(
  { values, lists }: { values: Readonly<Record<string, From>>; lists: Readonly<Record<string, readonly From[]>> },
  convert: (numbers: From) => To,
): Numbers<To> {
  return {
    values: Object.fromEntries(Object.entries(values).map(([key, numbers]) => [key, convert(numbers)])),
    lists: Object.fromEntries(Object.entries(lists).map(([key, owners]) => [key, owners.map(convert)])),
  };
}

function sizeOf({ values, lists }: Snapshot): number {
  const entities = new Map(Object.entries(values).map(([key, { length }]) => [key.split(".")[0], length]));
  const lengths = Object.values(lists).flatMap((owners) => owners.map(({ length }) => length));
  return [...entities.values(), ...lengths].reduce((sum, length) => sum + length, 0);
}

/** A series over time that keeps its first and last points, and at most `most`, however long the run. */
class Thinned<Point extends [seconds: number, ...unknown[]]> {
  points: Point[] = [];
  private gap = 0;

  constructor(private readonly most: number) {}

  add(point: Point): void {
    const { points } = this;
    const last = points.length - 1;
    if (last > 0 && points[last][0] - points[last - 1][0] < this.gap) points.pop();
    points.push(point);
    if (points.length <= this.most) return;
    this.gap = (2 * (point[0] - points[0][0])) / this.most;
    this.points = [];
    for (const each of points) this.add(each);
  }
}

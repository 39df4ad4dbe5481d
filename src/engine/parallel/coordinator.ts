import type { Model } from "../builder/builder.ts";
import { ConfigError } from "../config/error.ts";
import type { SolverConfig } from "../config/schema.ts";
import { ModelError, ScoreMismatchError } from "../model/errors.ts";
import type { Scored } from "../model/scored.ts";
import { type MoveKind, sumByKind } from "../moves/move-tally.ts";
import type { EndReason, Progress } from "../search/progress.ts";
import type { Driver, Situation } from "../solver/driver.ts";
import { opening } from "../solver/opening.ts";
import { recount, salvaged } from "../solver/recount.ts";
import type { Changed, Result, SolveOptions, SolverEvent } from "../solver/result.ts";
import { scorePlan } from "../solver/scored.ts";
import type { Connect, Line, News, Order } from "./messages.ts";
import { Patience, TICK_MILLISECONDS, timeLimitOf } from "./patience.ts";
import { shareOf } from "./shares.ts";
import { revive, Standings } from "./standings.ts";

const EXCHANGES = 20;
const USUAL_SECONDS = 20;
// These speak for the whole run, whichever island finds them.
const DECISIVE: readonly EndReason[] = ["perfect", "optimal", "score", "feasible"];
const MISTAKES = { ConfigError, ModelError, ScoreMismatchError };
const SILENCES = {
  starting: "It never answered. Its file must call exposeModel.",
  running: "It stopped answering. It was killed, or a rule is in an endless loop.",
};

/** The last island has died or fallen silent. */
class WorkerError extends Error {
  declare best?: Scored<unknown>;
}

interface Island {
  readonly number: number;
  line?: Line;
  state: "starting" | "running" | "ended" | "lost";
  reason?: EndReason;
  progress: Progress;
  moveKinds?: readonly MoveKind[];
  readonly patience: Patience;
}

/** Runs a solver on each of several islands, passes plans between them, and speaks for them as one. */
export class Coordinator<Problem> implements Driver<Problem> {
  changed = false;
  private readonly config: SolverConfig & { readonly seed: number };
  private readonly clock: () => number;
  private readonly islands: Island[];
  private standings: Standings<Problem>;
  private version = 0;
  /** By the clock: when the time limit has ended every island. */
  private deadline: number;
  /** Why all islands have been told to stop. */
  private stopping: EndReason | undefined;
  private failure: Error | undefined;
  private timer: ReturnType<typeof setInterval> | undefined;
  private settle: (() => void) | undefined;
  private untold = false;
  private unshared = false;
  /** Like a single solver, the islands tell at once of the first whole plan that beats their start. */
  private awaitsWhole = true;
  private readonly last = { best: Number.NEGATIVE_INFINITY, progress: 0, exchange: 0 };

  constructor(
    private readonly model: Model<Problem>,
    problem: Problem,
    given: SolverConfig,
    private readonly options: SolveOptions<Problem>,
    private readonly name: string | undefined,
    connectionOf: (island: number) => Connect,
  ) {
    const { situation, config, clock } = opening(problem, given, options);
    this.config = config;
    this.clock = clock;
    this.standings = new Standings(model, situation);
    this.deadline = timeLimitOf(config.stop);
    this.islands = Array.from({ length: config.threads ?? 1 }, (_, number) => {
      return {
        number,
        state: "starting",
        progress: { seconds: 0, moves: 0, steps: 0 },
        patience: new Patience(clock()),
      };
    });
    for (const island of this.islands) {
      const died = (message: string, cause?: unknown): void => this.guarded(() => this.lose(island, message, cause));
      try {
        island.line = connectionOf(island.number)((news) => this.guarded(() => this.hear(island, news)), died);
      } catch (error) {
        Promise.resolve().then(() => died(error instanceof Error ? error.message : String(error), error));
      }
    }
  }

  async run(): Promise<Result<Problem>> {
    this.timer = setInterval(() => this.guarded(() => this.tick()), TICK_MILLISECONDS);
    do {
      this.changed = false;
      while (!this.failure && this.busy.length > 0) {
        await new Promise<void>((resolve) => {
          this.settle = resolve;
        });
      }
      this.guarded(() => this.tellBest());
    } while (this.changed && !this.failure);
    clearInterval(this.timer);
    try {
      if (this.failure) throw this.failure;
      return this.result();
    } catch (error) {
      const { standings } = this;
      const ours = error instanceof ModelError || error instanceof ScoreMismatchError || error instanceof WorkerError;
      if (ours && standings.reported) error.best = salvaged(this.model, standings.best({}), standings.situation.terms);
      else if (error instanceof ScoreMismatchError)
        error.best = scorePlan(this.model, standings.situation.plan, standings.situation.terms);
      throw error;
    }
  }

  private result(): Result<Problem> {
    const { standings } = this;
    const { reported } = standings;
    const reason = this.stopping ?? this.islands.find((island) => island.reason)?.reason ?? "aborted";
    const front = standings.front();
    const extras = { ...(front && { front }), ...this.tally };
    const result = standings.best({ reason, seed: this.config.seed, ...this.progress, ...extras });
    // Otherwise it is the starting plan, which has only just been counted.
    if (reported) recount(this.model, result, standings.situation.terms);
    return Object.assign(result, { seconds: this.clock() });
  }

  current(): Situation<Problem> {
    return { plan: this.standings.best({}).plan, terms: this.standings.situation.terms };
  }

  replace(situation: Situation<Problem>, afresh: boolean, changed?: Changed<Problem>): void {
    const standings = new Standings(this.model, situation, changed);
    // A problem that cannot be cloned throws at the first worker, before any island has it.
    const reached = this.islands.filter(({ state }) => state === "running" || state === "ended").reverse();
    for (const { line } of reached) line?.send({ kind: "replace", version: this.version + 1, situation, afresh });
    for (const island of reached)
      Object.assign(island, { state: "running", reason: undefined }).patience.renew("settingUp");
    if (afresh) this.deadline = this.clock() + timeLimitOf(this.config.stop);
    this.version++;
    this.standings = standings;
    this.changed = true;
    this.stopping = undefined;
    this.untold = this.unshared = false;
    this.last.best = Number.NEGATIVE_INFINITY;
  }

  stop(reason: EndReason = "aborted"): void {
    this.stopping ??= reason;
    for (const island of this.busy) {
      island.patience.renew();
      if (island.state === "running") island.line?.send({ kind: "stop" });
    }
  }

  close(): void {
    clearInterval(this.timer);
    for (const island of this.islands) this.drop(island);
  }

  private get busy(): Island[] {
    return this.islands.filter(({ state }) => state === "starting" || state === "running");
  }

  private get progress(): Progress {
    const total = (counter: keyof Progress): number =>
      this.islands.reduce((sum, { progress }) => sum + progress[counter], 0);
    return { seconds: this.clock(), moves: total("moves"), steps: total("steps") };
  }

  private get tally(): Pick<Result<Problem>, "moveKinds"> {
    if (!this.options.countMoveKinds) return {};
    return { moveKinds: sumByKind(this.islands.flatMap(({ moveKinds = [] }) => moveKinds)) };
  }

  private hear(island: Island, news: News): void {
    if (island.state === "lost") return;
    const startsPhase = news.kind === "event" && news.event.type === "phase";
    island.patience.renew(news.kind === "searching" ? "searching" : startsPhase ? "settingUp" : undefined);
    if (news.kind === "ready") this.start(island);
    else if (news.kind === "failed") {
      const { name, message, stack } = news;
      const mistake = Object.hasOwn(MISTAKES, name) && new MISTAKES[name as keyof typeof MISTAKES](message);
      if (mistake) throw Object.assign(mistake, stack && { stack });
      this.lose(island, message, Object.assign(new Error(message), { name, stack }));
    } else if (news.kind === "migrants") {
      if (news.version === this.version) this.after(island)?.line?.send({ kind: "migrants", migrants: news.migrants });
    } else if (news.kind !== "searching") {
      island.progress = news.progress;
      island.moveKinds = news.moveKinds ?? island.moveKinds;
      if (news.version === this.version) this.note(island, news);
    }
  }

  /** The islands form a ring, so that a good plan spreads slowly enough for the others to keep their variety. */
  private after({ number }: Island): Island | undefined {
    const others = [...this.islands.slice(number + 1), ...this.islands.slice(0, number)];
    return others.find(({ state }) => state === "running");
  }

  private start(island: Island): void {
    const { version, name, config, standings, options } = this;
    island.state = "running";
    const order: Order = {
      kind: "start",
      version,
      name,
      situation: standings.situation,
      config: shareOf(config, island.number, this.islands.length),
      throttleMilliseconds: options.throttleMilliseconds,
      countMoveKinds: options.countMoveKinds,
      startedAt: Date.now() - 1000 * this.clock(),
    };
    island.line?.send(order);
    if (this.stopping) island.line?.send({ kind: "stop" });
  }

  private note(island: Island, news: Extract<News, { progress: Progress }>): void {
    const { standings } = this;
    if (news.kind === "front") {
      standings.enterFront(island.number, news.front);
      const front = standings.front();
      if (front) this.send({ type: "front", ...front, ...this.progress });
    } else if (news.kind === "event") {
      const { type, score } = news.event;
      const speaker = this.islands.find(({ state }) => state !== "lost");
      if (type === "progress" || island !== speaker) return;
      this.send({ ...news.event, ...(score && { score: revive(score) }), ...this.progress } as SolverEvent<Problem>);
    } else {
      const isStart = !standings.reported;
      if (standings.enter(news.best)) this.untold = this.unshared = true;
      const urgent = this.awaitsWhole && this.untold && !isStart && news.best.score.unassigned === 0;
      if (urgent) this.awaitsWhole = false;
      if (news.kind === "ended") Object.assign(island, { state: "ended", reason: news.reason });
      if (news.kind === "ended" && DECISIVE.includes(news.reason)) this.stop(news.reason);
      if (urgent || this.clock() - this.last.best >= this.gap) this.tellBest();
    }
  }

  private tick(): void {
    const { last, stopping } = this;
    const now = this.clock();
    const ended = this.islands.some(({ state }) => state === "ended");
    const timing = now > this.deadline ? "overdue" : "due";
    for (const island of this.busy) {
      // An island that is slow to start still owes its share of the moves.
      const lagging = ended && island.state === "running";
      if (!island.patience.runsOut(stopping ? "stopping" : lagging ? "othersEnded" : timing)) continue;
      if (!stopping) {
        if (!island.line?.here) this.lose(island, SILENCES[island.state === "starting" ? "starting" : "running"]);
      } else if (island.state === "running") island.state = "ended";
      else this.drop(island);
    }
    if (now - last.best >= this.gap) this.tellBest();
    if (now - last.progress >= this.gap) {
      last.progress = now;
      this.send({ type: "progress", ...this.progress, ...this.tally });
    }
    if (now - last.exchange >= (this.config.stop?.seconds ?? USUAL_SECONDS) / EXCHANGES) this.exchange(now);
  }

  private exchange(now: number): void {
    const offer = this.unshared && this.islands.length > 1 && this.standings.offer();
    if (!offer) return;
    this.last.exchange = now;
    this.unshared = false;
    for (const { state, line } of this.islands) if (state === "running") line?.send({ kind: "offer", offer });
  }

  private get gap(): number {
    return (this.options.throttleMilliseconds ?? 100) / 1000;
  }

  private tellBest(): void {
    if (!this.untold) return;
    this.untold = false;
    this.last.best = this.clock();
    this.send(this.standings.best({ type: "best" as const, ...this.progress }));
  }

  private send(event: SolverEvent<Problem>): void {
    this.options.onEvent?.(event);
  }

  private lose(island: Island, message: string, cause?: unknown): void {
    if (island.state === "lost") return;
    this.drop(island);
    if (this.islands.some(({ state }) => state !== "lost")) {
      this.send({ type: "islandLost", island: island.number, message, ...this.progress });
      return;
    }
    throw new WorkerError(`The solver's worker failed: ${message}`, { cause });
  }

  private drop(island: Island): void {
    island.state = "lost";
    island.line?.close();
    island.line = undefined;
  }

  /** Whatever goes wrong in a callback fails the run, and whatever happens may have ended it. */
  private guarded(act: () => void): void {
    try {
      act();
    } catch (error) {
      this.failure ??= error as Error;
    }
    this.settle?.();
  }
}

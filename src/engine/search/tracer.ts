import type { SolverConfig } from "../config/schema.ts";
import type { Score } from "../model/score.ts";
import type { Snapshot } from "../model/scored.ts";
import { describeMove } from "../moves/describe-move.ts";
import type { Director } from "../moves/director.ts";
import { NOT_DOABLE, type Outcome, PRICED } from "../moves/director.ts";
import type { Progress, Tried } from "./progress.ts";

/** These come only with the setting `log`: a line from `info` on, each step from `debug` on, each move at `trace`. */
export type TraceEvent =
  | { readonly type: "log"; readonly message: string }
  | { readonly type: "step"; readonly move: string; readonly score: Score; readonly snapshot?: Snapshot }
  | ({ readonly type: "move" } & Tried);

/** Sends the events of the `log` setting. A run without that setting has no tracer, and pays one test for each move. */
export class Tracer {
  constructor(
    private readonly run: { readonly director: Director; readonly progress: Progress },
    private readonly level: NonNullable<SolverConfig["log"]>,
    private readonly send: (event: Progress & TraceEvent) => void,
  ) {}

  log(message: string): void {
    this.send({ type: "log", message, ...this.run.progress });
  }

  /** Call before the current move is undone or kept. */
  tried(outcome: Outcome, verdict: Tried["verdict"]): void {
    if (this.level !== "trace" || outcome === NOT_DOABLE) return;
    const score = outcome === PRICED ? this.score() : undefined;
    const move = describeMove(this.run.director) || "a move that was given up";
    this.send({ type: "move", move, score, verdict, ...this.run.progress });
  }

  /** The director's `probeLevels`, telling of the move that it probes. */
  probeLevels(limit: number, levels: Float64Array): number {
    const { director, progress } = this.run;
    if (this.level !== "trace") return director.probeLevels(limit, levels);
    const { unassigned } = director.plan;
    const move = describeMove(director);
    const loss = director.probeLevels(limit, levels);
    const score = loss < Number.POSITIVE_INFINITY ? director.ledger.scoring.scoreOf(levels, unassigned) : undefined;
    if (move) this.send({ type: "move", move, score, verdict: score ? "accepted" : "refused", ...progress });
    return loss;
  }

  /** Call before the current move is kept. */
  step(): void {
    if (this.level === "info") return;
    const { director, progress } = this.run;
    const move = describeMove(director);
    director.realise();
    const score = this.score();
    if (move)
      this.send({
        type: "step",
        move,
        score,
        ...progress,
        ...(this.level === "trace" && { snapshot: director.plan.snapshot() }),
      });
  }

  private score(): Score {
    const { director } = this.run;
    return director.ledger.scoring.scoreOf(
      director.ledger.levelsAfter(director.ledger.levels.slice()),
      director.plan.unassigned,
    );
  }
}

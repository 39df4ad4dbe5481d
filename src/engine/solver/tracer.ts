import type { SolverConfig } from "../config/schema.ts";
import { describeMove } from "../moves/describe-move.ts";
import { NOT_DOABLE, type Outcome, PRICED } from "../moves/director.ts";
import type { Score } from "../score/score.ts";
import type { SolverEvent, Tried } from "./result.ts";
import type { Run } from "./run.ts";

/** Sends the events of the `log` setting. A run without that setting has no tracer, and pays one test for each move. */
export class Tracer {
  constructor(
    private readonly run: Run,
    private readonly level: NonNullable<SolverConfig["log"]>,
    private readonly send: (event: SolverEvent<never>) => void,
  ) {}

  log(message: string): void {
    this.send({ type: "log", message, ...this.run.progress });
  }

  /** Call before the move in hand is undone or kept. */
  tried(outcome: Outcome, verdict: Tried["verdict"]): void {
    if (this.level !== "trace" || outcome === NOT_DOABLE) return;
    const score = outcome === PRICED ? this.score() : undefined;
    const move = describeMove(this.run.director) || "a move that was given up";
    this.send({ type: "move", move, score, verdict, ...this.run.progress });
  }

  /** Call before the move in hand is kept. */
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
    const { director, scoring } = this.run;
    return scoring.scoreOf(director.book.levelsAfter(director.book.levels.slice()), director.plan.unassigned);
  }
}

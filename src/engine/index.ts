export { parseConfig } from "./config/parse.ts";
export type { AcceptorConfig, MoveConfig, PhaseConfig, SolverConfig, StopConfig } from "./config/schema.ts";
export { ConfigError, ModelError, ScoreMismatchError } from "./errors.ts";
export { Random } from "./random.ts";
export { Score, type ScoreShape } from "./score/score.ts";
export type {
  EndReason,
  Progress,
  Result,
  RuleCost,
  Scored,
  Snapshot,
  SolveOptions,
  SolverEvent,
} from "./solver/result.ts";

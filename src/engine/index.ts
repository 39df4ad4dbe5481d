export { parseConfig } from "./config/parse.ts";
export type { AcceptorConfig, MoveConfig, PhaseConfig, SolverConfig, StopConfig } from "./config/schema.ts";
export { ConfigError, ModelError, ScoreMismatchError } from "./errors.ts";
export { type Comparison, comparePlans, type RuleChange } from "./explain/compare.ts";
export type { Blame, Explanation, Shortfall } from "./explain/explanation.ts";
export type { Match } from "./explain/matches.ts";
export type { Placement } from "./explain/placement.ts";
export { type Alternative, explainPlan, type Preview, type Review, reviewPlan } from "./explain/review.ts";
export { assignmentsOf, withAssignments } from "./live/carry.ts";
export { type Changed, changePlan, type Edit } from "./live/change.ts";
export type { Solver, SolverOptions } from "./live/solver.ts";
export type { Assignments, Disruption, Pin, Terms } from "./live/terms.ts";
export { type Assigned, type Defaults, defineModel, type Model, type ModelBuilder } from "./model/builder.ts";
export type { Derived, Entities, Listed, ListVariable, Variable } from "./model/handles.ts";
export type { Ref, Thing } from "./model/names.ts";
export { KempeChain } from "./moves/kempe-chain.ts";
export type { CustomMove, CustomPhase, Draw, Holders, Move, MoveList } from "./moves/move.ts";
export { Random } from "./random.ts";
export { type Joiner, lessThan, overlapping, related, same, where } from "./rules/joiners.ts";
export type { ConsecutiveRun } from "./rules/sequences.ts";
export type { Groups, Pair, Stream } from "./rules/stream.ts";
export type { Account, Calculator, Ledger } from "./score/calculator.ts";
export { Score, type ScoreShape } from "./score/score.ts";
export { hard, type Impact, medium, soft, type Weight } from "./score/weights.ts";
export { checkConfig } from "./solver/check-config.ts";
export { describeModel, type ModelDescription } from "./solver/describe.ts";
export { type Profile, profileRules, type RuleTime } from "./solver/profile.ts";
export type {
  EndReason,
  Front,
  MoveKind,
  Progress,
  Result,
  RuleCost,
  Scored,
  Snapshot,
  SolveOptions,
  SolverEvent,
  Tried,
} from "./solver/result.ts";
export { restorePlan, scorePlan } from "./solver/scored.ts";
export { solve, startSolver } from "./solver/solve.ts";

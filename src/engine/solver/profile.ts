import type { Blueprint } from "../builder/blueprint.ts";
import type { Model } from "../builder/builder.ts";
import type { SolverConfig } from "../config/schema.ts";
import type { Node, Penalty } from "../graph/nodes.ts";
import type { MoveKind } from "../moves/move-tally.ts";
import { penaltyCompilers } from "../scoring/network/compile.ts";
import type { Network, Step } from "../scoring/network/network.ts";
import { compilePenalty } from "../scoring/network/penalty.ts";
import type { SolveOptions } from "./result.ts";
import { solve } from "./solve.ts";

/** The time that one rule took to follow a run's moves. */
export interface RuleTime {
  readonly name: string;
  readonly seconds: number;
  /** How often it ran. A move that the hard rules have refused skips the rest. */
  readonly runs: number;
  /** A stream that several rules share is charged to the first that runs. These rules paid for some of this one's. */
  readonly reuses: readonly string[];
}

/** Where a run's time went. The time that measuring took is left out of every figure. */
export interface Profile {
  /** The slowest first. Rules of weight 0 do not run, and are missing. */
  readonly rules: readonly RuleTime[];
  /** Keeping derived variables current. */
  readonly derivedSeconds: number;
  /** Setting up, and drawing, making and undoing moves. */
  readonly otherSeconds: number;
  /** The sum of all the above. */
  readonly seconds: number;
  readonly moves: number;
  /** What each kind of move achieved. */
  readonly moveKinds: readonly MoveKind[];
}

/** Solves by the model's rules, for 3 seconds unless `config` is given, and tells how long each rule took. */
export async function profileRules<Problem>(
  model: Model<Problem>,
  problem: NoInfer<Problem>,
  config: SolverConfig = { stop: { seconds: 3 } },
  options: SolveOptions<NoInfer<Problem>> = {},
): Promise<Profile> {
  const watches = new Map<string, Stopwatch>();
  const derived = new Stopwatch();
  const timed: Model<Problem> = {
    describe(builder, given) {
      model.describe(builder, given);
      const blueprint = builder as unknown as Blueprint;
      // The model is described a second time for the views, and then keeps what was made the first time.
      if (given === blueprint.plan.problem) instrument(blueprint, watches, derived);
    },
  };
  const result = await solve(timed, problem, { ...config, scorer: "rules" }, { ...options, countMoveKinds: true });

  const reading = secondsPerReading();
  // Of the two readings around a stretch, the time of one falls inside it.
  const net = ({ milliseconds, runs }: Stopwatch): number => Math.max(0, milliseconds / 1000 - runs * reading);
  const rules = Array.from(watches, ([name, watch]): RuleTime => {
    return { name, seconds: net(watch), runs: watch.runs, reuses: [...watch.reuses] };
  }).sort((a, b) => b.seconds - a.seconds);
  const all = [...watches.values(), derived];
  const measured = all.reduce((sum, watch) => sum + net(watch), 0);
  const measuring = all.reduce((sum, { runs }) => sum + 2 * runs * reading, 0);
  const otherSeconds = Math.max(0, result.seconds - measured - measuring);
  const { moves, moveKinds = [] } = result;
  return { rules, derivedSeconds: net(derived), otherSeconds, seconds: measured + otherSeconds, moves, moveKinds };
}

// Node looks the global up through a getter each time, which costs as much as the reading.
const clock = (): { now(): number } => performance;

class Stopwatch {
  milliseconds = 0;
  runs = 0;
  readonly reuses = new Set<string>();
  private startedAt = 0;
  private readonly clock = clock();

  start(): void {
    this.startedAt = this.clock.now();
  }

  stop(): void {
    this.milliseconds += this.clock.now() - this.startedAt;
    this.runs++;
  }
}

/** Wraps what a model has declared, so that an ordinary run pays nothing for there being a profiler. */
function instrument({ rules, plan }: Blueprint, watches: Map<string, Stopwatch>, derived: Stopwatch): void {
  const payers = new Map<Node, string>();
  for (const [at, rule] of rules.entries()) {
    const [declared] = (rule.impact as { penalties?: Penalty[] }).penalties ?? [];
    if (!declared) continue;
    const penalty = { ...declared };
    penaltyCompilers.set(penalty, (network, ...rest) => {
      const watch = watches.get(rule.name) ?? new Stopwatch();
      watches.set(rule.name, watch);
      // Counting a whole plan is part of setting up.
      const whileMoving =
        (step: Step): Step =>
        () =>
          network.start.count > 0 || step();
      network.add(whileMoving(() => watch.start()));
      const compiled = compilePenalty(noticingReuse(network, payers, watch.reuses), ...rest);
      network.add(whileMoving(() => watch.stop()));
      return compiled;
    });
    const impact = { ...rule.impact, penalties: [penalty] };
    rules[at] = { ...rule, impact };
  }

  const { derivation } = plan;
  if (derivation.variables.length === 0) return;
  const propagate = derivation.propagate.bind(derivation);
  derivation.propagate = (...given) => {
    derived.start();
    const done = propagate(...given);
    derived.stop();
    return done;
  };
}

/** The same network, but it notes which rule first compiled each stream that takes any work, and who uses it next. */
function noticingReuse(network: Network, payers: Map<Node, string>, reuses: Set<string>): Network {
  let steps = 0;
  const noticing: Network = Object.create(network);
  noticing.add = (step) => {
    steps++;
    network.add(step);
  };
  noticing.table = (node) => {
    const payer = payers.get(node);
    if (payer !== undefined && payer !== network.rule) reuses.add(payer);
    const before = steps;
    const table = network.table.call(noticing, node);
    if (payer === undefined && steps > before) payers.set(node, network.rule);
    return table;
  };
  return noticing;
}

/** The best of several batches, since anything else on the machine can only make one slower. */
function secondsPerReading(): number {
  const [batches, size] = [10, 10_000];
  let least = Number.POSITIVE_INFINITY;
  for (let batch = 0; batch < batches; batch++) {
    const watch = new Stopwatch();
    for (let run = 0; run < size; run++) {
      watch.start();
      watch.stop();
    }
    least = Math.min(least, watch.milliseconds / size / 1000);
  }
  return least;
}

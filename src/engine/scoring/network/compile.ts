import type { Collector as Declared, Node, Penalty } from "../../graph/nodes.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";
import type { Specialise } from "../../specialise.ts";
import type { RuleAccount, ScoreLedger } from "../ledger.ts";
import { bestPartnerTable } from "./best-partner.ts";
import { count, countDistinct } from "./collectors.ts";
import { GainBound, hardStage, softStage } from "./early-exit.ts";
import { entityTable, filteredTable, narrowedTable, positionTable } from "./entity-table.ts";
import { existsTable } from "./exists.ts";
import { extreme } from "./extremes.ts";
import { firstOfEachTable } from "./first-of-each.ts";
import { flattenedTable } from "./flatten.ts";
import { type Collector, groupTable } from "./group.ts";
import { joinTable } from "./join.ts";
import { lineTable } from "./lines.ts";
import { load } from "./load.ts";
import { concatenatedTable, mappedTable } from "./mapped.ts";
import { faultOf, Network } from "./network.ts";
import { compilePenalty, type PostedPenalty } from "./penalty.ts";
import { list, runs } from "./sequences.ts";
import { MOST_MATCHES } from "./slots.ts";
import { sum, sumEach, unfairness } from "./sums.ts";
import type { Table } from "./table.ts";
import { tally } from "./tally.ts";
import type { Trail } from "./trail.ts";

/** Penalties that the profiler compiles in its own way, so that an ordinary run pays nothing for there being one. */
export const penaltyCompilers = new WeakMap<Penalty, typeof compilePenalty>();

/** The network's part of a `Scorer`. */
interface CompiledRules {
  readonly posted: ReadonlyMap<string, readonly PostedPenalty[]>;
  countAll(): void;
  countChanges(bound: { readonly limit: number }): boolean;
}

/** Builds the network that keeps the ledger's rules counted, or some of them. It must be the first to open accounts. */
export function compileRules(
  plan: WorkingPlan,
  trail: Trail,
  specialise: Specialise,
  ledger: ScoreLedger,
  rules = ledger.rules,
  mostMatches = MOST_MATCHES,
  countsOnce = false,
): CompiledRules {
  const network = new Network(plan, trail, specialise, tableOf, mostMatches, countsOnce);
  const active = rules.filter(({ weight }) => weight > 0);
  const [hard, soft] = [true, false].map((wanted) => active.filter((rule) => rule.hard === wanted));
  const posted = new Map<string, PostedPenalty[]>();
  const [countSoft, ...countHard] = [...hard.map((rule) => [rule]), soft]
    .map((rules) =>
      network.stage(() => {
        for (const { name, penalties, hard } of rules) {
          network.rule = name;
          let account: RuleAccount | undefined;
          const open = (cells: number): RuleAccount =>
            (account ??= ledger.account(name, hard && !countsOnce ? cells : 1));
          try {
            posted.set(
              name,
              penalties.map((penalty) => (penaltyCompilers.get(penalty) ?? compilePenalty)(network, penalty, open)),
            );
          } catch (error) {
            throw faultOf(name, error);
          }
        }
      }),
    )
    .reverse();
  const gainBound = new GainBound(
    ledger,
    Int32Array.from(ledger.accounts, ({ rule }) => rule),
    hard.length,
    Int32Array.from(ledger.accounts.slice(hard.length), ({ first }) => first),
    Uint8Array.from([...hard, ...soft], ({ rewards }) => Number(rewards)),
  );
  const countChanges = countHard.reduce(
    (rest, count, fromEnd) => specialise(hardStage)(count, rest, ledger, gainBound, hard.length - fromEnd),
    specialise(softStage)(countSoft, ledger, gainBound),
  );
  const countAll = (): void => {
    network.start.mark(0);
    plan.markEverything();
    for (let at = countHard.length - 1; at >= 0; at--) countHard[at]();
    countSoft();
    network.start.clear();
    plan.clearSignals();
  };
  return { countAll, countChanges, posted };
}

function tableOf(network: Network, node: Node): Table {
  if (node.kind === "source") return entityTable(network, node.set, node.complete);
  if (node.kind === "positions") return positionTable(network, node.set, node.reads);
  if (node.kind === "lines") return lineTable(network, node);
  const input = (node.kind === "group" && bestPartnerTable(network, node)) || network.table(node.input);
  switch (node.kind) {
    case "filter":
      return filteredTable(network, input, node.test);
    case "reading":
      return narrowedTable(input, node.paths);
    case "firstOfEach":
      return firstOfEachTable(network, input, node.keys);
    case "flatten":
      return flattenedTable(network, input, node.name, node.from);
    case "map":
      return mappedTable(network, input, node.to);
    case "concat":
      return concatenatedTable(network, input, network.table(node.other));
    case "group":
      return groupTable(network, input, { ...node, collectors: node.collectors.map(collectorOf) });
    case "join":
      return joinTable(network, input, node.other && network.table(node.other), node.conditions);
    case "exists":
      return existsTable(network, input, network.table(node.other), node.conditions, node.wanted);
  }
}

function collectorOf(declared: Declared): Collector {
  const { name } = declared;
  switch (declared.kind) {
    case "count":
      return count(name);
    case "min":
    case "max":
      return extreme(name, declared.of, declared.kind === "max" ? 1 : -1);
    case "sumEach":
    case "tally":
      return { sumEach, tally }[declared.kind](name, declared.of, declared.size);
    case "load":
      return load(name, declared.start, declared.end, declared.of);
    case "list":
      return list(name, declared.of);
    default:
      return { sum, unfairness, countDistinct, runs }[declared.kind](name, declared.of);
  }
}

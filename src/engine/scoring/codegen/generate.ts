import type { Node, Penalty } from "../../graph/nodes.ts";
import type { WorkingPlan } from "../../model/working-plan.ts";
import type { Specialise } from "../../specialise.ts";
import type { RuleAccount, ScoreLedger } from "../ledger.ts";
import { bestPartnerSide } from "../network/best-partner.ts";
import { penaltyCompilers } from "../network/compile.ts";
import { faultOf } from "../network/network.ts";
import type { Trail } from "../network/trail.ts";
import type { Rule } from "../scoring.ts";
import { entityTable, filteredTable, positionTable } from "./entity-table.ts";
import { existsTable } from "./exists.ts";
import { firstOfEachTable } from "./first-of-each.ts";
import { flattenedTable } from "./flatten.ts";
import { Generator } from "./generator.ts";
import { groupTable } from "./group.ts";
import { needsIndex, priceIndexedPairs } from "./indexed-pairs.ts";
import { joinTable } from "./join.ts";
import { type Accounting, pricePenalty } from "./penalty.ts";
import { Pricer } from "./pricer.ts";
import { Unsupported } from "./program.ts";
import type { Table } from "./table.ts";

/** Code for some of a ledger's rules. */
export interface Generated {
  readonly rules: readonly Rule[];
  /** Opens their accounts. It must come after all others have been opened. */
  finish(): Pricer;
}

/** Writes code for all the rules that it can. Undefined if there is none. */
export function generatePricing(
  plan: WorkingPlan,
  trail: Trail,
  specialise: Specialise,
  ledger: ScoreLedger,
): Generated | undefined {
  if (plan.basics.length === 0) return undefined;
  const active = ledger.rules.filter(({ weight }) => weight > 0);
  let rules = active.filter(({ penalties }) => !penalties.some((penalty) => penaltyCompilers.has(penalty)));
  rules.sort((a, b) => a.level - b.level);
  // A rule that fails may leave steps behind, so the rest are written afresh.
  while (rules.length > 0) {
    const generator = new Generator(plan, trail, specialise, tableOf);
    const openers = rules.map((rule) => writeRule(generator, ledger, rule));
    const written = rules.filter((_, at) => openers[at]);
    if (written.length === rules.length) {
      const finish = (): Pricer => {
        for (const open of openers) open?.();
        return new Pricer(generator, ledger, rules.length === active.length);
      };
      return { rules, finish };
    }
    rules = written;
  }
  return undefined;
}

/** Returns what opens the rule's account, or undefined if the network must keep the rule. */
function writeRule(generator: Generator, ledger: ScoreLedger, rule: Rule): (() => void) | undefined {
  const { name, hard, level, penalties } = rule;
  generator.current = { rule: ledger.rules.indexOf(rule), name };
  let cells: number | undefined;
  let account: RuleAccount | undefined;
  const accounting: Accounting = {
    hard,
    level,
    scale: ledger.scoring.scale,
    open: (wanted) => (cells ??= hard ? Math.max(1, wanted) : 1),
    first: generator.program.later(() => account?.first),
  };
  try {
    for (const penalty of penalties) writePenalty(generator, penalty, accounting, ledger);
  } catch (error) {
    if (error instanceof Unsupported) return undefined;
    throw faultOf(name, error);
  }
  return () => {
    account = ledger.account(name, cells);
  };
}

function writePenalty(generator: Generator, penalty: Penalty, accounting: Accounting, ledger: ScoreLedger): void {
  const { input } = penalty;
  if (input.kind === "join" && needsIndex(generator, input))
    priceIndexedPairs(generator, input, penalty, accounting, ledger);
  else pricePenalty(generator, penalty, accounting);
}

function tableOf(generator: Generator, node: Node): Table {
  const table = (of: Node): Table => generator.table(of);
  switch (node.kind) {
    case "source":
      return entityTable(generator, node.set, node.complete);
    case "positions":
      return positionTable(generator, node.set, node.reads);
    case "filter":
      return filteredTable(generator, table(node.input), node.test);
    case "reading": {
      const source = table(node.input);
      return { ...source, watch: (paths) => source.watch(paths.flatMap((path) => (path === "*" ? node.paths : path))) };
    }
    case "firstOfEach":
      return firstOfEachTable(generator, table(node.input), node.keys);
    case "flatten":
      return flattenedTable(generator, table(node.input), node.name, node.from);
    case "group":
      // The network keeps only each row's best partner for these, which beats following every pair.
      if (bestPartnerSide(node) >= 0) throw new Unsupported();
      return groupTable(generator, table(node.input), node);
    case "join":
      return joinTable(generator, [node.input, node.other ?? node.input].map(table), node.conditions, !node.other);
    case "exists":
      return existsTable(generator, table(node.input), table(node.other), node.conditions, node.wanted);
    default:
      throw new Unsupported();
  }
}

import type { Director } from "../../moves/director.ts";
import type { Rule } from "../../scoring/scoring.ts";
import type { RowCosts } from "./costs.ts";

/** Has the engine's scorer price the rules that are neither about rows nor about single cells, in the working plan. */
export class OtherRules {
  /** By rule of the ledger. Zero for those that the search counts itself. */
  private readonly prices: Float64Array;
  private readonly changes: Float64Array;

  constructor(
    private readonly director: Director,
    private readonly costs: RowCosts,
    others: readonly Rule[],
  ) {
    const { rules, scoring } = director.ledger;
    this.prices = Float64Array.from(rules, (rule) => (others.includes(rule) ? costs.priceOf(rule) / scoring.scale : 0));
    this.changes = new Float64Array(rules.length);
  }

  /** Adds what each value of a cell would cost, were it the only change. */
  addCosts(row: number, at: number, into: Float64Array): void {
    const { variable, cells, start } = this.costs.grid;
    const entity = cells[row][at - start];
    for (let value = 0; value < variable.size; value++) {
      if (!variable.permits(entity, value)) continue;
      this.director.set(variable, entity, value);
      into[at * variable.size + value] += this.pending();
    }
  }

  /** What a row's new line would cost. Its changes together may cost more or less than each alone. */
  costOf(row: number, line: Int32Array): number {
    const { variable, cells, start } = this.costs.grid;
    for (const [column, entity] of cells[row].entries()) this.director.set(variable, entity, line[start + column]);
    return this.pending();
  }

  private pending(): number {
    const { director, prices } = this;
    const doable = director.apply() < Number.POSITIVE_INFINITY;
    const changes = director.ledger.changes(0, this.changes);
    director.undo();
    return doable ? changes.reduce((sum, change, rule) => sum + change * prices[rule], 0) : this.costs.broken;
  }
}

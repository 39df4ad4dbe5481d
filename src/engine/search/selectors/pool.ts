import { upTo } from "../../arrays.ts";
import { ConfigError } from "../../config/error.ts";
import type { Selection } from "../../config/schema.ts";
import type { BasicVariable } from "../../model/basic-variable.ts";
import type { EntitySet } from "../../model/entity-set.ts";
import { ascending } from "../../model/ranking.ts";
import { MOST_PILLARS } from "../../moves/basic-moves.ts";
import type { RunState } from "./run-state.ts";
import {
  checkedProbability,
  comesToAnEnd,
  drawByTotals,
  filterOf,
  isCached,
  type Order,
  orderOf,
  rankingOf,
  subjectName,
  weightsOf,
} from "./selection.ts";

interface Listing {
  readonly rows: Int32Array;
  readonly totals?: Float64Array;
}

/** The entities, or the values, that a move chooses from. */
export class Pool {
  private listing: Listing;
  private walked = 0;
  private readonly order: Order;
  private readonly passes: ((item: unknown) => boolean) | undefined;
  private readonly itemAt: (row: number) => unknown;

  /** `listed` says that the move goes through all of the pool, rather than drawing from it. */
  constructor(
    private readonly run: RunState,
    private readonly subject: EntitySet | BasicVariable,
    private readonly all: Int32Array,
    private readonly selection: Selection,
    listed: boolean,
  ) {
    const what = subjectName(subject);
    this.order = orderOf(selection, listed ? "original" : "random", what);
    if (listed && !comesToAnEnd(this.order)) {
      throw new ConfigError(
        `The ${this.order} selection of ${what} is endless, so its moves cannot be listed. Make them random too.`,
      );
    }
    this.passes = filterOf(run.blueprint, selection.filters, subject);
    this.itemAt = "key" in subject ? (row) => subject.valueAt(row) : (row) => subject.views[row] ?? subject.items[row];
    const key = selection.cache === "solver" ? `${what} ${all.length} ${JSON.stringify(selection)}` : undefined;
    this.listing = run.cached(key, () => this.list());
    this.shuffle();
  }

  get count(): number {
    return this.listing.rows.length;
  }

  restart(): void {
    this.walked = 0;
    if (this.selection.cache === "step") this.listing = this.list();
    this.shuffle();
  }

  /** -1 where an uncached filter rejects it. */
  at(place: number): number {
    const row = this.listing.rows[place];
    return isCached(this.selection) || !this.passes || this.passes(this.itemAt(row)) ? row : -1;
  }

  /** In an order that ends, the draws of a step go round it. */
  draw(): number {
    const { count, order } = this;
    const { random } = this.run.director;
    if (count === 0) return -1;
    const { totals } = this.listing;
    const place = totals
      ? drawByTotals(totals, count, random)
      : order === "random"
        ? random.below(count)
        : this.walked++ % count;
    return place < 0 ? -1 : this.at(place);
  }

  private shuffle(): void {
    if (this.order !== "shuffled") return;
    this.run.director.random.shuffle(this.listing.rows);
    this.run.director.spend(this.count >> 3);
  }

  private list(): Listing {
    const { run, selection, passes, itemAt, subject } = this;
    const { sorter, probability, descending } = selection;
    const rows = passes && isCached(selection) ? this.all.filter((row) => passes(itemAt(row))) : this.all.slice();
    run.director.spend(this.all.length);
    if (sorter) {
      const order = ascending(Array.from(rows, itemAt), rankingOf(run.blueprint, sorter, subject));
      return { rows: (descending ? order.reverse() : order).map((place) => rows[place]) };
    }
    if (!probability) return { rows };
    const weigh = weightsOf(rankingOf(run.blueprint, probability, subject), probability);
    const totals = Float64Array.from(rows, (row) => checkedProbability(weigh(itemAt(row)), probability));
    for (let place = 1; place < totals.length; place++) totals[place] += totals[place - 1];
    return { rows, totals };
  }
}

export function valuePool(run: RunState, variable: BasicVariable, selection: Selection, listed: boolean): Pool {
  if (variable.size <= MOST_PILLARS) return new Pool(run, variable, upTo(variable.size), selection, listed);
  throw new ConfigError(
    `The ${variable.size} values of ${variable.key} are too many to select among. Leave out "values".`,
  );
}

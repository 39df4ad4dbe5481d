import type { Score } from "../../engine/index.ts";
import type { RankingName } from "../definition.ts";
import { type Comparator, type Ranking, rank } from "../ranking.ts";
import type { Results } from "../results.ts";
import { type Cell, cellsOf, costOf, type Summary, summaryOf } from "../statistics.ts";
import { debtsOf, figure } from "./captions.ts";
import { type Content, type Markup, t } from "./markup.ts";

const COLOURS = 10;

export interface Row extends Cell {
  readonly summary?: Summary;
}

/** Results with all that is worked out from them, for every form of the report. */
export class Report {
  readonly ranking: Ranking;
  /** By rank. */
  readonly solvers: readonly string[];
  readonly complete: boolean;
  private readonly rows = new Map<string, Row[]>();
  private readonly coloured: readonly string[];

  constructor(
    readonly results: Results,
    by: RankingName | Comparator,
  ) {
    const cells = cellsOf(results);
    this.ranking = rank(results, cells, by);
    this.solvers = [...new Set([...this.ranking.standings.map(({ solver }) => solver), ...results.solvers])];
    this.complete = results.runs.every(({ outcome }) => outcome);
    // Colours stay put while ranks change, unless there are too few to go round.
    this.coloured = results.solvers.length <= COLOURS ? results.solvers : this.solvers.slice(0, COLOURS);
    for (const { name } of results.datasets) {
      const own = this.solvers.flatMap((solver) => cells(solver, name) ?? []);
      this.rows.set(
        name,
        own.map((cell) => ({ ...cell, summary: summaryOf(cell) })),
      );
    }
  }

  rowsOf(dataset: string): readonly Row[] {
    return this.rows.get(dataset) ?? [];
  }

  lookOf(solver: string): string {
    const colour = this.coloured.indexOf(solver);
    return colour < 0 ? "other" : `s${colour}`;
  }

  /** A solver's name beside its colour. */
  tag(solver: string): Markup {
    return t("span.solver", t(`i.${this.lookOf(solver)}`), solver);
  }

  legend(solvers = this.solvers): Markup {
    const others = solvers.filter((solver) => !this.coloured.includes(solver)).length;
    return t(
      "p.legend",
      solvers.filter((solver) => this.coloured.includes(solver)).map((solver) => this.tag(solver)),
      others > 0 && t("span.solver", t("i.other"), `${others} more`),
    );
  }
}

/** A score as a cost, after whatever it owes on higher levels. */
export function cost(score: Score): Content {
  const debts = debtsOf(score);
  return [
    debts && t("div", t(`span.badge.${score.feasible ? "warn" : "bad"}`, debts)),
    t("span.cost", figure(costOf(score))),
  ];
}

export const section = (title: string, lead: Content, ...content: Content[]): Markup =>
  t("section", t("h2", title), lead && t("p.lead", lead), content);

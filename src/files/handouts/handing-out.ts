import { strToU8, zipSync } from "fflate";
import { InputError } from "../../formats/input-error.ts";
import type { Handout } from "../../planner/day/declaration.ts";
import { type DisplayTable, dutyTableOf, tableOf } from "../../planner/day/display.ts";
import { handoutsOf } from "../../planner/day/handouts.ts";
import { type DisplaySummary, summaryOf } from "../../planner/day/summary.ts";
import type { Planner } from "../../planner/planner.ts";
import { hasEvents, writeCalendar } from "./calendar.ts";
import { distinctNames, fileNameOf } from "./names.ts";
import { documentOf, type Edition, handoutPages, summaryPage, titleOf } from "./pages.ts";
import { viewTables } from "./views.ts";

/** With more people than this, a workbook has their duties on one sheet. */
const MOST_SHEETS = 100;

const zipOf = (files: readonly (readonly [string, string | Uint8Array])[]): Uint8Array =>
  zipSync(
    Object.fromEntries(
      files.map(([name, content]) => [name, typeof content === "string" ? strToU8(content) : content]),
    ),
  );

/** The files that one plan is handed out in. */
export class HandingOut<Problem> {
  readonly handouts: readonly Handout[];
  readonly edition: Edition;

  /** `only` picks some of the handouts. */
  constructor(
    private readonly planner: Planner<Problem>,
    private readonly plan: Problem,
    private readonly stamp: Date,
    note: string,
    only: (handouts: readonly Handout[]) => readonly Handout[] = (all) => all,
  ) {
    this.handouts = only(handoutsOf(planner, plan));
    this.edition = { title: titleOf(planner.title, plan), note };
  }

  pages(): string {
    return documentOf(this.edition.title, handoutPages(this.handouts, this.edition));
  }

  summary(): DisplaySummary {
    return summaryOf(this.planner, this.plan);
  }

  summaryPage(): string {
    return documentOf(this.edition.title, [summaryPage(this.summary(), this.edition)]);
  }

  calendarOf(handout: Handout): string {
    return writeCalendar(handout, this.edition.title, this.stamp);
  }

  /** A calendar file for each, in one archive. Whoever has no duty gets an empty one. */
  calendars(): Uint8Array {
    this.checkTimes();
    return zipOf(this.named().map(([name, handout]) => [`${name}.ics`, this.calendarOf(handout)]));
  }

  checkTimes(): void {
    if (!this.handouts.some(hasEvents))
      throw new InputError("Nothing in this plan has a date, so it makes no calendar.");
  }

  /** The plan laid out as its views are, its summary, and each handout. */
  async workbook(content: "all" | "summary" | "duties" = "all"): Promise<Uint8Array> {
    const tables = [
      ...(content === "all" ? viewTables(this.planner, this.plan) : []),
      ...(content === "duties" ? [] : this.summaryTables()),
      ...(content === "summary" ? [] : this.dutyTables()),
    ].filter(({ rows }) => rows.length > 0);
    if (tables.length === 0) throw new InputError("Nothing is planned yet. Solve first.");
    return (await import("./workbook.ts")).writeReadable(tables);
  }

  private summaryTables(): DisplayTable[] {
    const { figures, tables, unplaced } = this.summary();
    return [
      { title: "Summary", headings: ["Figure", "Value"], rows: figures.map(([text, cell]) => [{ text }, cell]) },
      tableOf(
        "Not placed",
        unplaced.map(({ what, why }) => ({ What: what, Why: why })),
      ),
      ...tables,
    ];
  }

  /** Everything, in one archive with a folder for each. */
  async archive(content: "all" | "duties" = "all"): Promise<Uint8Array> {
    const pages = handoutPages(this.handouts, this.edition);
    const isTimed = this.handouts.some(hasEvents);
    const own = this.named().flatMap(([name, handout], at) =>
      [
        { extension: "html", text: documentOf(handout.name, [pages[at]]) },
        ...(isTimed ? [{ extension: "ics", text: this.calendarOf(handout) }] : []),
        ...(handout.files ?? []),
      ].map(({ extension, text }) => [`${name}/${name}.${fileNameOf(extension)}`, text] as const),
    );
    if (content === "duties") return zipOf(own);
    return zipOf([
      ["Handouts.html", this.pages()],
      ["Summary.html", this.summaryPage()],
      ["Plan.xlsx", await this.workbook()],
      ...own,
    ]);
  }

  private named(): (readonly [string, Handout])[] {
    const names = distinctNames(
      this.handouts.map(({ name }) => name),
      fileNameOf,
    );
    return this.handouts.map((handout, at) => [names[at], handout]);
  }

  private dutyTables(): DisplayTable[] {
    const { handouts } = this;
    if (handouts.length <= MOST_SHEETS) return handouts.map(({ name, duties }) => dutyTableOf(name, duties));
    const { headings, rows } = dutyTableOf(
      "",
      handouts.flatMap(({ duties }) => duties),
    );
    const names = handouts.flatMap(({ name, duties }) => duties.map(() => name));
    return [
      {
        title: "Handouts",
        headings: ["Name", ...headings],
        rows: rows.map((row, at) => [{ text: names[at] }, ...row]),
      },
    ];
  }
}

import { type Guess, guessColumns, guessSheets } from "../src/files/matching/guess.ts";
import type { MatchFault, Matching, Question, Remembered, SheetMatch } from "../src/files/matching/matching.ts";
import { monthIn, questionsFor } from "../src/files/matching/questions.ts";
import { readMatched } from "../src/files/matching/read.ts";
import { refuseFence } from "../src/files/open.ts";
import { isNamedAsTable, mayHoldTables, recognise } from "../src/files/recognise.ts";
import { markIn, type Section, sectionsOf } from "../src/files/tables/find.ts";
import { layoutOf, tablesOf } from "../src/files/tables/marks.ts";
import { rivalsOf } from "../src/files/tables/open.ts";
import { decodeAny } from "../src/formats/decode.ts";
import type { Table } from "../src/formats/sheets/table.ts";
import type { Planner } from "../src/planner/planner.ts";
import type { Planners } from "./planners.ts";

/** What some sheets would be, as one planner's. */
export interface Proposal {
  /** The planner's key. */
  readonly planner: string;
  readonly tables: readonly Table[];
  readonly matching: Matching;
}

/** A user's own files, and the likeliest way to read them. */
export interface Brought extends Proposal, Pick<Guess, "isSure" | "isRemembered" | "isPlain"> {
  readonly sections: readonly Section[];
  /** The planners that the files could be for. */
  readonly choices: readonly { readonly value: string; readonly label: string }[];
}

/** What a matching still lacks. */
export interface Checked {
  readonly questions: readonly Question[];
  readonly faults: readonly MatchFault[];
}

const MOST_SHEETS = 60;
/** The planner that is open wins unless another fits clearly better. One that has read the files yields only to memory. */
const HEAD_START = { open: 1.5, hasRead: 50 };

/** Matches a user's own sheets with a planner's tables. The page keeps the sheets, and sends them with each call. */
export class Matcher {
  constructor(private readonly planners: Planners) {}

  /** Undefined for files that are not all tables, or that hold only a plan. */
  async guess(
    files: readonly { name: string; bytes: Uint8Array<ArrayBuffer> }[],
    open: { key: string; hasRead?: boolean } | undefined,
    memory: readonly Remembered[],
  ): Promise<Brought | undefined> {
    const { planners } = this;
    const sources = await Promise.all(files.map(({ name, bytes }) => decodeAny(name, bytes)));
    if (!sources.every((one) => mayHoldTables(one) && (one.sheets || (isNamedAsTable(one) && !recognise(one)))))
      return undefined;
    sources.forEach(refuseFence);
    const expected = open === undefined ? await planners.own?.() : await planners.load(open.key);
    const rivals = await rivalsOf(expected);
    const known = rivals.flatMap((one) => tablesOf(layoutOf(one)));
    const sections = sources.flatMap((source) => sectionsOf(source, known));
    if (sections.length > MOST_SHEETS || !sections.some(({ lines }) => lines.length > 1)) return undefined;

    const mark = markIn(sections, "example");
    const stated = mark && rivals.find(({ id }) => id === mark.line.entries[mark.column]);
    // Nothing is gained by matching a file of an unknown planner, or of a later version.
    const version = markIn(sections, "version");
    if ((mark && !stated) || Number(version?.line.entries[version.column]) > 1) return undefined;
    const mayBeMeant = (one: Planner<unknown>): boolean =>
      !open?.hasRead || one === expected || this.recall(one, memory) !== undefined;
    const guesses = (stated ? [stated] : rivals.filter(mayBeMeant)).map((planner) => {
      const guess = guessSheets(sections, layoutOf(planner), this.recall(planner, memory));
      return {
        planner,
        guess,
        score: guess.score + (planner === expected ? HEAD_START[open?.hasRead ? "hasRead" : "open"] : 0),
      };
    });
    const { planner, guess } = guesses.reduce((best, one) => (one.score > best.score ? one : best));
    if (guess.sheets.some(({ table }) => table === "plan") && guess.sheets.length === 1) return undefined;
    return {
      ...this.proposalOf(planner, sections, guess.sheets, memory),
      isSure: guess.isSure,
      isRemembered: guess.isRemembered,
      isPlain: guess.isPlain,
      sections,
      choices: rivals
        .map((one) => ({ value: planners.keyOf(one), label: one.title }))
        .sort((a, b) => a.label.localeCompare(b.label)),
    };
  }

  async guessAs(key: string, sections: readonly Section[], memory: readonly Remembered[]): Promise<Proposal> {
    const planner = await this.planners.load(key);
    const { sheets } = guessSheets(sections, layoutOf(planner), this.recall(planner, memory));
    return this.proposalOf(planner, sections, sheets, memory);
  }

  async guessColumns(key: string, section: Section, table: string, header?: number): Promise<SheetMatch | undefined> {
    const layout = layoutOf(await this.planners.load(key));
    const chosen = tablesOf(layout).find((one) => one.key === table);
    return chosen && guessColumns(section, layout, chosen, header).match;
  }

  async check(key: string, sections: readonly Section[], matching: Matching): Promise<Checked> {
    const planner = await this.planners.load(key);
    const { faults = [] } = readMatched(planner, sections, matching);
    return { questions: questionsFor(planner, sections, matching.sheets), faults };
  }

  private recall(planner: Planner<unknown>, memory: readonly Remembered[]): Remembered | undefined {
    return memory.find((one) => one.planner === this.planners.keyOf(planner));
  }

  private proposalOf(
    planner: Planner<unknown>,
    sections: readonly Section[],
    sheets: readonly SheetMatch[],
    memory: readonly Remembered[],
  ): Proposal {
    const earlier = this.recall(planner, memory)?.settings ?? {};
    const suggestion = (question: Question): string | undefined => {
      if (question.input === "month") return monthIn(planner, question, sections, sheets);
      const zone = question.input === "zone" ? Intl.DateTimeFormat().resolvedOptions().timeZone : undefined;
      return earlier[question.key] ?? zone;
    };
    const settings = questionsFor(planner, sections, sheets).map((one) => [one.key, suggestion(one) ?? ""]);
    return {
      planner: this.planners.keyOf(planner),
      tables: tablesOf(layoutOf(planner)),
      matching: { sheets, settings: Object.fromEntries(settings) },
    };
  }
}

import { assignmentsOf, type Disruption, scorePlan, type Terms } from "../src/engine/index.ts";
import type { Matching } from "../src/files/matching/matching.ts";
import type { Opened } from "../src/files/open.ts";
import type { Section } from "../src/files/tables/find.ts";
import type { Publication } from "../src/files/work-file.ts";
import { InputError } from "../src/formats/input-error.ts";
import { nextPeriodOf } from "../src/planner/day/adjust.ts";
import { type Call, changesBetween } from "../src/planner/day/changes.ts";
import { type Clash, findClash } from "../src/planner/day/clash.ts";
import type { Handout } from "../src/planner/day/declaration.ts";
import { handoutsOf } from "../src/planner/day/handouts.ts";
import { changeWeightOf } from "../src/planner/day/publishing.ts";
import { type DisplaySummary, summaryOf } from "../src/planner/day/summary.ts";
import type { Matcher } from "./matching.ts";
import type { Planners } from "./planners.ts";

/** What a plan is handed out as. A number stands for the calendar of the handout at that position. */
export type HandoutFormat = "workbook" | "calendars" | "archive" | number;

/** The calls of the working day. `Plan` and `Loaded` are the protocol's. */
export interface DayService<Plan, Loaded> {
  /** These three are about the plan of the last call to `study`. */
  summary(): Promise<DisplaySummary>;
  handouts(): Promise<readonly Handout[]>;
  changesSince(publication: Publication): Promise<Call[]>;
  /** The plan as it is kept once published, and the price on leaving it. */
  publish(plan: Plan): Promise<{ problem: Publication["problem"]; disruption?: Disruption }>;
  writeHandouts(plan: Plan, format: HandoutFormat, stamp: Date, note: string): Promise<string | Uint8Array>;
  /** It searches for some seconds, so give it a thread of its own. */
  findClash(plan: Plan, terms: Terms, seconds: number): Promise<Clash>;
  /** `period` is its month or its first date, if it has such a setting. */
  nextPeriod(plan: Plan): Promise<{ loaded: Loaded; period?: string }>;
  guessMatching: Matcher["guess"];
  guessMatchingAs: Matcher["guessAs"];
  guessColumns: Matcher["guessColumns"];
  checkMatching: Matcher["check"];
  openMatched(
    planner: string,
    sections: readonly Section[],
    matching: Matching,
  ): Promise<{ loaded: Loaded; notices: readonly string[] }>;
}

interface Host<Plan, Loaded> {
  readonly planners: Planners;
  restore(plan: Plan): Promise<Opened>;
  describe(opened: Opened): Promise<Loaded>;
  studied(): { readonly plan: Plan; readonly terms: Terms };
}

export function dayService<Plan, Loaded>({
  planners,
  restore,
  describe,
  studied,
}: Host<Plan, Loaded>): DayService<Plan, Loaded> {
  // Every run starts a worker, so the readers and writers of files load only when they are needed.
  const matcher = async (): Promise<Matcher> => new (await import("./matching.ts")).Matcher(planners);
  return {
    async summary() {
      const { plan, terms } = studied();
      const { example, problem } = await restore(plan);
      return summaryOf(example, problem, terms);
    },

    async handouts() {
      const { example, problem } = await restore(studied().plan);
      return handoutsOf(example, problem);
    },

    async changesSince(publication) {
      const { example, problem } = await restore(studied().plan);
      return changesBetween(example, example.fromJson(publication.problem), problem);
    },

    async publish(plan) {
      const { example, problem } = await restore(plan);
      const weight = changeWeightOf(example, scorePlan(example.model, problem));
      const disruption = weight > 0 ? { from: assignmentsOf(example.model, problem), weight } : undefined;
      return { problem: example.toJson(problem), disruption };
    },

    async writeHandouts(plan, format, stamp, note) {
      const [{ example, problem }, { HandingOut }] = await Promise.all([
        restore(plan),
        import("../src/files/handouts/handing-out.ts"),
      ]);
      const files = new HandingOut(example, problem, stamp, note);
      return typeof format === "number" ? files.calendarOf(files.handouts[format]) : files[format]();
    },

    async findClash(plan, terms, seconds) {
      const { example, problem } = await restore(plan);
      return findClash(example.model, problem, terms, { seconds });
    },

    async nextPeriod(plan) {
      const { example, problem } = await restore(plan);
      const next = nextPeriodOf(example, problem);
      const dated = example.schema?.settings.filter(
        ({ kind, notation }) => kind === "date" || notation?.input === "month",
      );
      const period = dated?.map(({ name }) => (next as Record<string, string | undefined>)[name]).find(Boolean);
      return { loaded: await describe({ example, problem: next }), period };
    },

    guessMatching: async (...given) => (await matcher()).guess(...given),
    guessMatchingAs: async (...given) => (await matcher()).guessAs(...given),
    guessColumns: async (...given) => (await matcher()).guessColumns(...given),
    checkMatching: async (...given) => (await matcher()).check(...given),

    async openMatched(key, sections, matching) {
      const [example, { readMatched }] = await Promise.all([
        planners.load(key),
        import("../src/files/matching/read.ts"),
      ]);
      const read = readMatched(example, sections, matching);
      if (read.faults) throw new InputError(read.faults.map(({ message }) => message).join("\n"));
      return { loaded: await describe({ example, problem: read.problem }), notices: read.notices };
    },
  };
}

import { extname } from "node:path";
import { HandingOut } from "../files/handouts/handing-out.ts";
import { changesPage, documentOf } from "../files/handouts/pages.ts";
import { openAnyProblem } from "../files/open.ts";
import { holdsPlan } from "../files/plansmith-json.ts";
import { InputError } from "../formats/input-error.ts";
import { quote } from "../formats/message-text.ts";
import { callsInWords, changesBetween } from "../planner/day/changes.ts";
import type { Handout } from "../planner/day/declaration.ts";
import { readAnySource, writeAtomically } from "./disk.ts";
import { checkOutput } from "./output.ts";
import { loadProblem, type ProblemFlags } from "./problem.ts";
import { summaryText } from "./summary.ts";

export interface HandoutFlags extends ProblemFlags {
  readonly what: keyof typeof ENDINGS;
  readonly out: string;
  readonly solution?: string;
  readonly for?: string;
  readonly since?: string;
}

const ENDINGS = {
  handouts: [".html", ".xlsx", ".zip"],
  calendars: [".zip", ".ics"],
  summary: [".txt", ".html", ".xlsx", ".json"],
  changes: [".txt", ".html", ".json"],
};
const MOST_NAMED = 10;

function checkFlags({ what, out, for: person, since }: HandoutFlags): void {
  const ending = extname(out).toLowerCase();
  if (!ENDINGS[what].includes(ending))
    throw new InputError(`For ${what}, the name should end in ${ENDINGS[what].join(", ")}.`, { file: out });
  if (ending === ".ics" && person === undefined)
    throw new InputError("A calendar file is one person's. Add --for NAME, or end the name in .zip for all.");
  if (person !== undefined && (what === "summary" || what === "changes"))
    throw new InputError("--for goes with handouts and calendars.");
  if ((what === "changes") !== (since !== undefined))
    throw new InputError("--what changes and --since go together. Give --since the published plan, as .json or .xlsx.");
}

function named(handouts: readonly Handout[], name: string): Handout[] {
  // Two people may have one name, but not one id.
  const found = handouts.find(({ id }) => id === name) ?? handouts.find((one) => one.name === name);
  if (found) return [found];
  const some = handouts.slice(0, MOST_NAMED).map((one) => quote(one.name));
  throw new InputError(
    `There is no handout for ${quote(name)}. There are ${some.join(", ")}${handouts.length > MOST_NAMED ? " and more" : ""}.`,
  );
}

/** Writes a plan for people to read: their pages and calendars, its summary, or what has changed. */
export async function handOut(exampleId: string, names: readonly string[], flags: HandoutFlags): Promise<void> {
  checkFlags(flags);
  const { what, out, solution, since, for: person } = flags;
  await checkOutput(out, [...names, solution ?? [], since ?? []].flat(), false);
  const { example, problem } = await loadProblem(exampleId, names, flags, solution);
  if (!holdsPlan(example, problem))
    throw new InputError("There is no plan to hand out. Solve first, and give the plan with --solution.");
  const stamp = new Date();
  const note = `Written ${new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" }).format(stamp)}`;
  const files = new HandingOut(example, problem, stamp, note, (all) =>
    person === undefined ? all : named(all, person),
  );
  const ending = extname(out).toLowerCase();
  const json = (data: unknown): string => `${JSON.stringify(data, undefined, 2)}\n`;

  async function content(): Promise<string | Uint8Array> {
    if (what === "handouts") {
      // One person's files say nothing of the others.
      const parts = person === undefined ? "all" : "duties";
      return ending === ".html" ? files.pages() : ending === ".xlsx" ? files.workbook(parts) : files.archive(parts);
    }
    if (what === "calendars") {
      files.checkTimes();
      return ending === ".zip" ? files.calendars() : files.calendarOf(files.handouts[0]);
    }
    if (what === "summary") {
      if (ending === ".html") return files.summaryPage();
      if (ending === ".xlsx") return files.workbook("summary");
      return ending === ".json" ? json({ version: 1, ...files.summary() }) : `${summaryText(files.summary())}\n`;
    }
    const before = await openAnyProblem(example, [await readAnySource(since as string)]);
    const calls = changesBetween(example, before.problem, problem);
    if (ending === ".html") return documentOf(files.edition.title, [changesPage(calls, files.edition)]);
    return ending === ".json" ? json({ version: 1, calls }) : callsInWords(calls);
  }
  await writeAtomically(out, await content());
}

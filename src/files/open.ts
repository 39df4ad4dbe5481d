import { scorePlan } from "../engine/index.ts";
import { examples, findExample, isBundled } from "../examples/registry.ts";
import { InputError } from "../formats/input-error.ts";
import { parseJackson } from "../formats/jackson.ts";
import { Json } from "../formats/json.ts";
import { plural, quote } from "../formats/message-text.ts";
import { baseName, type Notify, type Source, stemOf } from "../formats/source.ts";
import { parseXStream } from "../formats/xstream.ts";
import type { Planner } from "../planner/planner.ts";
import { optionsOf, withOptions } from "./options.ts";
import { holdsPlan, readEnvelope } from "./plansmith-json.ts";
import { datasetListing, isPlansmithJson, isSolverXml, mayHoldTables, recognise, rootTag } from "./recognise.ts";
import { type GivenSettings, JsonWithSettings, settingCells } from "./settings.ts";
import type { OpenedTables } from "./tables/open.ts";
import { refusingUnrelated, unrelated } from "./unrelated.ts";

/** A problem, with any plan that it holds, and the example that it belongs to. */
export interface Opened {
  readonly example: Planner<unknown>;
  readonly problem: unknown;
  /** What went unread or was assumed, for the user to see. */
  readonly notices?: readonly string[];
  /** What a file of another program asks for that the planner cannot honour. The user has to agree to that. */
  readonly unhonoured?: readonly string[];
}

/**
 * Opens whatever was dropped: a problem of any example, a problem with its plan, or a plan for the `current` one.
 * With a user's planner, `own`, the files can only be for that. The settings `given` count for tables.
 */
export async function openFiles(
  sources: readonly Source[],
  current?: Opened,
  own = current && !isBundled(current.example) ? current.example : undefined,
  given?: GivenSettings,
): Promise<Opened> {
  if (sources.length === 0) throw new InputError("There is no file to open.");
  const found = await tablesIn(sources, own ?? current?.example);
  if (found) return openWithTables(found, current, own, given);
  if (own) return openOwn(sources, own, current);
  sources.forEach(refuseUnreadable);
  // A dataset may be there for its plan, and one with a plan is longer than one without.
  const lateness = (source: Source): number => (datasetListing(source) ? source.text.length : 0);
  const [lead] = sources.filter((one) => recognise(one)?.role === "problem").sort((a, b) => lateness(a) - lateness(b));
  if (!lead) return openLonePlan(sources, current);

  const listing = recognise(lead)?.listing ?? findExample(readEnvelope(lead, examples).id);
  const example = await listing.load();
  const needed = holdsAll(lead) ? 1 : listing.problemFiles.length;
  // A problem's second file can have the very form of a plan. Then only their names tell them apart.
  const isPlan = (source: Source): number =>
    Number(isNamedAsPlan(example, source) || /solution|solved|plan/i.test(baseName(source)));
  const others = sources.filter((_, index) => index !== sources.indexOf(lead)).sort((a, b) => isPlan(a) - isPlan(b));
  const ordered = [lead, ...others];
  const opened = withNotices(example, ordered.slice(0, needed));
  const [plan, extra] = ordered.slice(needed);
  if (extra) throw new InputError("Open one problem at a time, with at most one plan.", { file: extra.name });
  return plan ? { ...opened, problem: openPlan(example, opened.problem, plan) } : opened;
}

/** A user's planner opens only its own files. */
function openOwn(sources: readonly Source[], example: Planner<unknown>, current?: Opened): Opened {
  const isPlan = (source: Source): boolean =>
    (example.recognise(source) ?? (isNamedAsPlan(example, source) && "plan")) === "plan";
  const [plan, extra] = sources.filter(isPlan);
  if (extra) throw new InputError("Open one problem at a time, with at most one plan.", { file: extra.name });
  const others = sources.filter((source) => source !== plan);
  const opened = others.length > 0 ? withNotices(example, others) : current;
  if (!opened)
    throw new InputError("This looks like a plan. Open its problem first, or both together.", { file: plan.name });
  return plan ? { ...opened, problem: openPlan(example, opened.problem, plan) } : opened;
}

function withNotices(example: Planner<unknown>, sources: readonly Source[]): Opened {
  const notices: string[] = [];
  const problem = readAsItIs(example, sources, (notice) => notices.push(notice));
  const unhonoured = unhonouredIn(example, problem, sources);
  notices.push(...noticesOn(example, problem, sources[0]));
  return { example, problem, ...(notices.length > 0 && { notices }), ...(unhonoured.length > 0 && { unhonoured }) };
}

function fromTables({ example, tables, files }: OpenedTables, given?: GivenSettings): Opened {
  const problem = tables.read(given);
  return { example, problem, notices: [...tables.notices, ...noticesOn(example, problem, files[0])] };
}

const noticesOn = (example: Planner<unknown>, problem: unknown, { name }: Source): string[] =>
  [
    ...(example.unhonoured?.(problem).map((part) => `Not honoured: ${part}.`) ?? []),
    ...(example.notices?.(problem) ?? []),
  ].map((notice) => `${name}: ${notice}`);

/** Whoever saved a problem as Plansmith JSON has agreed already. */
const unhonouredIn = <Problem>(example: Planner<Problem>, problem: Problem, [source]: readonly Source[]): string[] =>
  (!isPlansmithJson(source) && example.unhonoured?.(problem)) || [];

export function refuseUnhonoured(parts: readonly string[], file: string, advice: string): void {
  if (parts.length > 0) throw new InputError(`These cannot be honoured: ${parts.join("; ")}. ${advice}`, { file });
}

/** As `openProblem`, but the files may also be a workbook or CSV. */
export async function openAnyProblem(
  example: Planner<unknown>,
  sources: readonly Source[],
  given: GivenSettings = {},
): Promise<Opened> {
  const found = await tablesIn(sources, example, true);
  if (!found) return hasSettings(given) ? openWithSettings(example, sources, given) : withNotices(example, sources);
  const { tables, files, others } = found;
  if (!tables.hasProblem)
    throw new InputError("This is a plan, not a problem. Open its problem first.", { file: files[0].name });
  if (others.length > 0) throw new InputError("This file holds no table, as the others do.", { file: others[0].name });
  return fromTables(found, given);
}

const hasSettings = (given: GivenSettings): boolean => Object.keys(given).length > 0;

async function openWithSettings(
  example: Planner<unknown>,
  sources: readonly Source[],
  given: GivenSettings,
): Promise<Opened> {
  const [source] = sources;
  if (example.schema && sources.length === 1 && isPlansmithJson(source)) {
    refuseForeign(example, source);
    const json = new JsonWithSettings(
      readEnvelope(source, [example]).problem,
      settingCells(example.layout.settings, given),
    );
    const problem = example.fromJson(json);
    return { example, problem, notices: noticesOn(example, problem, source) };
  }
  const opened = withNotices(example, sources);
  return { ...opened, problem: await withSettings(example, opened.problem, given) };
}

/** A copy of the problem, plan included, with these settings. */
export async function withSettings(
  example: Planner<unknown>,
  problem: unknown,
  given: GivenSettings,
): Promise<unknown> {
  if (!hasSettings(given)) return problem;
  const cells = settingCells(example.layout.settings, given);
  const json = new Json(example.toJson(problem), { name: "The problem", text: "" });
  if (example.schema) return example.fromJson(new JsonWithSettings(json, cells));
  // Only its tables know where a planner with JSON of its own keeps a setting.
  const { writeTables } = await import("./tables/write.ts");
  const text = (await writeTables(example, problem, "csv", holdsPlan(example, problem) ? "both" : "problem")) as string;
  return (await openAnyProblem(example, [{ name: "The problem", text }], given)).problem;
}

/** As `openPlan`, but the file may also be a workbook or CSV. */
export async function openAnyPlan(
  { example, problem, notices = [] }: Opened,
  source: Source,
  given: GivenSettings = {},
): Promise<Opened> {
  const { tables } = (await tablesIn([source], example, true)) ?? {};
  if (!tables && hasSettings(given) && isPlansmithJson(source)) {
    const saved = await openWithSettings(example, [source], given);
    return { example, problem: samePlan(example, problem, saved.problem, source), notices };
  }
  if (!tables) return { example, problem: openPlan(example, problem, source), notices };
  if (!tables.hasPlan) throw new InputError("This is a problem, where a plan is needed.", { file: source.name });
  const plan = tables.hasProblem ? samePlan(example, problem, tables.read(given), source) : tables.readPlan(problem);
  return { example, problem: plan, notices: [...new Set([...notices, ...tables.notices])] };
}

// The code for tables loads only when a file needs it.
async function tablesIn(
  sources: readonly Source[],
  expected?: Planner<unknown>,
  fixed?: boolean,
): Promise<OpenedTables | undefined> {
  sources.forEach(refuseFence);
  return sources.some(mayHoldTables)
    ? (await import("./tables/open.ts")).openTables(sources, expected, fixed)
    : undefined;
}

async function openWithTables(
  found: OpenedTables,
  current?: Opened,
  own?: Planner<unknown>,
  given?: GivenSettings,
): Promise<Opened> {
  const { tables, files, others } = found;
  const [plan, extra] = tables.hasProblem ? others : files;
  if (extra) throw new InputError("Open one problem at a time, with at most one plan.", { file: extra.name });
  if (tables.hasProblem) {
    const opened = fromTables(found, given);
    return plan ? openAnyPlan(opened, plan, given) : opened;
  }
  const opened = others.length > 0 ? await openFiles(others, undefined, own) : current;
  if (opened) return openAnyPlan(opened, plan);
  throw new InputError("This looks like a plan. Open its problem first, or both together.", { file: plan.name });
}

const isNamedAsPlan = ({ planExtension }: Planner<unknown>, source: Source): boolean =>
  baseName(source).toLowerCase().endsWith(`.${planExtension}`);

/** One such file is a whole problem, with any plan. */
const holdsAll = (source: Source): boolean => isPlansmithJson(source) || datasetListing(source) !== undefined;

/** Reads a problem from its official format, or from Plansmith JSON or a dataset together with any plan in there. */
export function openProblem<Problem>(example: Planner<Problem>, sources: readonly Source[], notify?: Notify): Problem {
  const problem = readAsItIs(example, sources, notify);
  const advice = "To go on without them, open the file in the app or the command, and save it as Plansmith JSON.";
  refuseUnhonoured(unhonouredIn(example, problem, sources), sources[0].name, advice);
  return problem;
}

function readAsItIs<Problem>(example: Planner<Problem>, sources: readonly Source[], notify?: Notify): Problem {
  // A lone number is a board of queens, but as a second file it is the assignment of one process.
  for (const source of sources)
    if (sources.length === 1 || !/^\s*\d+\s*$/.test(source.text)) refuseForeign(example, source);
  if (sources.length === 1 && isPlansmithJson(sources[0]))
    return example.fromJson(readEnvelope(sources[0], [example, ...(isBundled(example) ? examples : [])]).problem);
  if (!isBundled(example)) return example.readProblem(sources, notify);
  const dataset = sources.find(datasetListing);
  if (dataset && example.drools && sources.length === 1) {
    const { read, jsonFields = {} } = example.drools;
    const root = rootTag(dataset) ? parseXStream(dataset) : parseJackson(dataset, jsonFields, notify);
    return read(root, stemOf(dataset), notify);
  }
  if (dataset)
    throw new InputError("This file holds a whole problem. Give no other beside it.", { file: dataset.name });
  return refusingUnrelated(example, "problem", sources, () => readOfficial(example, sources, notify));
}

function readOfficial<Problem>(example: Planner<Problem>, sources: readonly Source[], notify?: Notify): Problem {
  const { problemFiles } = example;
  if (sources.length !== problemFiles.length) {
    throw new InputError(
      `A problem of ${example.id} is ${plural(problemFiles.length, "file")} (${problemFiles.join(" and ")}), ` +
        `but ${plural(sources.length, "was", "were")} given.`,
      { file: sources[0]?.name },
    );
  }
  const kind = recognise(sources[0]);
  if (sources.length === 1 && kind?.role === "plan" && kind.listing) {
    throw new InputError("This is a plan, not a problem. Open its problem first.", { file: sources[0].name });
  }
  return example.readProblem(sources, notify);
}

/** Reads a plan for this problem, from the official solution format, Plansmith JSON or a dataset. */
export function openPlan<Problem>(example: Planner<Problem>, problem: Problem, source: Source): Problem {
  if (holdsAll(source)) return samePlan(example, problem, openProblem(example, [source]), source);
  if (!/\S/.test(source.text) && isEmptyPlan(example, problem)) return problem;
  // A lone number is a board of queens, but also any example's plan for one entity.
  if (/[^\d\s]/.test(source.text) || !/\d/.test(source.text)) {
    refuseForeign(example, source);
    if (recognise(source)?.role === "problem") {
      throw new InputError("This is a problem, where a plan is needed.", { file: source.name });
    }
  }
  return refusingUnrelated(example, "plan", [source], () => example.readPlan(problem, source));
}

/** With no entities, most official formats have nothing to write. */
function isEmptyPlan<Problem>({ model }: Planner<Problem>, problem: Problem): boolean {
  const { values, lists } = scorePlan(model, problem).snapshot;
  return Object.keys(lists).length === 0 && Object.values(values).every(({ length }) => length === 0);
}

function openLonePlan([source, extra]: readonly Source[], current?: Opened): Opened {
  const kind = recognise(source);
  const file = source.name;
  if (!kind && !current) {
    const titles = examples.map(({ title }) => title).join(", ");
    throw unrelated(source, `a problem of any example (${titles}).`);
  }
  if (!current) throw new InputError("This looks like a plan. Open its problem first, or both together.", { file });
  if (extra) throw new InputError("None of these files is a problem. Open one plan at a time.", { file: extra.name });
  const { example, problem } = current;
  // Of a file that nothing recognises, the open example's readers can best say what is wrong.
  const isProblem = !kind && (/^\s*\{/.test(source.text) || !isNamedAsPlan(example, source));
  return { example, problem: isProblem ? openProblem(example, [source]) : openPlan(example, problem, source) };
}

function samePlan<Problem>(example: Planner<Problem>, problem: Problem, saved: Problem, source: Source): Problem {
  const plan = withOptions(example, saved, optionsOf(example, problem));
  const [given, found] = [problem, plan].map((one) => example.toJson(example.withoutPlan(one)));
  const differing = Object.keys({ ...given, ...found }).find(
    (field) => field !== "name" && JSON.stringify(given[field]) !== JSON.stringify(found[field]),
  );
  if (differing === undefined) return plan;
  const carried = datasetListing(source) && carriedOver(example, problem, plan);
  if (carried) return carried;
  throw new InputError(`This plan belongs to another problem: the two differ in ${differing}. Open it by itself.`, {
    file: source.name,
  });
}

/**
 * Drools Planner drops what cannot matter from a problem, such as patients who stay no night. Its plan still counts
 * as one for `problem` if it fits there, and every rule charges it the same in both.
 */
function carriedOver<Problem>(example: Planner<Problem>, problem: Problem, plan: Problem): Problem | undefined {
  const charges = (one: Problem): string => String(scorePlan(example.model, one).rules.map(({ penalty }) => penalty));
  if (scorePlan(example.model, plan).score.unassigned > 0) return undefined;
  try {
    const carried = example.readPlan(problem, { name: "", text: example.writePlan(plan) });
    return charges(carried) === charges(plan) ? carried : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function refuseForeign<Problem>(example: Planner<Problem>, source: Source): void {
  if (!isBundled(example)) return;
  refuseUnreadable(source);
  const kind = recognise(source);
  if (kind?.listing && kind.listing.id !== example.id && example.recognise(source) !== kind.role) {
    throw new InputError(
      `This is a ${kind.role} of ${kind.listing.id}, not of ${example.id}. Open it in that example.`,
      {
        file: source.name,
        line: 1,
      },
    );
  }
}

/** Text copied from a chat or a page of Markdown keeps its fence, at times below a few lines of prose. */
export function refuseFence({ name: file, text }: Source): void {
  const lines = text.slice(0, 2000).split("\n", 8);
  const at = lines.findIndex((line) => /^(```+|~~~+) ?[\w-]*$/.test(line.trim()));
  // After a quotation mark, the line may be part of a cell.
  if (at < 0 || lines.slice(0, at).some((line) => line.includes('"'))) return;
  const reason = "This line is Markdown's code fence, and no part of the data. Keep only the lines inside the fence.";
  throw new InputError(reason, { file, line: at + 1 });
}

function refuseUnreadable(source: Source): void {
  const place = { file: source.name, line: 1 };
  if (!/\S/.test(source.text)) throw new InputError("The file is empty.", place);
  refuseFence(source);
  if (/^\s*<(!doctype html|html)/i.test(source.text)) {
    throw new InputError("This is a web page. Download the raw file instead of the page that shows it.", place);
  }
  if (isSolverXml(source)) throw new InputError("These are solver settings, not a problem or a plan.", place);
  if (/^\s*</.test(source.text) && !recognise(source)) {
    const known = examples.flatMap(({ droolsClass }) => droolsClass ?? []).join(", ");
    const found = quote(rootTag(source) ?? "");
    throw new InputError(
      `This file seems unrelated. No example reads XML that starts with ${found}. Drools Planner's start with ${known}.`,
      place,
    );
  }
}

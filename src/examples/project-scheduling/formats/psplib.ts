import { InputError } from "../../../formats/input-error.ts";
import { LIMITS } from "../../../formats/limits.ts";
import { Scanner } from "../../../formats/scanner.ts";
import { lineAt, type Notify, type Source } from "../../../formats/source.ts";
import type { InputData } from "../../../planner/index.ts";
import { Network, nameOf } from "../network.ts";
import type { Programme, settings, tables } from "../tables.ts";

export type Input = InputData<typeof tables, typeof settings>;

/** These files have no dates. Their unit of time is taken as a working day, counted from here. */
const START = "2027-01-04";
const [MOST_MODES, MOST_DAYS, MOST_UNITS] = [100, 10_000, 1e9];

/** The text after a heading, up to the next line of asterisks. With `isTable`, its column titles are skipped. */
function after({ name, text }: Source, heading: RegExp, what: string, isTable = false): Scanner {
  const found = heading.exec(text);
  if (!found)
    throw new InputError(`The file has no ${what}. Check that it is a complete PSPLIB file.`, {
      file: name,
      line: lineAt(text, text.trimEnd().length),
    });
  const from = found.index + found[0].length;
  const end = text.indexOf("***", from);
  const words = new Scanner({ name, text: text.slice(from, end < 0 ? undefined : end) }, lineAt(text, from), "section");
  while (isTable && /^(jobnr|[RND]\d*$|--)/i.test(words.peek() ?? "")) words.line("the titles");
  return words;
}

/** Reads a project of PSPLIB, with one mode for each job or several. */
export function readPsplib(source: Source, notify?: Notify): Input {
  const count = (heading: RegExp, what: string, least: number, most: number): number =>
    after(source, heading, what).next(`the ${what}`).integer(least, most);
  const jobs = count(/jobs {1,9}\(incl[^:\n]{0,80}:/i, "number of jobs", 1, LIMITS.items);
  const renewable = count(/- {0,9}renewable[ \t]{0,80}:/i, "number of renewable resources", 0, LIMITS.resources);
  const budgets = count(/- {0,9}nonrenewable[ \t]{0,80}:/i, "number of nonrenewable resources", 0, LIMITS.resources);
  if (/doubly constrained/i.test(source.text))
    count(/doubly constrained[ \t]{0,80}:/i, "number of doubly constrained resources", 0, 0);
  const names = Array.from({ length: renewable + budgets }, (_, at) =>
    at < renewable ? `R${at + 1}` : `N${at + 1 - renewable}`,
  );

  const links = after(source, /PRECEDENCE RELATIONS:?/i, "PRECEDENCE RELATIONS", true);
  const predecessors = new Map<number, number[]>();
  const modes: number[] = [];
  for (let job = 1; job <= jobs; job++) {
    const line = links.line(`the successors of job ${job}`);
    line.next("the job's number").integer(job, job);
    modes.push(line.next(`the number of modes of job ${job}`).integer(1, MOST_MODES));
    for (let left = line.next(`the number of successors of job ${job}`).integer(0, jobs); left > 0; left--) {
      const next = line.next(`a successor of job ${job}`).integer(1, jobs);
      (predecessors.get(next) ?? predecessors.set(next, []).get(next))?.push(job);
    }
    line.end(`the successors of job ${job}`);
  }
  links.end(`the ${jobs} jobs`);

  const requests = after(source, /REQUESTS\/DURATIONS:?/i, "REQUESTS/DURATIONS", true);
  const rows = modes.map((own, at) =>
    Array.from({ length: own }, (_, mode) => {
      const what = `mode ${mode + 1} of job ${at + 1}`;
      const line = requests.line(what);
      if (mode === 0) line.next("the job's number").integer(at + 1, at + 1);
      line.next(`the number of ${what}`).integer(mode + 1, mode + 1);
      const duration = `${line.next(`the duration of ${what}`).integer(0, MOST_DAYS)}d`;
      const needs = names.map(
        (name) => `${name}[${line.next(`the need for ${name} of ${what}`).integer(0, MOST_UNITS)}]`,
      );
      line.end(`the needs of ${what}`);
      return { duration, needs: needs.filter((need) => !need.endsWith("[0]")).join(", ") || undefined };
    }),
  );
  requests.end(`the ${jobs} jobs`);

  const capacities = after(source, /RESOURCEAVAILABILITIES:?/i, "RESOURCEAVAILABILITIES", true);
  const resources = names.map((name, at) => ({
    name,
    capacity: capacities.next(`the capacity of ${name}`).integer(0, MOST_UNITS),
    kind: at < renewable ? "renewable" : "budget",
  }));
  capacities.end("the capacities");
  const [, release] = /MPM-Time\s+\d+\s+\d+\s+(\d+)/.exec(source.text) ?? [];
  if (Number(release) > 0) notify?.(`${source.name}: The project's release date, ${release}, is left out.`);
  return {
    start: START,
    resources,
    tasks: rows.map(([usual], at) => ({
      id: String(at + 1),
      name: at === 0 ? "Start" : at === jobs - 1 ? "Finish" : "Job",
      after: predecessors.get(at + 1)?.join(", "),
      ...usual,
    })),
    ways: rows.flatMap((own, at) =>
      own.slice(1).map((way, mode) => ({ task: String(at + 1), name: `Mode ${mode + 2}`, ...way })),
    ),
  };
}

/** A line `job mode start` for each task. Jobs and modes count from 1, and starts count the clock's ticks. */
export function writePlan(plan: Programme): string {
  const network = new Network(plan);
  const lines = plan.tasks.map((task, at) => {
    if (task.start === undefined) throw new InputError(`${nameOf(task)} is not planned yet. Solve first.`);
    return `${at + 1} ${(network.ways.get(task)?.indexOf(network.way(task)) ?? 0) + 1} ${task.start}\n`;
  });
  return lines.join("");
}

export function readPlan<Given extends Programme>(problem: Given, source: Source): Given {
  const plan = structuredClone(problem);
  const { ways, clock } = new Network(plan);
  const open = new Set(plan.tasks);
  const words = new Scanner({ name: source.name, text: source.text.replace(/#.*/g, "") });
  while (!words.done) {
    const line = words.line("a job");
    const word = line.next("the job");
    const task = plan.tasks[word.integer(1, plan.tasks.length) - 1];
    if (!open.delete(task)) throw word.error(`Job ${word.text()} has a second line. Keep one.`);
    const own = ways.get(task) ?? [];
    const { name: mode } = own[line.next("the mode").integer(1, own.length) - 1];
    const start = line.next("the start").integer(0, Math.ceil((10 * MOST_DAYS * clock.day) / clock.tick));
    line.end("the start");
    if (!task.fixed) Object.assign(task, { start, end: undefined }, plan.ways.length > 0 && { mode });
  }
  const [missing] = open;
  if (missing)
    throw words.error(
      `The file has no line for ${nameOf(missing)}. Check that it is complete and belongs to this problem.`,
    );
  return plan;
}

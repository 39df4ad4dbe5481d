import { comparePlans } from "../../engine/index.ts";
import type { Planner } from "../planner.ts";
import type { Duty, Handout } from "./declaration.ts";
import { clockTimeOf, dateOf, spanInWords, timeInWords } from "./display.ts";
import { handoutsOf } from "./handouts.ts";

/** What one person has to be told. */
export interface Call {
  readonly name: string;
  /** Sentences, in the order of time. */
  readonly changes: readonly string[];
}

/** A person's duties, by id. */
interface Person {
  readonly name: string;
  readonly duties: ReadonlyMap<string, Duty>;
}

/** The duties that one person has lost and gained, by id. */
interface Difference {
  readonly before: Person;
  readonly after: Person;
  readonly lost: string[];
  readonly gained: string[];
}

const NOBODY: Person = { name: "", duties: new Map() };

/** The changes from one plan to another, by person. The problem may have changed in between. */
export function changesBetween<Problem>(planner: Planner<Problem>, before: Problem, after: Problem): Call[] {
  const [old, now] = [before, after].map((plan) => peopleIn(handoutsOf(planner, plan)));
  // A planner's own duties have ids that make equal places equal. For the others, the engine knows which are.
  const moved = planner.handouts ? undefined : comparePlans(planner.model, before, after).moved;
  const names = moved && new Set(moved.map(({ thing }) => thing.name));
  const only = (one: Person, other: Person): string[] =>
    [...one.duties].flatMap(([id, { title }]) => (other.duties.has(id) || names?.has(title) === false ? [] : id));
  const differences = [...new Set([...now.keys(), ...old.keys()])].map((id): Difference => {
    const [was, is] = [old.get(id) ?? NOBODY, now.get(id) ?? NOBODY];
    return { before: was, after: is, lost: only(was, is), gained: only(is, was) };
  });
  const givers = soleHolders(differences.flatMap(({ before: { name }, lost }) => lost.map((id) => [id, name])));
  const takers = soleHolders(differences.flatMap(({ after: { name }, gained }) => gained.map((id) => [id, name])));
  const days = new Set(
    [...old.values(), ...now.values()].flatMap(({ duties }) =>
      [...duties.values()].flatMap(({ start }) => (start ? dateOf(start) : [])),
    ),
  );
  const words = { givers, takers, withDates: days.size > 1, toleratedMinutes: planner.toleratedMinutes ?? 0 };
  return differences
    .map((one) => ({ name: one.after.name || one.before.name, changes: sentencesFor(one, words) }))
    .filter(({ changes }) => changes.length > 0);
}

/** A duty's id, made unique where a person has it twice. */
export function dutiesById(duties: readonly Duty[]): Map<string, Duty> {
  const byId = new Map<string, Duty>();
  for (const duty of duties) {
    let id = duty.id ?? `${duty.title} ${duty.start ?? ""}`;
    while (byId.has(id)) id += "+";
    byId.set(id, duty);
  }
  return byId;
}

const peopleIn = (handouts: readonly Handout[]): Map<string, Person> =>
  new Map(
    handouts.map(({ name, id = name, duties }) => [
      id,
      { name, duties: dutiesById(duties.filter(({ minor }) => !minor)) },
    ]),
  );

function soleHolders(pairs: readonly string[][]): Map<string, string | undefined> {
  const holders = new Map<string, string | undefined>();
  for (const [id, name] of pairs) holders.set(id, holders.has(id) ? undefined : name);
  return holders;
}

interface Wording {
  /** Who lost and who gained a duty, where that is one person. */
  readonly givers: ReadonlyMap<string, string | undefined>;
  readonly takers: ReadonlyMap<string, string | undefined>;
  /** In a plan for one day, a time needs no date. */
  readonly withDates: boolean;
  readonly toleratedMinutes: number;
}

function sentencesFor({ before, after, lost, gained }: Difference, wording: Wording): string[] {
  const { givers, takers, withDates, toleratedMinutes } = wording;
  const lines: { start: string; text: string }[] = [];
  const say = ({ start = "" }: Duty, text: string): void => void lines.push({ start, text: `${text}.` });
  const whenAndWhere = (duty: Duty, withDate = withDates): string =>
    [spanInWords(duty, withDate), duty.place].filter(Boolean).join(", ");
  const inFull = (duty: Duty, withDate = withDates): string =>
    [duty.title, whenAndWhere(duty, withDate)].filter(Boolean).join(", ");
  const aside = (words: string, name?: string): string => (name ? `. ${words} ${name}` : "");
  const onDay = (ids: readonly string[], { duties }: Person, day: string): string[] =>
    ids.filter((id) => duties.get(id)?.start?.startsWith(day));

  const replaced = new Set<string>();
  for (const id of gained) {
    const duty = after.duties.get(id) as Duty;
    const day = withDates && duty.start && duty.start.length > 10 && dateOf(duty.start);
    const [instead, ...more] = day && onDay(gained, after, day).length === 1 ? onDay(lost, before, day) : [];
    if (day && instead !== undefined && more.length === 0) {
      replaced.add(instead);
      say(duty, `${timeInWords(day)}: ${inFull(duty, false)}, in place of ${before.duties.get(instead)?.title}`);
    } else say(duty, `New: ${inFull(duty)}${aside("It comes from", givers.get(id))}`);
  }
  for (const id of lost.filter((each) => !replaced.has(each))) {
    const duty = before.duties.get(id) as Duty;
    say(
      duty,
      `No longer: ${inFull({ ...duty, place: duty.start ? undefined : duty.place })}${aside("It goes to", takers.get(id))}`,
    );
  }

  const order = [...after.duties.keys()];
  const turns = new Map([...before.duties.keys()].map((id, at) => [id, at]));
  const kept = order.filter((id) => turns.has(id));
  const inTurn = longestRise(kept.map((id) => turns.get(id) ?? 0));
  const differs = (from?: string, to?: string): boolean =>
    from !== to && !(from && to && Math.abs(clockTimeOf(to) - clockTimeOf(from)) < toleratedMinutes * 60_000);
  for (const [at, id] of kept.entries()) {
    const [was, is] = [before, after].map(({ duties }) => duties.get(id) as Duty);
    if (differs(was.start, is.start) || differs(was.end, is.end) || was.place !== is.place) {
      const changed = (duty: Duty): string =>
        whenAndWhere(was.place === is.place ? { ...duty, place: undefined } : duty) || "open";
      say(is, `${is.title}: now ${changed(is)}; was ${changed(was)}`);
    } else if (!inTurn.has(at)) {
      const previous = after.duties.get(order[order.indexOf(id) - 1]);
      say(is, `${is.title}: now ${previous ? `after ${previous.title}` : "first"}`);
    }
  }
  return lines.sort((a, b) => Number(a.start > b.start) - Number(a.start < b.start)).map(({ text }) => text);
}

/** The positions of a longest rising subsequence: the most duties that can be said to have kept their turn. */
function longestRise(values: readonly number[]): Set<number> {
  const ends: number[] = [];
  const previous = values.map((value, at) => {
    const length = ends.findLastIndex((end) => values[end] < value) + 1;
    ends[length] = at;
    return ends[length - 1];
  });
  const rise = new Set<number>();
  for (let at = ends.at(-1); at !== undefined; at = previous[at]) rise.add(at);
  return rise;
}

/** The list as plain text, to paste into a message. */
export const callsInWords = (calls: readonly Call[]): string =>
  calls.length === 0
    ? "Nobody has to be told anything.\n"
    : calls.map(({ name, changes }) => `${[name, ...changes].join("\n  ")}\n`).join("\n");

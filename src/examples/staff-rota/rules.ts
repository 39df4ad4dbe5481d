import {
  type Breaches,
  hard,
  type ModelBuilder,
  type RowBreach,
  type Rows,
  type Stream,
  soft,
} from "../../engine/index.ts";
import type { Strength } from "../../planner/index.ts";
import type { Choice, Day, Duty, Need, Rota } from "./rota.ts";
import {
  accountOf,
  BURDENS,
  byPerson,
  groupBy,
  isQualified,
  limitsIn,
  minutesOf,
  sharesOf,
  sum,
  works,
} from "./rota.ts";
import { lengthOf, type Person } from "./tables.ts";

type Model = ModelBuilder<Rota>;
type Table = Rows<Person, Day, Choice>;
type Breach = RowBreach<Person, Day, Choice>;

export const inHours = (minutes: number): number => Math.round(minutes / 6) / 10;
const inMinutes = (hours?: number): number | undefined => (hours === undefined ? undefined : Math.round(hours * 60));
const during = ({ first, last }: Breach): string =>
  first === last ? `on ${first.name}` : `from ${first.name} to ${last.name}`;

export function addCover(model: Model, table: Table, { needs, people }: Rota): void {
  const kinds = new Set(needs.flatMap(({ qualification }) => qualification ?? []));
  const holders = new Map([...kinds].map((kind) => [kind, people.filter((person) => isQualified(person, kind))]));
  function rule(
    name: string,
    limits: (need: Need) => { least?: number; most?: number; weight?: number } | false,
  ): void {
    const covers = needs.flatMap((of) => {
      const given = limits(of);
      return given ? { of, column: of.day, value: of.shift, among: holders.get(of.qualification ?? ""), ...given } : [];
    });
    const impact = table.cover(covers).penalize(name === "closed" ? hard() : soft());
    model.rule(
      name,
      impact.explain(({ need: { of, least }, found }) => {
        const wanted = least ?? of.ideal ?? of.least;
        return `${of.shift.name} on ${of.day.name} has ${found}${of.qualification ? ` ${of.qualification}` : ""}, and needs ${wanted}.`;
      }),
    );
  }
  const isClosed = ({ least, ideal = least, tooMany }: Need): boolean => ideal === 0 && tooMany === undefined;
  const isSurplus = (need: Need): boolean => !need.qualification && !isClosed(need);
  // A spare night or weekend shift would be one more to share out.
  const spare = ({ shift, day }: Need): number => (shift.isNight || day.weekend !== undefined ? 100 : 10);
  rule("too-few", ({ qualification, least, tooFew = 1000 }) => !qualification && { least, weight: tooFew });
  rule("qualifications", ({ qualification, least, tooFew = 1000 }) => !!qualification && { least, weight: tooFew });
  rule("ideal-cover", ({ least, ideal = least }) => ideal > least && { least: ideal, weight: 40 });
  rule(
    "too-many",
    (need) => isSurplus(need) && { most: need.ideal ?? need.least, weight: need.tooMany ?? spare(need) },
  );
  // Spare hours are spread over the shifts, rather than heaped on a few.
  const crowd = ({ least, ideal = least }: Need): number => Math.ceil(1.15 * ideal);
  rule("crowds", (need) => isSurplus(need) && need.tooMany === undefined && { most: crowd(need), weight: 15 });
  rule("closed", (need) => !need.qualification && isClosed(need) && { most: 0 });

  const apart = people.flatMap((one, at) =>
    one.notWith.flatMap((other) =>
      other.notWith.includes(one) && people.indexOf(other) < at ? [] : [[one, other] as const],
    ),
  );
  const mentored = people.flatMap((one) => (one.onlyWith ? [[one, one.onlyWith] as const] : []));
  model.rule(
    "never-together",
    table
      .apart(apart, works)
      .penalize(hard())
      .explain(
        ({ pair, column, value }) => `${pair[0].name} and ${pair[1].name} share ${value.name} on ${column.name}.`,
      ),
  );
  model.rule(
    "always-together",
    table
      .together(mentored, works)
      .penalize(hard())
      .explain(
        ({ pair, column, value }) => `${pair[0].name} works ${value.name} on ${column.name} without ${pair[1].name}.`,
      ),
  );
}

type Planned = Duty & { shift: Choice };
/** Whether a duty is the shift that a wish is about. */
export const fits = ({ shift }: Duty["wishes"][number], { type }: Choice): boolean =>
  !!type && (shift ?? type) === type;

export function addOwnDays(model: Model, duties: Stream<Planned>, { people }: Rota): void {
  function rule(name: string, isHard: boolean, amount: (duty: Planned) => number, why: string): void {
    const tell = ({ person, day, shift }: Planned): string =>
      `${person.name} ${works(shift) ? `works ${shift.name}` : "is off"} on ${day.name}${why}.`;
    model.rule(name, duties.penalize(isHard ? hard() : soft(), amount).explain(tell));
  }
  const unmet =
    (kind: string) =>
    ({ wishes, shift }: Planned): number =>
      wishes.length &&
      sum(wishes, (row) => (row.wish === kind && fits(row, shift) !== (kind === "work") ? row.weight : 0));
  const isAway = ({ absences, isEve, shift: { type } }: Planned): boolean =>
    !!type && (absences.length > 0 || (!!isEve && type.start + lengthOf(type) > 1440));
  rule("day-off", true, (duty) => Number(isAway(duty)), ", which falls in an absence");
  rule(
    "availability",
    true,
    ({ wishes, shift }) => Number(wishes.some((row) => row.wish === "never" && fits(row, shift))),
    ", but is unavailable",
  );
  rule(
    "fixed-shift",
    true,
    ({ fixed, shift }) => Number(fixed.some((row) => row.shift !== shift.type)),
    ", which is not what was fixed",
  );
  rule("wish-to-work", false, unmet("work"), ", and wished for something else");
  rule("wish-not-to-work", false, unmet("off"), ", and wished not to");
  // Wages count against the usual one, so that the currency does not matter.
  const paid = people.flatMap(({ hourlyCost }) => hourlyCost || []);
  const usual = sum(paid, Number) / paid.length;
  const wage = ({ person, shift, day }: Planned): number =>
    Math.round((minutesOf(shift, day) / 60) * ((person.hourlyCost ?? usual) / usual));
  if (paid.length > 0) rule("cost", false, wage, "");
}

/** Adds a rule on each person's row. It is hard unless it is given a weight. */
const rowRule =
  (model: Model) =>
  (name: string, breaches: Breaches<Breach>, tell: (breach: Breach) => string, weight?: number): void =>
    model.rule(
      name,
      breaches.penalize(weight ? soft(weight) : hard()).explain((one) => `${one.row.name} ${tell(one)}.`),
    );

export function addPatterns(model: Model, table: Table, rota: Rota): void {
  const rule = rowRule(model);
  const own =
    (limit: keyof Rota & keyof Person & `${string}${"Hours" | "Days" | "Nights" | "Off"}`, unit = 1) =>
    (person: Person): number =>
      Math.round((person[limit] ?? rota[limit]) * unit);
  const times = ({ index }: Choice, day: Day): Day["times"][number] => day.times[index];
  const pair = ({ values, first, last }: Breach): string =>
    `${values[0].name} on ${first.name} and ${values.at(-1)?.name} on ${last.name}`;
  const run =
    (what: string) =>
    (one: Breach): string =>
      `has ${one.found} ${what.replace("(s)", one.found > 1 ? "s" : "")} ${during(one)}`;
  rule("overlap", table.rests(times, { least: 0, per: 60 }), (one) => `works ${pair(one)}, which overlap`);
  rule(
    "rest",
    table.rests(times, { least: own("restHours", 60), per: 60 }),
    (one) => `has ${inHours(Math.max(0, one.found))} hours of rest between ${pair(one)}`,
  );
  rule(
    "weekly-rest",
    table.stretches(times, { rest: own("longRestHours", 60), most: rota.longRestDays - 1 }),
    (one) => `has no long rest ${during(one)}`,
  );
  const isBanned = ({ type }: Choice, next: Choice): boolean =>
    !!next.type && !!type?.notFollowedBy.includes(next.type);
  rule("shift-succession", table.successions(isBanned), (one) => `works ${pair(one)}`);
  rule(
    "week-hours",
    table.windows(minutesOf, { length: 7, most: own("weekHours", 60), per: 60 }),
    (one) => `works ${inHours(one.found)} hours ${during(one)}`,
  );
  rule("most-days-in-a-row", table.runs(works, { most: own("mostDays") }), run("working day(s)"));
  rule(
    "most-nights-in-a-row",
    table.runs(({ isNight }) => isNight, { most: own("mostNights") }),
    run("night(s)"),
  );
  rule("least-days-in-a-row", table.runs(works, { least: own("leastDays") }), run("working day(s)"), 10);
  rule(
    "least-days-off",
    table.runs((shift) => !works(shift), { least: own("leastDaysOff") }),
    run("day(s) off"),
    10,
  );
  rule(
    "whole-weekends",
    table.wholeBlocks(works, (day) => day.weekend),
    (one) => `works half the weekend ${during(one)}`,
    10,
  );
  const weekends = new Set(rota.days.flatMap((day) => day.weekend ?? [])).size;
  const most = (person: Person): number => person.mostWeekends ?? Math.ceil((rota.weekendsInFour * weekends) / 4);
  rule(
    "most-weekends",
    table.blocks(works, (day) => day.weekend, { most }),
    (one) => `works ${one.found} weekends`,
    30,
  );
}

export function addTotals(model: Model, table: Table, rota: Rota, strength: (rule: string) => Strength): void {
  const rule = rowRule(model);
  const duties = byPerson(rota.duties);
  const dues = new Map(rota.people.map((person) => [person, accountOf(person, duties(person)).due]));
  const beside = (person: Person, minutes: number): number | undefined => {
    const due = dues.get(person);
    return due === undefined ? undefined : Math.max(0, due + minutes);
  };
  const most = (person: Person): number | undefined =>
    inMinutes(person.mostHours) ?? beside(person, rota.hoursOver * 60);
  const least = (person: Person): number | undefined =>
    inMinutes(person.leastHours) ?? beside(person, -rota.hoursUnder * 60);
  const hours =
    (word: string, limit: typeof most) =>
    ({ row, found }: Breach): string =>
      `works ${inHours(found)} hours, ${word} ${inHours(limit(row) ?? 0)}`;
  // As a must, every minute counts.
  const per = (name: string): number => (strength(name) === "must" ? 1 : 60);
  rule("most-minutes", table.total(minutesOf, { most, per: per("most-minutes") }), hours("but may work only", most));
  rule("least-minutes", table.total(minutesOf, { least, per: per("least-minutes") }), hours("but must work", least));
  const longest = Math.max(...rota.days.flatMap((day) => rota.choices.map((shift) => minutesOf(shift, day))));
  const half = sum(rota.shifts, (shift) => lengthOf(shift) - shift.unpaid) / rota.shifts.length / 2;
  const near = { least: (one: Person) => beside(one, -half), most: (one: Person) => beside(one, half) };
  rule(
    "contract-hours",
    table.total(minutesOf, { ...near, per: 60, squared: true }),
    hours("and owes", (one) => beside(one, 0)),
    2,
  );
  rule("most-shifts", table.counts(limitsIn(rota)), ({ values, found }) => `works ${values[0].name} ${found} times`);
  for (const [what, burden] of Object.entries(BURDENS)) {
    const amount = (shift: Choice, day: Day): number => Number(burden.counts(shift, day));
    const needed = sum(rota.needs, (need) => (need.qualification ? 0 : amount(need.shift, need.day) * need.least));
    const shares = sharesOf(rota, burden, needed);
    const share =
      (round: (share: number) => number) =>
      (person: Person): number | undefined =>
        shares.has(person) ? Math.max(0, round(shares.get(person) ?? 0)) : undefined;
    const fair = table.total(amount, { least: share(Math.floor), most: share(Math.ceil), squared: true });
    rule(
      `fair-${what.replace(" ", "-")}`,
      fair,
      (one) => `has ${one.found} of the ${what}, for a share of ${shares.get(one.row)?.toFixed(1)}`,
      60,
    );
  }
  model.shortfall(["least-minutes", "day-off"], () => {
    const possible = (person: Person): number =>
      duties(person).filter(({ absences }) => absences.length === 0).length * longest;
    const short = rota.people.find((person) => possible(person) < (least(person) ?? 0));
    return (
      short &&
      `${short.name} must work ${inHours(least(short) ?? 0)} hours, but has time for only ${inHours(possible(short))}.`
    );
  });
  model.shortfall(["fixed-shift", "day-off"], () => {
    const both = rota.duties.find(({ fixed, absences }) => absences.length > 0 && fixed.some(({ shift }) => shift));
    return both && `${both.person.name} has a fixed shift on ${both.day.name}, but is away then.`;
  });
  model.shortfall(["too-few", "day-off"], () => {
    const needed = (day: Day): number =>
      sum(rota.needs, (need) => (need.day === day && !need.qualification ? need.least : 0));
    const present = groupBy(
      rota.duties.filter(({ absences }) => absences.length === 0),
      ({ day }) => day,
    );
    const day =
      strength("too-few") === "must"
        ? rota.days.find((one) => needed(one) > (present.get(one)?.length ?? 0))
        : undefined;
    return day && `${day.name} needs ${needed(day)} people, but only ${present.get(day)?.length ?? 0} are there.`;
  });
}

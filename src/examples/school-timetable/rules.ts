import {
  hard,
  type Impact,
  type ModelBuilder,
  type Stream,
  same,
  soft,
  type Variable,
  type Weight,
} from "../../engine/index.ts";
import { plural } from "../../formats/message-text.ts";
import { buildingMeasures, pairMeasures, setMeasures, type WeekMeasure, weekMeasures } from "./measures.ts";
import type { Attendee, Lesson, LessonSet, Limit, Link, PersonalMeasure, Placed, School } from "./school.ts";
import { MEASURES, type Measure } from "./tables.ts";
import { minutesOf, type Period } from "./week.ts";

type Builder = ModelBuilder<School>;
type Lessons = Stream<Placed>;
type Tallied = { readonly who: Attendee; readonly week: ArrayLike<number> };

/** The rules that any school starts with. A FET file brings its own, and switches these off. */
export const sentences = {
  "class-gaps": { says: "A class has no free period between two lessons.", is: "must", weight: 30 },
  "class-starts": { says: "A class starts its day with the first period.", is: "prefer", weight: 20 },
  "even-days": { says: "A class has about as many lessons each day.", is: "prefer", weight: 5 },
  spread: { says: "A class has a subject at most once a day.", is: "prefer", weight: 20 },
  doubles: { says: "A double lesson does not span a break of {longBreak} minutes or more.", is: "prefer", weight: 10 },
  "teacher-run": { says: "A teacher has at most {teacherRun} periods in a row.", is: "prefer", weight: 5 },
  "teacher-gaps": { says: "A teacher has no free period between two lessons.", is: "prefer", weight: 1 },
  "home-room": { says: "A class stays in its home room.", is: "prefer", weight: 2 },
} as const;

const periodOf = ({ parent, hour }: { parent: Placed; hour: { offset: number } }): number =>
  parent.start.index + hour.offset;

/** What every timetable has to meet. */
export function addBasicRules(model: Builder, lessons: Lessons, school: School): void {
  const { periods, nowhere, roomTimes } = school;
  for (const [name, whose, hours] of [
    ["teacher-clash", "teacher", "hours.teachers"],
    ["class-clash", "class", "hours.classes"],
  ] as const) {
    model.rule(
      name,
      `A ${whose} has one lesson at a time.`,
      lessons
        .flatten("hour", hours)
        .groupBy({ who: "hour.of", period: periodOf })
        .count()
        .penalize(hard(), ({ count }) => count - 1)
        .explain(({ who, period, count }) => `${who.name} has ${count} lessons on ${periods[period].name}.`),
    );
  }
  model.rule(
    "room-clash",
    "A room holds one lesson at a time.",
    lessons
      .flatten("hour", "hours.room")
      .groupBy({ room: ({ parent }) => (parent.room === nowhere ? undefined : parent.room), period: periodOf })
      .count()
      .penalize(hard(), ({ count }) => count - 1)
      .explain(({ room, period, count }) => `${room?.name} has ${count} lessons on ${periods[period].name}.`),
  );
  model.rule(
    "times",
    "Lessons keep out of breaks and days off, and to the times that they must have.",
    lessons
      .penalize(hard(), ({ breaches, start }) => breaches[start.index])
      .explain(({ name, start }) => `${name} cannot be held on ${start.name}.`),
  );
  const roomPrice = ({ room, start, length }: Placed): number =>
    roomTimes
      .get(room.id)
      ?.slice(start.index, start.index + length)
      .reduce((sum, price) => sum + price, 0) ?? 0;
  const isClosed = (lesson: Placed): boolean => roomPrice(lesson) === Number.POSITIVE_INFINITY;
  model.rule(
    "rooms",
    "A lesson has a room that suits it, seats everyone and is open.",
    lessons
      .penalize(hard(), (lesson) => Number(lesson.rooms.length === 0 || (roomTimes.size > 0 && isClosed(lesson))))
      .explain(({ name, rooms, room, start }) =>
        rooms.length === 0
          ? `No room suits ${name} and has the seats.`
          : `${name} is in ${room.name}, which is closed on ${start.name}.`,
      ),
  );
  if (school.lessons.some(({ prices }) => prices.some(Boolean))) {
    const wishes = lessons.penalize(soft(), ({ prices, start }) => prices[start.index]);
    model.rule(
      "time-wishes",
      "Lessons are at the times wished for.",
      wishes.explain(({ name, start }) => `${name} is not wanted on ${start.name}.`),
    );
  }
  if (roomTimes.size > 0 || school.lessons.some(({ roomPrices }) => roomPrices.size > 0)) {
    const price = (lesson: Placed): number => (roomTimes.size > 0 && !isClosed(lesson) ? roomPrice(lesson) : 0);
    const wishes = lessons.penalize(soft(), (lesson) => (lesson.roomPrices.get(lesson.room.id) ?? 0) + price(lesson));
    model.rule(
      "room-wishes",
      "Lessons are in the rooms wished for.",
      wishes.explain(({ name, room }) => `${name} is not where it is wanted (${room.name}).`),
    );
  }
}

const weeksOf = (lessons: Lessons, { periods }: School, whose: "teachers" | "classes" | "limited"): Stream<Tallied> =>
  lessons.flatten("hour", `hours.${whose}`).groupBy({ who: "hour.of" }).tally("week", periodOf, periods.length);

/** The rules of `sentences`. */
export function addUsualRules(model: Builder, lessons: Lessons, start: Variable<Period>, school: School): void {
  const { mostGapsAWeek, mostLateStarts, mostPeriodsADay, mostInARow } = weekMeasures(school);
  const [classes, teachers] = [weeksOf(lessons, school, "classes"), weeksOf(lessons, school, "teachers")];
  const [none, run] = [0, school.teacherRun].map((limit): Limit => ({ limit, weight: 0 }));
  const shares = new Map<Attendee, Limit>();
  for (const lesson of school.lessons)
    for (const who of lesson.attendees)
      shares.set(who, { limit: (shares.get(who)?.limit ?? 0) + lesson.length, weight: 0 });
  for (const [who, { limit }] of shares)
    shares.set(who, { limit: Math.ceil(limit / school.dayNames.length), weight: 0 });
  const weekly = [
    ["class-gaps", classes, mostGapsAWeek, () => none, "free period", "between lessons"],
    ["class-starts", classes, mostLateStarts, () => none, "free period", "before the first lesson of a day"],
    [
      "even-days",
      classes,
      mostPeriodsADay,
      (who: Attendee) => shares.get(who) ?? none,
      "lesson",
      "too many on its longest days",
    ],
    ["teacher-run", teachers, mostInARow, () => run, "period", "too many in a row"],
    ["teacher-gaps", teachers, mostGapsAWeek, () => none, "free period", "between lessons"],
  ] as const;
  for (const [name, weeks, measure, limit, unit, rest] of weekly) {
    const amount = ({ who, week }: Tallied): number => measure(week, who, limit(who));
    // Only the days at fault are marked: one free period would otherwise stripe a class's whole week.
    const blamed = ({ who, week }: Tallied): Lesson[] => {
      const dayOnly = (day: number): number[] =>
        school.periods.map((period) => (period.day === day ? week[period.index] : 0));
      const isAtFault = school.dayNames.map((_, day) => amount({ who, week: dayOnly(day) }) > 0);
      return school.lessons.filter(
        ({ attendees }, at) =>
          attendees.includes(who) && start.values[at] >= 0 && isAtFault[start.valueAt(start.values[at]).day],
      );
    };
    model.rule(
      name,
      weeks
        .penalize(hard(), amount)
        .explain((one) => `${one.who.name} has ${plural(amount(one), unit)} ${rest}.`)
        .involving(blamed),
    );
  }
  model.rule(
    "spread",
    lessons
      .uniquePairs(same("course"), same("start.day"))
      .penalize(hard())
      .explain(({ left, right }) => `${left.name} and ${right.name} are both on ${school.dayNames[left.start.day]}.`),
  );
  const bells = school.bells.map(minutesOf);
  const isLong = bells.map(
    (bell, at) => (bells[at + 1]?.from ?? 0) - (bell?.to ?? Number.POSITIVE_INFINITY) >= school.longBreak,
  );
  model.rule(
    "doubles",
    lessons
      .penalize(hard(), ({ start, length }) => Number(isLong.slice(start.slot, start.slot + length - 1).includes(true)))
      .explain(({ name, start }) => `${name} spans a long break on ${school.dayNames[start.day]}.`),
  );
  model.rule(
    "home-room",
    lessons
      .penalize(hard(), ({ home, room }) => Number(home !== undefined && room !== home))
      .explain(({ name, home, room }) => `${name} is in ${room.name}, not in ${home?.name}.`),
  );
}

/** Adds a must and a wish of one measure, as far as any constraint has them. `price` is 0 for a limit of the other kind. */
function addBoth(
  model: Builder,
  measure: Measure,
  limits: readonly Limit[],
  impact: (weight: Weight, price: (limit: Limit) => number) => Impact,
): void {
  const name = measure.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  if (limits.some(({ weight }) => weight === 0))
    model.rule(
      name,
      `Must: ${MEASURES[measure]}.`,
      impact(hard(), ({ weight }) => Number(weight === 0)),
    );
  if (limits.some(({ weight }) => weight > 0))
    model.rule(
      `${name}-wish`,
      `Wish: ${MEASURES[measure]}.`,
      impact(soft(), ({ weight }) => weight),
    );
}

/** The limits on the weeks of teachers and classes. */
export function addPersonalRules(model: Builder, lessons: Lessons, school: School): void {
  const attendees = [...new Set(school.lessons.flatMap((lesson) => lesson.attendees))];
  const buildings = [...new Set(school.rooms.flatMap(({ building }) => building ?? []))];
  const [ofWeeks, ofBuildings] = [weekMeasures(school), buildingMeasures(school, buildings.length)];
  const moves = lessons
    .flatten("hour", "hours.moving")
    .filter(({ parent }) => parent.room.building !== undefined)
    .groupBy({ who: "hour.of" })
    .tally(
      "week",
      (one) => periodOf(one) * buildings.length + Math.max(0, buildings.indexOf(one.parent.room.building ?? "")),
      school.periods.length * buildings.length,
    );
  const families = [
    [weeksOf(lessons, school, "limited"), ofWeeks],
    ...(buildings.length > 1 ? [[moves, ofBuildings] as const] : []),
  ] as const;
  for (const [weeks, measures] of families) {
    for (const [name, measure] of Object.entries(measures) as [PersonalMeasure, WeekMeasure][]) {
      addBoth(
        model,
        name,
        attendees.flatMap(({ limits }) => limits[name] ?? []),
        (weight, price) => {
          const own = new Map(attendees.map((who) => [who, who.limits[name]?.filter(price) ?? []]));
          return weeks
            .penalize(weight, ({ who, week }) => {
              let sum = 0;
              for (const limit of own.get(who) ?? []) sum += price(limit) * measure(week, who, limit);
              return sum;
            })
            .explain(({ who, week }) => {
              const broken = own.get(who)?.find((limit) => measure(week, who, limit) > 0);
              return `${who.name}${who.tag ? ` (${who.tag})` : ""} does not keep to "${MEASURES[name]}: ${broken?.limit}".`;
            });
        },
      );
    }
  }
}

/** The constraints on several lessons. */
export function addLessonRules(model: Builder, lessons: Lessons, school: School): void {
  for (const [name, measure] of Object.entries(pairMeasures(school))) {
    const links = school.links.filter((link) => link.measure === name);
    addBoth(model, name as Link["measure"], links, (weight, price) =>
      model
        .each(links.filter(price))
        .penalize(weight, (link) => {
          const [first, second] = [link.first as Placed, link.second as Placed];
          const isPlaced =
            first.start && second.start && (name !== "sameRoomIfAdjacent" || (first.room && second.room));
          return isPlaced ? price(link) * measure(first, second, link.limit) : 0;
        })
        .explain(({ first, second, limit }) => {
          const asked = MEASURES[name as Measure] + (limit > 0 ? `: ${limit}` : "");
          return `${first.name} (${first.start?.name}) and ${second.name} (${second.start?.name}) do not keep to "${asked}".`;
        }),
    );
  }
  const sets = school.lessons.flatMap((lesson) => Object.values(lesson.sets).flat());
  const setsOf = (measure: string): LessonSet[] => sets.filter((set) => set.measure === measure);
  const weeks = lessons
    .flatten("hour", "hours.sets")
    .groupBy({ set: "hour.of" })
    .tally("week", periodOf, school.periods.length);
  for (const [name, measure] of Object.entries(setMeasures(school))) {
    addBoth(model, name as Measure, setsOf(name), (weight, price) =>
      weeks
        .penalize(weight, ({ set, week }) => (set.measure === name ? price(set) * measure(week, set) : 0))
        .explain(({ set }) => `${set.name} and its fellows do not keep to "${MEASURES[name as Measure]}".`),
    );
  }
  addBoth(model, "mostRooms", setsOf("mostRooms"), (weight, price) =>
    lessons
      .flatten("set", "sets.rooms")
      .groupBy("set")
      .countDistinct("rooms", ({ parent }) => parent.room.id || undefined)
      .penalize(weight, ({ set, rooms }) => price(set) * Math.max(0, rooms - set.limit))
      .explain(({ set, rooms }) => `${set.name} and its fellows use ${rooms} rooms, and may use ${set.limit}.`),
  );
  if (setsOf("twoADay").length === 0) return;
  model.rule(
    "two-a-day",
    "Of lessons that should be days apart, at most two share a day.",
    lessons
      .flatten("set", "sets.days")
      .groupBy("set", "parent.start.day")
      .count()
      .penalize(hard(), ({ count }) => Math.max(0, count - 2))
      .explain(({ set, day, count }) => `${set.name} is one of ${count} such lessons on ${school.dayNames[day]}.`),
  );
}

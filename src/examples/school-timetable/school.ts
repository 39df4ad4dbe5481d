import type {
  BUILDING_MEASURES,
  Course,
  Given,
  PAIR_MEASURES,
  SET_MEASURES,
  Teacher,
  WEEK_MEASURES,
} from "./tables.ts";
import type { Period, Week } from "./week.ts";

export type Room = Given["rooms"][number];

/** A constraint's figures. A `weight` of 0 stands for a must. */
export interface Limit {
  readonly limit: number;
  readonly weight: number;
  /** By period, where it is about some times only. */
  readonly times?: readonly boolean[];
}

export type PersonalMeasure = keyof typeof WEEK_MEASURES | keyof typeof BUILDING_MEASURES;

/** A teacher, or pupils who have all their lessons together. With a tag, only their lessons of that tag. */
export interface Attendee {
  readonly name: string;
  readonly isTeacher: boolean;
  readonly tag?: string;
  /** By period: a break, or a time when they cannot come. Neither counts as a gap. */
  readonly closed: readonly boolean[];
  readonly limits: Partial<Record<PersonalMeasure, Limit[]>>;
}

/** A year, a class or a group, as lessons name it. */
export interface Group {
  readonly name: string;
}

/** Some lessons that one constraint takes together. */
export interface LessonSet extends Limit {
  readonly measure: keyof typeof SET_MEASURES | "mostRooms" | "twoADay";
  readonly name: string;
  /** How many periods its lessons have. */
  readonly size: number;
}

/** One period of a lesson, counted from its first, as something takes part in it. */
export interface Hour<Thing> {
  readonly of: Thing;
  readonly offset: number;
}

/** A lesson's hours, for each family of rules. */
export interface Hours {
  readonly teachers: Hour<Attendee>[];
  readonly classes: Hour<Attendee>[];
  /** None if the lesson never has a room. */
  readonly room: Hour<null>[];
  /** Of those with limits on their weeks, and on their changes of building. */
  readonly limited: Hour<Attendee>[];
  readonly moving: Hour<Attendee>[];
  readonly sets: Hour<LessonSet>[];
}

export interface Lesson {
  readonly name: string;
  readonly course: Course;
  readonly subject: string;
  readonly teachers: readonly Teacher[];
  /** The classes that it names, and all that share pupils with those. */
  readonly groups: Group[];
  readonly length: number;
  readonly attendees: Attendee[];
  /** By what each limits: their times, their rooms, or how many share a day. */
  readonly sets: Record<"times" | "rooms" | "days", LessonSet[]>;
  hours: Hours;
  /** By start: how many musts that time breaks, and the price of the wishes that it does not meet. */
  readonly breaches: Int32Array;
  readonly prices: Int32Array;
  readonly rooms: Room[];
  /** By room's id: the price of the wishes that it does not meet. */
  readonly roomPrices: Map<string, number>;
  home?: Room;
  start?: Period;
  room?: Room;
}

/** Two lessons that a constraint is about, in the order in which it names them. */
export interface Link extends Limit {
  readonly measure: keyof typeof PAIR_MEASURES | "endsTheDay";
  readonly first: Lesson;
  readonly second: Lesson;
}

/** What follows from the tables. */
export interface Prepared extends Week {
  readonly lessons: Lesson[];
  readonly groups: readonly Group[];
  readonly links: readonly Link[];
  /** By period. */
  readonly breaks: readonly boolean[];
  /** Stands for no room. It is in no list of the problem. */
  readonly nowhere: Room;
  /** By room's id and then by period: Infinity where it is closed, and else the price of using it. */
  readonly roomTimes: ReadonlyMap<string, readonly number[]>;
}

export type School = Given & Prepared;

/** A lesson that has its time and room. */
export type Placed = Lesson & { readonly start: Period; readonly room: Room };

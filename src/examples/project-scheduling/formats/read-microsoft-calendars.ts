import type { Xml } from "../../../formats/xml.ts";
import { DAY, minuteOf, WEEKDAYS } from "../../shared/working-week.ts";
import type { Omissions } from "./microsoft-project.ts";

export interface TimeOff {
  readonly from: string;
  readonly to: string;
  readonly reason?: string;
}

export interface Working {
  /** From Monday on: the hours of each day, such as "08:00-12:00, 13:00-17:00", or none. */
  readonly days: readonly string[];
  /** Its own, without those of the calendar that it builds on. */
  readonly off: readonly TimeOff[];
  readonly base?: Working;
}

const USUAL_DAY = "08:00-12:00, 13:00-17:00";
export const STANDARD: Working = { days: WEEKDAYS.map((_, day) => (day < 5 ? USUAL_DAY : "")), off: [] };

export const textIn = (xml: Xml | undefined, tag: string): string | undefined =>
  xml?.optionalChild(tag)?.text() || undefined;
export const isSet = (xml: Xml, tag: string): boolean => ["1", "true"].includes(textIn(xml, tag) ?? "");
export const itemsIn = (xml: Xml, list: string, tag: string): readonly Xml[] =>
  xml.optionalChild(list)?.children(tag) ?? [];
export const numberIn = (xml: Xml, tag: string): number | undefined =>
  textIn(xml, tag) ? xml.child(tag).number(-1e12, 1e12) : undefined;

/** As in 2027-03-01T08:00. */
export function dateIn(xml: Xml | undefined, tag: string): string | undefined {
  const text = textIn(xml, tag);
  if (!xml || text === undefined) return undefined;
  const local = text.length === 10 ? `${text}T00:00` : text.slice(0, 16);
  if (/^\d{4}-\d\d-\d\dT\d\d:\d\d$/.test(local) && !Number.isNaN(minuteOf(local))) return local;
  throw xml.child(tag).error(`<${tag}> should be a date and time such as 2027-03-01T08:00:00.`);
}

/** Gives the calendar of a UID, with what it takes from the one that it builds on. */
export function calendarsOf(project: Xml, omissions: Omissions): (uid: string | undefined) => Working | undefined {
  const all = new Map(itemsIn(project, "Calendars", "Calendar").map((xml) => [textIn(xml, "UID"), xml]));
  const read = new Map<string | undefined, Working | undefined>();
  function calendar(uid: string | undefined): Working | undefined {
    const xml = all.get(uid);
    if (!xml || read.has(uid)) return read.get(uid);
    // Two calendars may claim to build on each other.
    read.set(uid, undefined);
    const base = calendar(textIn(xml, "BaseCalendarUID"));
    const days = [...(base ?? STANDARD).days];
    const weekdays = itemsIn(xml, "WeekDays", "WeekDay");
    for (const day of weekdays.filter((each) => textIn(each, "DayType") !== "0"))
      days[(day.child("DayType").integer(1, 7) + 5) % 7] = isSet(day, "DayWorking") ? hoursOf(day) : "";
    // Newer files hold each exception twice, the second time as older programs expect it.
    const listed = itemsIn(xml, "Exceptions", "Exception");
    const exceptions = listed.length > 0 ? listed : weekdays.filter((each) => textIn(each, "DayType") === "0");
    if (itemsIn(xml, "WorkWeeks", "WorkWeek").length > 0)
      omissions.add("working weeks that hold only for a time", textIn(xml, "Name"));
    read.set(uid, { days, base, off: exceptions.flatMap((each) => timeOff(each, omissions)) });
    return read.get(uid);
  }
  return calendar;
}

function hoursOf(day: Xml): string {
  const hours = itemsIn(day, "WorkingTimes", "WorkingTime").map((time) =>
    ["FromTime", "ToTime"].map((tag) => time.child(tag).text().slice(0, 5)),
  );
  return hours.map(([from, to]) => `${from}-${to === "00:00" ? "24:00" : to}`).join(", ") || USUAL_DAY;
}

function timeOff(exception: Xml, omissions: Omissions): TimeOff[] {
  const [from, to] = ["FromDate", "ToDate"].map((tag) =>
    dateIn(exception.optionalChild("TimePeriod"), tag)?.slice(0, 10),
  );
  const reason = textIn(exception, "Name");
  if (!from || !to) return [];
  const isDaily = (numberIn(exception, "Type") ?? 1) === 1 || minuteOf(to) - minuteOf(from) < DAY;
  if (isSet(exception, "DayWorking")) omissions.add("extra working days", reason ?? from);
  else if (!isDaily) omissions.add("days off that recur", reason ?? from);
  else return [{ from, to, reason }];
  return [];
}

/** "Mon 08:00-12:00; Tue 08:00-12:00", with equal days in a row joined. */
export function weekOf({ days }: Working): string {
  const parts = days.flatMap((hours, day) => {
    if (!hours || days[day - 1] === hours) return [];
    const next = days.findIndex((other, at) => at > day && other !== hours);
    const last = (next < 0 ? 7 : next) - 1;
    return `${WEEKDAYS[day]}${last > day ? `-${WEEKDAYS[last]}` : ""} ${hours}`;
  });
  return parts.join("; ");
}

import ical, { escape as escapeText } from "ical-generator";
import { dutiesById } from "../../planner/day/changes.ts";
import { addDays, momentOf } from "../../planner/day/dates.ts";
import type { Handout } from "../../planner/day/declaration.ts";
import { dateOf, figuresOf } from "../../planner/day/display.ts";

/** A later edition has a higher sequence number, so that a calendar takes it in place of the earlier one. */
const sequenceOf = (stamp: Date): number => Math.max(0, Math.floor((stamp.getTime() - Date.UTC(2020, 0)) / 60_000));

/** iCalendar's text has no control characters but the line break. */
const clean = (text: string): string => text.replace(/\r\n?/g, "\n").replace(/[^\P{Cc}\n]/gu, " ");

// The library draws an id for every event before it takes ours, and a page served without TLS lacks that function.
(crypto as { randomUUID?: () => string }).randomUUID ??= () => "";

export const hasEvents = ({ duties }: Handout): boolean => duties.some(({ start }) => start);

/** A handout as an iCalendar file. With a zone its times are in UTC, and without one they are local to any reader. */
export function writeCalendar({ name, id = name, zone, duties }: Handout, title: string, stamp: Date): string {
  const calendar = ical({
    prodId: { company: "Plansmith", product: "Handouts", language: "EN" },
    // The library writes the calendar's name as it is given.
    name: escapeText(clean(`${name}: ${title}`), false),
  });
  for (const [key, { title: summary, start, end = start, place, cells }] of dutiesById(duties)) {
    if (!start || !end) continue;
    const allDay = start.length <= 10;
    const details = figuresOf(cells).flatMap(([heading, { text, link }]) =>
      text ? `${heading}: ${link?.startsWith("http") ? link : text}` : [],
    );
    calendar.createEvent({
      id: `${encodeURIComponent(`${id}/${dateOf(start)}/${key}`.replace(/\p{Cs}/gu, "?"))}@plansmith`,
      stamp,
      sequence: sequenceOf(stamp),
      allDay,
      floating: !zone,
      start: momentOf(start, allDay ? undefined : zone),
      // Whole days end on the morning after.
      end: allDay ? momentOf(addDays(dateOf(end), 1)) : momentOf(end, zone),
      summary: clean(summary),
      location: place ? clean(place) : undefined,
      description: details.length > 0 ? clean(details.join("\n")) : undefined,
    });
  }
  return `${calendar.toString()}\r\n`;
}

import { strFromU8, unzipSync } from "fflate";
import ICAL from "ical.js";
import { expect, test } from "vitest";
import { decodeAny } from "../../formats/decode.ts";
import { hosted } from "../../planner/define.ts";
import { grid } from "../../planner/index.ts";
import conference from "../../test-support/conference.ts";
import onCall from "../../test-support/on-call.ts";
import { writeCalendar } from "./calendar.ts";
import { HandingOut } from "./handing-out.ts";
import { handoutPages } from "./pages.ts";

const planner = hosted(onCall);
const STAMP = new Date("2027-02-20T10:00:00Z");
const HOSTILE = [
  '<img src=x onerror="alert(1)">',
  "=1+1; a, b\\n \r\nEND:VCALENDAR\r\nBEGIN:VEVENT",
  "../../CON",
  `${"é🙂".repeat(60)}`,
];

function filesOf(month: string, names: readonly string[]) {
  const blank = planner.fromJson({ month, zone: "Europe/London", people: names.map((name) => ({ name, hours: 1 })) });
  for (const [at, night] of blank.nights.entries()) night.person = blank.people[at % names.length];
  return new HandingOut(planner, blank, STAMP, "Published");
}

const parsed = (text: string) => new ICAL.Component(ICAL.parse(text));
const eventsIn = (text: string) =>
  parsed(text)
    .getAllSubcomponents("vevent")
    .map((one) => new ICAL.Event(one));

test.each([
  ["2027-03", 1, "2027-03-27T21:00:00Z", "2027-03-28T06:00:00Z"],
  ["2027-10", 4, "2027-10-30T20:00:00Z", "2027-10-31T07:00:00Z"],
])("another parser reads the night on which the clock changes in %s", (month, night, start, end) => {
  const files = filesOf(month, ["Doctor A"]);
  const events = eventsIn(files.calendarOf(files.handouts[0]));
  expect([events[night].startDate, events[night].endDate].map(String)).toEqual([start, end]);
  expect(new Set(events.map(({ uid }) => uid)).size).toBe(6);
});

test("without a zone times stay local, and whole days end the morning after", () => {
  const duties = [
    { title: "Early", start: "2027-03-01T07:00", end: "2027-03-01T15:00" },
    { title: "Leave", start: "2027-03-08", end: "2027-03-14" },
    { title: "Undated" },
  ];
  const events = eventsIn(writeCalendar({ name: "A", duties }, "", STAMP));
  expect(events.map(({ startDate, endDate }) => `${startDate} ${endDate}`)).toEqual([
    "2027-03-01T07:00:00 2027-03-01T15:00:00",
    "2027-03-08 2027-03-15",
  ]);
});

test.each(HOSTILE)("%j stays text in a calendar", (name) => {
  const duties = [{ title: name, place: name, start: "2027-03-01T07:00", cells: { Note: name } }];
  const text = writeCalendar({ name, duties }, name, STAMP);
  const expected = name.replaceAll("\r", "");
  expect(eventsIn(text).map((one) => [one.summary, one.location, one.description])).toEqual([
    [expected, expected, `Note: ${expected}`],
  ]);
  expect(text.match(/^(BEGIN|END):/gm)).toHaveLength(4);
});

test("names stay text in pages, sheets and the names of files", async () => {
  const names = [HOSTILE[0], "=1+1", HOSTILE[2], "a/b", "A:B"];
  const archive = unzipSync(await filesOf("2027-03", names).archive());
  expect(Object.keys(archive).filter((name) => name.endsWith(".ics"))).toEqual([
    "img src=x onerror= alert(1)/img src=x onerror= alert(1).ics",
    "=1+1/=1+1.ics",
    "_CON/_CON.ics",
    "a b/a b.ics",
    "A B (2)/A B (2).ics",
  ]);
  expect(strFromU8(archive["Handouts.html"]) + strFromU8(archive["Summary.html"])).not.toContain("<img");
  const { sheets = [] } = await decodeAny("Plan.xlsx", archive["Plan.xlsx"] as Uint8Array<ArrayBuffer>);
  expect(sheets.find(({ sheet }) => sheet === "By person")?.lines.map(({ entries }) => entries[0])).toEqual([
    "Person",
    ...names,
  ]);
});

test("the workbook starts with the plan as its grid has it", async () => {
  const talks = hosted(conference);
  const plan = talks.generate(0, 0);
  Object.assign(plan.talks[0], { room: plan.rooms[1], slot: plan.slots[2] });
  const views = [grid<typeof plan, "talks", "room", "slot", never>({ of: "talks", rows: "room", columns: "slot" })];
  const bytes = await new HandingOut({ ...talks, views }, plan, STAMP, "").workbook();
  const { sheets = [] } = await decodeAny("Plan.xlsx", bytes as Uint8Array<ArrayBuffer>);
  const rows = sheets[0].lines.slice(1).map(({ entries }) => entries);
  expect(rows).toEqual([["Hall"], ["Studio", undefined, undefined, "Opening"]]);
});

test("only a link that runs no script is a link", () => {
  const figures = {
    Map: { value: "a", link: "https://example.org/?a=1&b=2" },
    Trick: { value: "b", link: "javascript:alert(1)" },
  };
  const [page] = handoutPages([{ name: "A", figures, duties: [] }], { title: "", note: "" });
  expect(page.match(/href="[^"]*"/g)).toEqual(['href="https://example.org/?a=1&#38;b=2"']);
});

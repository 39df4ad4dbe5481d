import { expect, test } from "vitest";
import { hard } from "../../engine/index.ts";
import { hosted } from "../../planner/define.ts";
import { dateTime, definePlanner, many, one, text, timeline, whole } from "../../planner/index.ts";
import { picturesOf } from "../../planner/views/pictures.ts";
import { TimeWords, ticksOf } from "./axis.ts";
import { placeBeside } from "./beside.ts";
import { Layout } from "./layout.ts";
import { Folding, Scale } from "./scale.ts";

const minute = (local) => Date.parse(`2027-03-${local}Z`) / 60_000;

const planner = definePlanner({
  title: "Talks",
  tables: {
    rooms: { name: text().key() },
    slots: { start: dateTime() },
    talks: {
      name: text().key(),
      minutes: whole(),
      after: many(one("talks")),
      room: one("rooms").planned(),
      slot: one("slots").planned(),
    },
  },
  model(model, { rooms, slots }) {
    const talks = model.each(model.entities("talks", { room: { values: rooms }, slot: { values: slots } }));
    model.rule(
      "none",
      talks.penalize(hard(), () => 0),
    );
  },
  views: [
    timeline({
      of: "talks",
      start: "slot.start",
      duration: "minutes",
      rows: "rooms",
      row: "room",
      after: "after",
      capacity: () => 1,
    }),
  ],
});

test("any planner's things become bars, which are stacked where they overlap and add up to a load", () => {
  const plan = planner.fromJson({
    rooms: [{ name: "Hall" }, { name: "Studio" }],
    slots: [{ start: "2027-03-01 09:00" }, { start: "2027-03-01 10:00" }],
    talks: [
      { name: "A", minutes: 90, room: "Hall", slot: "2027-03-01 09:00" },
      { name: "B", minutes: 45, room: "Hall", slot: "2027-03-01 10:00", after: ["A"] },
      { name: "C", minutes: 45, after: ["B"] },
    ],
  });
  const [picture] = picturesOf(hosted(planner), plan);
  const { lines, waiting, arrows } = new Layout(structuredClone(picture));
  expect([picture.axis, picture.rowVariable, [...picture.starts.times]]).toEqual([
    "dates",
    "talks.room",
    [minute("01T09:00"), minute("01T10:00")],
  ]);
  expect([lines.map(({ bars }) => bars), waiting, arrows.length]).toEqual([[[], [0], [1], []], [2], 1]);
  expect(lines[0].load.map(([time, load]) => [time - minute("01T09:00"), load])).toEqual([
    [0, 1],
    [60, 2],
    [90, 1],
    [105, 0],
  ]);
});

test("closed hours fold up, and zooming keeps the time under the pointer", () => {
  const extent = [minute("01T08:00"), minute("02T16:00")];
  const folding = new Folding([[minute("01T16:00"), minute("02T08:00")]]);
  const scale = new Scale(folding, extent, 1000);
  expect(scale.x(minute("02T08:00")) - scale.x(minute("01T16:00"))).toBeLessThan(40);
  const closer = new Scale(folding, scale.moved(extent, 3, 700, 0), 1000);
  expect(closer.timeAt(700)).toBeCloseTo(scale.timeAt(700));
  expect(closer.moved(extent, 0.2, 0, 0)).toBeUndefined();
  const [days, hours] = ticksOf("dates", scale, false).map((ticks) => ticks.map(({ label }) => label));
  expect([days, hours.includes("10:00"), hours.includes("22:00")]).toEqual([["Mon 1 Mar", "Tue 2 Mar"], true, false]);
});

test("a bar that ends at midnight ends on the day before", () => {
  expect(new TimeWords("dates", true).span([minute("01T00:00"), minute("03T00:00")])).toBe("Mon 1 Mar to Tue 2 Mar");
  expect(new TimeWords("dates", false).span([minute("01T08:00"), minute("01T09:30")])).toBe("Mon 1 Mar 08:00 to 09:30");
});

test("a label stands on the nearer side of its bar that arrows leave free", () => {
  const bar = [100, 120];
  expect(placeBeside(bar, 50, [], 300)).toBe(44);
  expect(placeBeside(bar, 50, [[60, 100]], 300)).toBe(126);
  expect(
    placeBeside(
      bar,
      50,
      [
        [90, 90],
        [120, 200],
      ],
      300,
    ),
  ).toBe(34);
  expect(
    placeBeside(
      bar,
      50,
      [
        [40, 100],
        [120, 280],
      ],
      300,
    ),
  ).toBeUndefined();
});

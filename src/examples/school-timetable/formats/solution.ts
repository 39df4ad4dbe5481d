import type { Source } from "../../../formats/source.ts";
import { escapeXml, Xml } from "../../../formats/xml.ts";
import { assigned } from "../../shared/assigned.ts";
import { place } from "../plan.ts";
import type { Lesson, School } from "../school.ts";
import { FetList } from "./fet-file.ts";

export const element = (tag: string, value: string | number | boolean): string =>
  `<${tag}>${escapeXml(String(value))}</${tag}>`;

/** FET's id of each lesson: its code if all have numbers of their own, as in a FET file, and else its position. */
export function idsOf({ lessons }: School): Map<Lesson, string> {
  const codes = new Set(lessons.map(({ course }) => course.code).filter((code) => /^[1-9]\d{0,8}$/.test(code ?? "")));
  return new Map(
    lessons.map((lesson, at) => [lesson, String(codes.size === lessons.length ? lesson.course.code : at + 1)]),
  );
}

/** As FET's own file of activities has it. */
export function writePlan(school: School): string {
  const activities = Array.from(idsOf(school), ([{ start, room }, id]) => {
    const { day, slot } = assigned(start);
    const where = room === school.nowhere ? "" : assigned(room).name;
    const parts = { Id: id, Day: school.dayNames[day], Hour: school.bells[slot], Room: where };
    return `<Activity>${Object.entries(parts)
      .map(([tag, value]) => element(tag, value))
      .join("")}</Activity>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<Activities_Timetable>\n${activities.join("")}</Activities_Timetable>\n`;
}

export function readPlan(given: School, source: Source): School {
  const school = structuredClone(given);
  const root = Xml.parse(source, "Activities_Timetable").only("Activity");
  const waiting = new Map(Array.from(idsOf(school), ([lesson, id]) => [id, lesson]));
  const [days, hours] = [new FetList("day", school.dayNames), new FetList("hour", school.bells)];
  const rooms = new FetList(
    "room",
    school.rooms.map(({ name }) => name),
  );
  for (const lesson of school.lessons) Object.assign(lesson, { start: undefined, room: undefined });
  // FET also lists the inactive activities, without a day.
  for (const xml of root.children().filter((one) => one.optionalChild("Day")?.untrimmed)) {
    const id = String(xml.child("Id").integer());
    const lesson = waiting.get(id);
    if (!lesson)
      throw xml.error(`The problem has no further lesson with the id ${id}. Open the plan with its own problem.`);
    waiting.delete(id);
    const named = xml.optionalChild("Room");
    const name = named?.untrimmed ? rooms.nameOf(named) : undefined;
    const namesakes = school.rooms.filter((one) => one.name === name);
    const room = namesakes.find((one) => lesson.rooms.includes(one)) ?? namesakes[0];
    const refusal = place(school, lesson, days.positionOf(xml.child("Day")), hours.positionOf(xml.child("Hour")), room);
    if (refusal) throw xml.error(refusal);
  }
  const [missing] = waiting;
  if (missing)
    throw root.error(`${missing[1].name}, with the id ${missing[0]}, has no day and hour. Give every lesson one.`);
  return school;
}

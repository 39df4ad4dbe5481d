import { quote } from "../../../formats/message-text.ts";
import type { Source } from "../../../formats/source.ts";
import { Xml } from "../../../formats/xml.ts";
import type { InputData } from "../../../planner/index.ts";
import { sentences } from "../rules.ts";
import type { settings, tables } from "../tables.ts";
import { type Activity, FetList, filled, isOn, nameIn } from "./fet-file.ts";
import { readConstraint } from "./read-constraint.ts";

type Input = InputData<typeof tables, typeof settings>;

/** Reads a file of FET's official mode. What no constraint here can say goes into the table of those not honoured. */
export function readFet([source]: readonly Source[]): Input & { off: string[] } {
  const root = Xml.parse(source, "fet");
  checkMode(root);
  const items = (list: string, tag: string): readonly Xml[] => root.optionalChild(list)?.children(tag) ?? [];
  const listOf = (kind: string, all: readonly Xml[]): FetList =>
    new FetList(
      kind,
      all.map((one) => nameIn(one.child("Name"))),
    );
  const calendar = (kind: "Day" | "Hour"): FetList => {
    const list = root.child(`${kind}s_List`);
    // Older versions list bare names.
    const names = [...list.children("Name"), ...list.children(kind).map((one) => one.child("Name"))];
    const found = new FetList(kind.toLowerCase(), names.map(nameIn));
    if (names.length > 0 && found.names.length === names.length) return found;
    throw list.error(`<${list.tag}> needs at least one ${kind.toLowerCase()}, and no two of one name.`);
  };
  const years = items("Students_List", "Year");
  const sets = years.flatMap((year) => [
    year,
    ...year.children("Group").flatMap((one) => [one, ...one.children("Subgroup")]),
  ]);
  const rooms = items("Rooms_List", "Room");
  const lists = {
    days: calendar("Day"),
    hours: calendar("Hour"),
    teachers: listOf("teacher", items("Teachers_List", "Teacher")),
    classes: listOf("students set", sets),
    rooms: listOf("room", rooms),
  };

  const [activities, inactive] = [new Map<string, Activity>(), new Set<string>()];
  const courses = root
    .child("Activities_List")
    .only("Activity")
    .children()
    .flatMap((xml) => {
      const id = xml.child("Id").integer();
      const code = String(id);
      if (activities.has(code) || inactive.has(code))
        throw xml.error(`There is a second activity ${id}. Renumber one.`);
      if (!isOn(xml, "Active", true)) {
        inactive.add(code);
        return [];
      }
      const teachers = xml.children("Teacher").filter((one) => one.untrimmed);
      const course = {
        code,
        subject: nameIn(xml.child("Subject")),
        classes: xml.children("Students").flatMap((one) => (one.untrimmed ? lists.classes.nameOf(one) : [])),
        tags: xml.children("Activity_Tag").flatMap((one) => (one.untrimmed ? nameIn(one) : [])),
        periods: xml.child("Duration").integer(1, lists.hours.names.length),
      };
      const first = xml.optionalChild("Activity_Group_Id")?.integer() || id;
      activities.set(code, {
        ...course,
        teachers: teachers.map((one) => lists.teachers.nameOf(one)),
        component: id - first + 1,
      });
      const pupils = xml.optionalChild("Number_Of_Students")?.integer();
      return { ...course, teachers: teachers.map((one) => lists.teachers.labelOf(one)), inOnePiece: true, pupils };
    });

  const unknown = new Map<string, number>();
  const skip = (kind: string): [] => {
    unknown.set(kind, (unknown.get(kind) ?? 0) + 1);
    return [];
  };
  for (const room of rooms) if (isOn(room, "Virtual")) skip("Virtual room");
  const constraints = ["Time_Constraints_List", "Space_Constraints_List"]
    .flatMap((list) => root.optionalChild(list)?.children() ?? [])
    .filter((xml) => isOn(xml, "Active", true))
    .flatMap((xml) => readConstraint(xml, { ...lists, activities, inactive }) ?? skip(xml.tag));

  const classes = lists.classes.names.map((name) => ({ name, pupils: 0, parts: [] as string[] }));
  for (const set of sets) {
    const row = classes[lists.classes.positionOf(set.child("Name"))];
    const parts = [...set.children("Group"), ...set.children("Subgroup")];
    row.parts = [...new Set([...row.parts, ...parts.map((part) => lists.classes.labelOf(part.child("Name")))])];
    row.pupils = set.optionalChild("Number_of_Students")?.integer() ?? 0;
  }
  return {
    days: [...lists.days.names],
    bells: [...lists.hours.names],
    roomsByRule: true,
    off: Object.keys(sentences),
    courses,
    teachers: lists.teachers.names.map((name) => ({ name })),
    classes,
    rooms: rooms.map((room) => ({
      name: nameIn(room.child("Name")),
      seats: room.optionalChild("Capacity")?.integer(),
      building: filled(room, "Building") && nameIn(room.child("Building")),
    })),
    constraints,
    unknown: Array.from(unknown, ([kind, count]) => ({ kind, count })),
  };
}

/** Before version 6, each other mode was a program of its own, which marked its files in the version. */
function checkMode(root: Xml): void {
  const version = root.optionalAttribute("version")?.text() ?? "";
  const older = /^[\d.]+-(?!snapshot)([a-z]+)/i.exec(version)?.[1];
  const known = {
    bp: "Block_Planning",
    mathmake: "Terms",
    ma: "Mornings_Afternoons",
    algeria: "Mornings_Afternoons",
    morocco: "Mornings_Afternoons",
  };
  const mode =
    root.optionalChild("Mode")?.text() ??
    (older && (Object.entries(known).find(([mark]) => mark === older)?.[1] ?? older));
  if (!mode || mode === "Official") return;
  throw (root.optionalChild("Mode") ?? root).error(
    `This file is in FET's mode ${quote(mode.replace("_", " "))}, where days and hours mean something else. Only the official mode can be read.`,
  );
}

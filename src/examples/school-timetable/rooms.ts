import type { Pupils } from "./pupils.ts";
import type { Lesson, Prepared, Room } from "./school.ts";
import type { Constraint, Given } from "./tables.ts";
import { maskOf, type Week } from "./week.ts";

/** Gives each lesson the rooms that it can have, and the price of each. */
export function chooseRooms(
  data: Given,
  week: Week,
  pupils: Pupils,
  lessons: readonly Lesson[],
  chosenBy: (constraint: Constraint) => readonly Lesson[],
): Pick<Prepared, "nowhere" | "roomTimes"> {
  const nowhere: Room = { id: "", name: "No room" };
  const asked = new Set(data.courses.flatMap(({ roomType }) => roomType?.toLowerCase() ?? []));
  const classrooms = data.rooms.filter(({ type = "" }) => !asked.has(type.toLowerCase()));
  const constraintsOf = new Map(lessons.map((lesson) => [lesson, [] as Constraint[]]));
  const roomTimes = new Map<string, number[]>();
  for (const constraint of data.constraints.filter(({ weight }) => weight > 0)) {
    const { measure, rooms, weight } = constraint;
    if (measure === "rooms" || measure === "homeRooms")
      for (const lesson of chosenBy(constraint)) constraintsOf.get(lesson)?.push(constraint);
    for (const { id } of measure === "unavailable" ? rooms : []) {
      const price = weight === 100 ? Number.POSITIVE_INFINITY : Math.ceil(weight);
      const before = roomTimes.get(id);
      roomTimes.set(
        id,
        maskOf(week, constraint.times).map((isClosed, at) => (before?.[at] ?? 0) + (isClosed ? price : 0)),
      );
    }
  }
  for (const [lesson, constraints] of constraintsOf) {
    const { roomType, classes, pupils: size = pupils.sizeOf(classes) } = lesson.course;
    const preferred = constraints.filter(({ measure }) => measure === "rooms");
    // A home room gives way to any room that the lesson itself asks for.
    const meets = ({ measure, rooms }: Constraint, room: Room): boolean =>
      rooms.includes(room) || (measure === "homeRooms" && preferred.some((other) => other.rooms.includes(room)));
    const typed = data.rooms.filter(
      ({ type }) => roomType !== undefined && type?.toLowerCase() === roomType.toLowerCase(),
    );
    const named = new Set(constraints.flatMap(({ rooms }) => rooms));
    const plain = data.roomsByRule || classrooms.length === 0 ? [nowhere] : classrooms;
    const open = roomType ? typed : [...new Set([...named, ...plain])];
    const allowed = open.filter((room) => constraints.every((one) => one.weight < 100 || meets(one, room)));
    // Where no room fits, the rule on rooms says so, and the plan can still be shown.
    lesson.rooms.push(...allowed.filter(({ seats = size }) => seats >= size));
    for (const room of lesson.rooms) {
      const price = constraints.reduce((sum, one) => sum + (meets(one, room) ? 0 : Math.ceil(one.weight)), 0);
      if (price > 0) lesson.roomPrices.set(room.id, price);
    }
    const home = classes.length === 1 ? (pupils.homeOf(classes[0]) ?? namedAfter(classes[0], classrooms)) : undefined;
    if (home && lesson.rooms.includes(home)) lesson.home = home;
  }
  return { nowhere, roomTimes };
}

/** Class 7A is at home in "R7A" or "Room 7A", but not in "R17A". */
function namedAfter(name: string, rooms: readonly Room[]): Room | undefined {
  const found = rooms.filter((room) =>
    /^(|r|room|classroom)[\s._-]*$/i.test(room.name.endsWith(name) ? room.name.slice(0, -name.length) : "?"),
  );
  return found.length === 1 ? found[0] : undefined;
}

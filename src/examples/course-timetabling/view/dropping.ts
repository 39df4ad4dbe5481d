import { greatest, least } from "d3-array";
import type { Ref, Snapshot } from "../../../engine/index.ts";
import { trade } from "../../../views/drag/moves.ts";
import type { Drop } from "../../../views/drag/surface.ts";
import { someOf } from "../../../views/words.ts";
import type { Period, Room, Timetable } from "../problem.ts";
import { periodName } from "../words.ts";
import type { Placed } from "./faults.ts";

export const [PERIOD, ROOM] = ["lectures.period", "lectures.room"];

export const placeName = (period: Period, room: Room): string => `${periodName(period)}, in ${room.name}`;

/** A room, a teacher or a curriculum: something with a week of its own. */
export interface Owner {
  readonly name: string;
  readonly note?: string;
  readonly thing?: Ref;
  readonly room?: Room;
  readonly has: (lecture: Pick<Placed, "course"> & Partial<Placed>) => boolean;
}

/** A lecture dropped on a period of someone's week trades places with what is there. */
export function dropLecture(
  { lectures, rooms }: Timetable,
  snapshot: Snapshot,
  placed: readonly Placed[],
  lecture: number,
  period: Period,
  owner: Owner,
): Drop | undefined {
  const then = placed.filter((other) => other.period === period && other.index !== lecture);
  const own: Room | undefined = rooms[snapshot.values[ROOM][lecture]];
  const stays = snapshot.values[PERIOD][lecture] === period.index && owner.has({ ...lectures[lecture], room: own });
  const others = stays ? [] : then.filter(owner.has);
  const free = rooms.filter((room) => !then.some((other) => other.room === room));
  const room =
    owner.room ??
    others[0]?.room ??
    (own && (stays || free.includes(own))
      ? own
      : (roomFor(free, lectures[lecture].course.students) ?? own ?? rooms[0]));
  if (!room) return undefined;
  const names = someOf(others.map(({ course }) => course.name));
  return {
    words: `To ${placeName(period, room)}${names && `, trading places with ${names}`}`,
    placements: trade(
      snapshot,
      lecture,
      { [PERIOD]: period.index, [ROOM]: rooms.indexOf(room) },
      others.map(({ index }) => index),
    ),
  };
}

/** The smallest that seats everyone, or else the largest. */
const roomFor = (rooms: readonly Room[], students: number): Room | undefined =>
  least(
    rooms.filter(({ seats }) => seats >= students),
    ({ seats }) => seats,
  ) ?? greatest(rooms, ({ seats }) => seats);

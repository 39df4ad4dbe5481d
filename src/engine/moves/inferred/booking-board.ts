import { upTo } from "../../arrays.ts";
import type { Move } from "../../builder/move.ts";
import type { Booking, Timetable } from "../structure/timetable.ts";

/** More clashes than any placement has. */
export const BLOCKED = 1 << 20;

/**
 * Who has booked each cell of a timetable. A chain of changes is tried here, where that costs a few reads of arrays,
 * and only a finished chain is priced by the rules.
 */
export class BookingBoard {
  /** By entity. The time is -1 while it is lifted. */
  readonly times: Int32Array;
  readonly places: Int32Array;
  /** The entities that the chain has lifted, in order. */
  readonly lifted: number[] = [];
  /** The clashes that the chain has added, less those that it has ended. */
  added = 0;
  /** Those in the way of the last placement that `findRivals` looked at. */
  readonly rivals: number[] = [];
  /** The place that goes with the last answer of `cost`. */
  bestPlace = 0;
  private readonly holders: number[][];
  private readonly inChain: Uint8Array;
  private readonly fixed: Uint8Array;
  private readonly seenAt: Int32Array;
  private look = 0;
  private readonly placeChoices: Int32Array[];

  constructor(
    private readonly move: Move,
    readonly timetable: Timetable,
  ) {
    const { time, place, cells } = timetable;
    const { size } = time.entities;
    this.times = new Int32Array(size).fill(-1);
    this.places = new Int32Array(size);
    this.holders = Array.from({ length: cells }, () => []);
    this.inChain = new Uint8Array(size);
    this.fixed = time.pinned;
    this.seenAt = new Int32Array(size);
    const every = upTo(place?.size ?? 1);
    this.placeChoices = Array.from(this.times, (_, entity) =>
      place?.pinned[entity] ? Int32Array.of(place.values[entity]) : (place?.choices(entity) ?? every),
    );
    const follow = (entity: number): void => {
      if (this.times[entity] >= 0) this.unbook(entity);
      const where = place ? place.values[entity] : 0;
      if (time.values[entity] >= 0 && where >= 0) this.book(entity, time.values[entity], where);
    };
    for (const variable of place ? [time, place] : [time]) move.follow(variable, follow);
  }

  isInChain(entity: number): boolean {
    return this.inChain[entity] === 1;
  }

  /** Takes an entity off the board. */
  lift(entity: number): void {
    this.added -= this.clashesOf(entity);
    this.unbook(entity);
    this.inChain[entity] = 1;
    this.lifted.push(entity);
  }

  put(entity: number, time: number, place: number): void {
    this.book(entity, time, place);
    this.added += this.clashesOf(entity);
  }

  /** How many are in the way of a lifted entity at that time, in the best of its places. It may give up beyond `most`. */
  cost(entity: number, time: number, most: number): number {
    const { rivals, timetable } = this;
    this.look++;
    rivals.length = 0;
    if (!this.meetAt(entity, time, most)) return BLOCKED;
    const choices = this.placeChoices[entity];
    const before = rivals.length;
    let least = BLOCKED;
    // Its own place comes first, and the others from a random one on.
    const own = this.places[entity];
    const first = choices.length > 1 ? this.move.random.below(choices.length) : 0;
    for (let at = choices.length > 1 ? -1 : 0; at < choices.length && least > before; at++) {
      const place = at < 0 ? own : choices[(first + at) % choices.length];
      if (timetable.isClosed(entity, time, place)) continue;
      const isOpen = this.meetIn(entity, time, place);
      if (isOpen && rivals.length < least) [least, this.bestPlace] = [rivals.length, place];
      while (rivals.length > before) this.seenAt[rivals.pop() as number] = 0;
    }
    return least;
  }

  /** Lists the `rivals` of a placement, and says whether all of them can be lifted. */
  findRivals(entity: number, time: number, place: number): boolean {
    this.look++;
    this.rivals.length = 0;
    return this.meetAt(entity, time, BLOCKED) && this.meetIn(entity, time, place);
  }

  /** Ends the chain. If it is to be kept, its changes go into the move. The board shows the working plan again. */
  finish(keep: boolean): void {
    const { move, lifted, times, places } = this;
    const { time, place } = this.timetable;
    for (const entity of lifted) {
      if (keep && times[entity] !== time.values[entity]) move.set(time, entity, times[entity]);
      if (keep && place && places[entity] !== place.values[entity]) move.set(place, entity, places[entity]);
      if (times[entity] >= 0) this.unbook(entity);
      this.book(entity, time.values[entity], place ? place.values[entity] : 0);
      this.inChain[entity] = 0;
    }
    lifted.length = 0;
    this.added = 0;
  }

  private meet(other: number): boolean {
    if (this.seenAt[other] === this.look) return true;
    this.seenAt[other] = this.look;
    this.rivals.push(other);
    return this.inChain[other] === 0 && this.fixed[other] === 0;
  }

  private meetAll(cell: number): boolean {
    const holders = this.holders[cell];
    for (let at = 0; at < holders.length; at++) if (!this.meet(holders[at])) return false;
    return true;
  }

  /** Meets those that are in the way whatever the place. */
  private meetAt(entity: number, time: number, most: number): boolean {
    const { rivals, times, timetable } = this;
    for (const { byTime, byPlace } of timetable.bookings[entity]) {
      if (!byPlace && byTime[time] >= 0 && (!this.meetAll(byTime[time]) || rivals.length > most)) return false;
    }
    for (const link of timetable.links[entity]) {
      const there = times[link.other];
      if (there >= 0 && link.isBroken(time, there) && !this.meet(link.other)) return false;
    }
    return true;
  }

  private meetIn(entity: number, time: number, place: number): boolean {
    for (const { byTime, byPlace } of this.timetable.bookings[entity]) {
      if (byPlace && byPlace[place] >= 0 && byTime[time] >= 0 && !this.meetAll(byTime[time] + byPlace[place]))
        return false;
    }
    return true;
  }

  private clashesOf(entity: number): number {
    const { times, timetable } = this;
    const [time, place] = [times[entity], this.places[entity]];
    let clashes = timetable.isClosed(entity, time, place) ? 1 : 0;
    for (const booking of timetable.bookings[entity]) {
      const cell = cellOf(booking, time, place);
      if (cell >= 0 && this.holders[cell].length > 1) clashes++;
    }
    for (const link of timetable.links[entity])
      if (times[link.other] >= 0 && link.isBroken(time, times[link.other])) clashes++;
    return clashes;
  }

  private book(entity: number, time: number, place: number): void {
    this.times[entity] = time;
    this.places[entity] = place;
    for (const booking of this.timetable.bookings[entity]) {
      const cell = cellOf(booking, time, place);
      if (cell >= 0) this.holders[cell].push(entity);
    }
  }

  private unbook(entity: number): void {
    for (const booking of this.timetable.bookings[entity]) {
      const cell = cellOf(booking, this.times[entity], this.places[entity]);
      if (cell < 0) continue;
      const holders = this.holders[cell];
      holders[holders.indexOf(entity)] = holders[holders.length - 1];
      holders.pop();
    }
    this.times[entity] = -1;
  }
}

function cellOf({ byTime, byPlace }: Booking, time: number, place: number): number {
  const shift = byPlace ? byPlace[place] : 0;
  return shift < 0 || byTime[time] < 0 ? -1 : byTime[time] + shift;
}

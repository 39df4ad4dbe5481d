import { upTo } from "../../arrays.ts";
import type { Move } from "../../builder/move.ts";
import { isBroken, type Timetable } from "../structure/timetable.ts";

/** More than any placement costs. */
export const BLOCKED = 1 << 29;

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
  readonly rivals: Int32Array;
  rivalCount = 0;
  /** By entity: what it costs to push it aside. Those that are hard to place grow heavy. */
  readonly weights: Int32Array;
  private rivalWeight = 0;
  /** The place that goes with the last answer of `cost`. */
  bestPlace = 0;
  // An entity's bookings are numbered from its start. Those from its middle on depend on its place.
  private readonly starts: Int32Array;
  private readonly middles: Int32Array;
  private readonly owners: Int32Array;
  private readonly byTime: Int32Array;
  private readonly byPlace: (Int32Array | undefined)[];
  // Each cell has a linked list of its bookings, which ends in -1.
  private readonly heads: Int32Array;
  private readonly nexts: Int32Array;
  /** By entity: it is pinned, or the chain has lifted it. */
  private readonly fixed: Uint8Array;
  private readonly isLifted: Uint8Array;
  private readonly seenAt: Float64Array;
  private look = 0;
  private readonly placeChoices: Int32Array[];
  private readonly width: number;

  constructor(
    private readonly move: Move,
    private readonly timetable: Timetable,
  ) {
    const { time, place, cells } = timetable;
    const { size } = time.entities;
    const sorted = timetable.bookings.map((own) => own.toSorted((a, b) => Number(!!a.byPlace) - Number(!!b.byPlace)));
    const all = sorted.flat();
    this.width = time.size;
    this.starts = new Int32Array(size + 1);
    for (const [entity, { length }] of sorted.entries()) this.starts[entity + 1] = this.starts[entity] + length;
    this.middles = Int32Array.from(sorted, (own, at) => this.starts[at] + own.filter((one) => !one.byPlace).length);
    this.owners = Int32Array.from(sorted.flatMap((own, entity) => own.map(() => entity)));
    this.byTime = new Int32Array(all.length * time.size);
    for (const [at, { byTime }] of all.entries()) this.byTime.set(byTime, at * time.size);
    this.byPlace = all.map(({ byPlace }) => byPlace);
    this.heads = new Int32Array(cells).fill(-1);
    this.nexts = new Int32Array(all.length);
    this.times = new Int32Array(size).fill(-1);
    this.places = new Int32Array(size);
    this.rivals = new Int32Array(size);
    this.fixed = time.pinned.slice();
    this.isLifted = new Uint8Array(size);
    this.weights = new Int32Array(size).fill(1);
    this.seenAt = new Float64Array(size);
    const every = upTo(place?.size ?? 1);
    this.placeChoices = Array.from(this.times, (_, entity) =>
      place?.pinned[entity] ? Int32Array.of(place.values[entity]) : (place?.choices(entity) ?? every),
    );
    const follow = (entity: number): void => {
      const where = place ? place.values[entity] : 0;
      if (this.times[entity] >= 0) this.unbook(entity);
      if (time.values[entity] >= 0 && where >= 0) this.book(entity, time.values[entity], where);
    };
    for (const variable of place ? [time, place] : [time]) move.follow(variable, follow);
  }

  /** Takes an entity off the board. With `again`, the chain may lift it once more after it is put back. */
  lift(entity: number, again = false): void {
    this.added -= this.clashesOf(entity);
    this.unbook(entity);
    if (!again) this.fixed[entity] = 1;
    if (this.isLifted[entity] === 0) this.lifted.push(entity);
    this.isLifted[entity] = 1;
  }

  put(entity: number, time: number, place: number): void {
    this.book(entity, time, place);
    this.added += this.clashesOf(entity);
  }

  /** The weight of those in the way of a lifted entity at that time, in the best of its places. It may give up beyond `most`. */
  cost(entity: number, time: number, most: number): number {
    if (!this.meetAt(entity, time, most)) return BLOCKED;
    const choices = this.placeChoices[entity];
    const closed = this.timetable.closed[entity];
    const before = this.rivalCount;
    const weight = this.rivalWeight;
    let least = BLOCKED;
    // Its own place comes first, and the others from a random one on.
    let first = 0;
    for (let at = -1; at < (choices.length > 1 ? choices.length : 0) && least > weight; at++) {
      if (at === 0) first = this.move.random.below(choices.length);
      const place = at < 0 ? this.places[entity] : choices[(first + at) % choices.length];
      if (closed.at(place * this.width + time)) continue;
      if (this.meetIn(entity, time, place) && this.rivalWeight < least) {
        least = this.rivalWeight;
        this.bestPlace = place;
      }
      while (this.rivalCount > before) this.seenAt[this.rivals[--this.rivalCount]] = 0;
      this.rivalWeight = weight;
    }
    return least;
  }

  /** Lists the `rivals` of a placement whose cost was not `BLOCKED`. */
  findRivals(entity: number, time: number, place: number): void {
    this.meetAt(entity, time, BLOCKED);
    this.meetIn(entity, time, place);
  }

  /** Ends the chain. If it is to be kept, its changes go into the move. The board shows the working plan again. */
  finish(keep: boolean): void {
    const { move, lifted, times, places } = this;
    const { time, place } = this.timetable;
    for (let entity = lifted.pop(); entity !== undefined; entity = lifted.pop()) {
      if (keep && times[entity] !== time.values[entity]) move.set(time, entity, times[entity]);
      if (keep && place && places[entity] !== place.values[entity]) move.set(place, entity, places[entity]);
      if (times[entity] >= 0) this.unbook(entity);
      this.book(entity, time.values[entity], place ? place.values[entity] : 0);
      this.fixed[entity] = 0;
      this.isLifted[entity] = 0;
    }
    this.added = 0;
  }

  /** False if the other cannot be lifted. */
  private meet(other: number): boolean {
    if (this.seenAt[other] === this.look) return true;
    this.seenAt[other] = this.look;
    this.rivals[this.rivalCount++] = other;
    this.rivalWeight += this.weights[other];
    return this.fixed[other] === 0;
  }

  /** Meets those that are in the way whatever the place. */
  private meetAt(entity: number, time: number, most: number): boolean {
    const { byTime, heads, nexts, owners, width, times } = this;
    this.look++;
    this.rivalCount = 0;
    this.rivalWeight = 0;
    for (let booking = this.starts[entity], end = this.middles[entity]; booking < end; booking++) {
      const cell = byTime[booking * width + time];
      for (let held = cell < 0 ? -1 : heads[cell]; held >= 0; held = nexts[held])
        if (!this.meet(owners[held]) || this.rivalWeight > most) return false;
    }
    const links = this.timetable.links[entity];
    for (let at = 0; at < links.length; at++) {
      const there = times[links[at].other];
      if (there >= 0 && isBroken(links[at], time, there) && !this.meet(links[at].other)) return false;
    }
    return true;
  }

  private meetIn(entity: number, time: number, place: number): boolean {
    for (let booking = this.middles[entity]; booking < this.starts[entity + 1]; booking++) {
      const cell = this.cellOf(booking, time, place);
      for (let held = cell < 0 ? -1 : this.heads[cell]; held >= 0; held = this.nexts[held])
        if (!this.meet(this.owners[held])) return false;
    }
    return true;
  }

  private cellOf(booking: number, time: number, place: number): number {
    const cell = this.byTime[booking * this.width + time];
    const byPlace = this.byPlace[booking];
    const shift = byPlace === undefined ? 0 : byPlace[place];
    return cell < 0 || shift < 0 ? -1 : cell + shift;
  }

  /** Of an entity that is on the board. */
  clashesOf(entity: number): number {
    const { times, timetable } = this;
    const time = times[entity];
    const place = this.places[entity];
    let clashes = timetable.closed[entity].at(place * this.width + time) ? 1 : 0;
    for (let booking = this.starts[entity]; booking < this.starts[entity + 1]; booking++) {
      const cell = this.cellOf(booking, time, place);
      if (cell >= 0 && this.nexts[this.heads[cell]] >= 0) clashes++;
    }
    const links = timetable.links[entity];
    for (let at = 0; at < links.length; at++)
      if (times[links[at].other] >= 0 && isBroken(links[at], time, times[links[at].other])) clashes++;
    return clashes;
  }

  private book(entity: number, time: number, place: number): void {
    this.times[entity] = time;
    this.places[entity] = place;
    for (let booking = this.starts[entity]; booking < this.starts[entity + 1]; booking++) {
      const cell = this.cellOf(booking, time, place);
      if (cell < 0) continue;
      this.nexts[booking] = this.heads[cell];
      this.heads[cell] = booking;
    }
  }

  private unbook(entity: number): void {
    const { heads, nexts } = this;
    for (let booking = this.starts[entity]; booking < this.starts[entity + 1]; booking++) {
      const cell = this.cellOf(booking, this.times[entity], this.places[entity]);
      if (cell < 0) continue;
      let before = heads[cell];
      if (before === booking) heads[cell] = nexts[booking];
      else {
        while (nexts[before] !== booking) before = nexts[before];
        nexts[before] = nexts[booking];
      }
    }
    this.times[entity] = -1;
  }
}

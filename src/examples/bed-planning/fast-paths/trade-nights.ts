import type { Draw, Move, Variable } from "../../../engine/index.ts";
import type { Hospital } from "../problem.ts";
import { STRICT_MIXING_PRICE } from "../rules.ts";
import { linksOf } from "../stays.ts";
import { Genders } from "./genders.ts";
import { Preferences } from "./preferences.ts";

/** Trading within a room is free, and makes other trades possible. */
const SAME_ROOM = 0.05;
/** The chance of giving up each time that a run of nights has to grow. Long runs are slow and seldom pass. */
const GIVING_UP = 0.08;

/**
 * Two beds trade a run of nights, grown from one stay until it cuts none. Unlike the engine's block swap, it aims at
 * rooms that suit the patient, and drops most trades on its own estimate before they are scored.
 */
export function tradeNights(move: Move, hospital: Hospital, bed: Variable): Draw {
  const { horizon, strict, rooms, beds, stays } = hospital;
  const { random } = move;
  const bedOf = bed.values;
  const preferences = new Preferences(move, hospital);
  const genders = new Genders(hospital);
  const mixingPrice = move.weight("mixed-gender") * (strict ? STRICT_MIXING_PRICE : 1);
  const transferPrice = move.weight("transfer");
  const roomOf = Int32Array.from(beds, ({ room }) => room.index);
  const capacities = Int32Array.from(rooms, ({ capacity }) => capacity);
  const firstBeds = new Int32Array(rooms.length);
  for (let at = beds.length - 1; at >= 0; at--) firstBeds[roomOf[at]] = at;
  const starts = Int32Array.from(stays, ({ start }) => start);
  const ends = Int32Array.from(stays, ({ end }) => end);
  const linked = linksOf(hospital);
  /** By bed and night: who is there, or -1. Of those who share a bed it knows one, which only makes for poorer trades. */
  const sleeper = new Int32Array(beds.length * horizon).fill(-1);
  const traded = new Int32Array(2 * horizon);
  let count = 0;

  function enter(stay: number, place: number): void {
    for (let night = starts[stay]; night < ends[stay]; night++) sleeper[place * horizon + night] = stay;
  }

  move.follow(bed, (stay, from, to) => {
    if (from >= 0) {
      genders.count(stay, roomOf[from], -1);
      for (let cell = from * horizon + starts[stay]; cell < from * horizon + ends[stay]; cell++) {
        if (sleeper[cell] === stay) sleeper[cell] = -1;
      }
    }
    if (to < 0) return;
    genders.count(stay, roomOf[to], 1);
    enter(stay, to);
  });

  function drawBed(stay: number): number {
    // A transfer is undone by joining the treatment before or after.
    const neighbour = linked[stay] === 1 ? stay - 1 : linked[stay + 1] === 1 ? stay + 1 : stay;
    if (bedOf[neighbour] !== bedOf[stay] && random.below(4) === 0) return bedOf[neighbour];
    const room = random.next() < SAME_ROOM ? roomOf[bedOf[stay]] : preferences.drawRoom(stay);
    return capacities[room] === 0 ? -1 : firstBeds[room] + random.below(capacities[room]);
  }

  /** The first night of whoever is in the bed that night, or with `together`, of their treatments there. */
  function startAt(place: number, night: number, together: boolean): number {
    let stay = sleeper[place * horizon + night];
    if (stay < 0) return night;
    while (together && linked[stay] === 1 && bedOf[stay - 1] === place) stay--;
    return starts[stay];
  }

  function endAt(place: number, night: number, together: boolean): number {
    let stay = sleeper[place * horizon + night];
    if (stay < 0) return night + 1;
    while (together && linked[stay + 1] === 1 && bedOf[stay + 1] === place) stay++;
    return ends[stay];
  }

  /** Lists a bed's stays in the run, and returns the least that they add to the loss in the other bed, mixing apart. */
  function gather(from: number, to: number, start: number, end: number): number {
    let loss = 0;
    for (let night = start; night < end; night++) {
      const stay = sleeper[from * horizon + night];
      if (stay < 0) continue;
      traded[count++] = stay;
      night = ends[stay] - 1;
      loss += preferences.loss(stay, roomOf[to]) - preferences.loss(stay, roomOf[from]);
      if (linked[stay] === 1 && bedOf[stay - 1] !== from) loss -= transferPrice;
      if (linked[stay + 1] === 1 && bedOf[stay + 1] !== from) loss -= transferPrice;
    }
    return loss;
  }

  /** Counts the listed stays over to the other room, or with a negative sign back again. */
  function changeInMixing(bothRooms: number, sign: number): number {
    let change = 0;
    for (let at = 0; at < count; at++) {
      const from = roomOf[bedOf[traded[at]]];
      change += genders.count(traded[at], from, -sign) + genders.count(traded[at], bothRooms - from, sign);
    }
    return change;
  }

  return () => {
    if (stays.length === 0) return false;
    const stay = random.below(stays.length);
    const a = bedOf[stay];
    const b = a < 0 ? -1 : drawBed(stay);
    if (b < 0 || a === b) return false;
    if (sleeper[a * horizon + starts[stay]] !== stay) enter(stay, a);
    const together = random.below(8) > 0;
    let start = starts[stay];
    let end = ends[stay];
    for (;;) {
      const earlier = Math.min(startAt(a, start, together), startAt(b, start, together));
      const later = Math.max(endAt(a, end - 1, together), endAt(b, end - 1, together));
      if (earlier === start && later === end) break;
      if (random.next() < GIVING_UP) return false;
      start = earlier;
      end = later;
    }
    count = 0;
    const loss = gather(a, b, start, end) + gather(b, a, start, end);
    if (roomOf[a] !== roomOf[b]) {
      if (loss - mixingPrice * (genders.mixed[roomOf[a]] + genders.mixed[roomOf[b]]) > move.limit)
        return move.abandon();
      const change = changeInMixing(roomOf[a] + roomOf[b], 1);
      changeInMixing(roomOf[a] + roomOf[b], -1);
      if (loss + mixingPrice * change > move.limit) return move.abandon();
    }
    for (let at = 0; at < count; at++) move.set(bed, traded[at], a + b - bedOf[traded[at]]);
    return true;
  };
}

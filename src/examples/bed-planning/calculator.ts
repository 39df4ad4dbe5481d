import type { Calculator, Ledger, Variable } from "../../engine/index.ts";
import type { Hospital } from "./problem.ts";
import { mixing } from "./rules.ts";
import { Suitability } from "./suitability.ts";

export function createCalculator(ledger: Ledger, hospital: Hospital, { values: bedOf }: Variable): Calculator {
  const { horizon, strict, rooms, beds, stays } = hospital;
  const suitability = new Suitability(ledger, hospital);
  const conflicts = ledger.account("bed-conflict", beds.length);
  const mixed = ledger.account("mixed-gender", rooms.length);
  const transfers = ledger.account("transfer");
  const roomOf = Int32Array.from(beds, ({ room }) => room.index);
  const oneGender = Uint8Array.from(rooms, ({ policy }) => Number(policy === "D"));
  const starts = Int32Array.from(stays, ({ start }) => start);
  const ends = Int32Array.from(stays, ({ end }) => end);
  const genders = Uint8Array.from(stays, ({ patient }) => Number(patient.gender === "M"));
  /** 1 where a change of place after the stay before can cost. It has one more item, for the last stay's sake. */
  const linked = new Uint8Array(stays.length + 1);
  for (const [at, stay] of stays.entries()) {
    linked[at] = Number(strict ? stay.resumes : stay.patient === stays[at - 1]?.patient);
  }
  /** Patients by bed and night, and by room, night and gender. */
  const sleepers = new Int32Array(beds.length * horizon);
  const present = new Int32Array(rooms.length * horizon * 2);
  /** The penalties that stand. */
  const conflictsIn = new Int32Array(beds.length);
  const mixedIn = new Int32Array(rooms.length);

  /** Counts a stay into a room or out of it, and returns the change in mixing. */
  function mix(stay: number, room: number, sign: number): number {
    if (oneGender[room] === 0) return 0;
    let change = 0;
    for (let night = starts[stay]; night < ends[stay]; night++) {
      const cell = (room * horizon + night) * 2 + genders[stay];
      const own = present[cell];
      const other = present[cell ^ 1];
      present[cell] = own + sign;
      if (other > 0) change += mixing(own + sign, other, strict) - mixing(own, other, strict);
    }
    return change;
  }

  const apart = (a: number, b: number): number =>
    Number(a >= 0 && b >= 0 && (strict ? a !== b : roomOf[a] !== roomOf[b]));
  const transferBefore = (stay: number): number => (linked[stay] === 1 ? apart(bedOf[stay - 1], bedOf[stay]) : 0);

  function occupy(stay: number, sign: number): void {
    const bed = bedOf[stay];
    if (bed < 0) return;
    const room = roomOf[bed];
    let shared = 0;
    for (let cell = bed * horizon + starts[stay]; cell < bed * horizon + ends[stay]; cell++) {
      shared += sign > 0 ? sleepers[cell]++ : --sleepers[cell];
    }
    conflicts.post(sign * shared, bed);
    conflictsIn[bed] += sign * shared;
    const change = mix(stay, room, sign);
    mixed.post(change, room);
    mixedIn[room] += change;
    suitability.post(stay, room, sign);
  }

  function count(stay: number, sign: number): void {
    occupy(stay, sign);
    transfers.post(sign * (transferBefore(stay) + transferBefore(stay + 1)));
  }

  function sharing(stay: number, bed: number): number {
    let others = 0;
    for (let night = starts[stay]; night < ends[stay]; night++) others += sleepers[bed * horizon + night];
    return others;
  }

  /** What trading the rooms would do to mixing. It leaves the counts as they were. */
  function mixingLoss(size: number, entities: Int32Array, values: Int32Array): number {
    let loss = 0;
    for (let sign = 1; sign >= -1; sign -= 2) {
      for (let at = 0; at < size; at++) {
        const from = roomOf[bedOf[entities[at]]];
        const to = roomOf[values[at]];
        const left = mix(entities[at], from, -sign);
        const entered = mix(entities[at], to, sign);
        if (sign > 0) loss += left * mixed.price(from) + entered * mixed.price(to);
      }
    }
    return loss;
  }

  return {
    reset() {
      for (const counts of [sleepers, present, conflictsIn, mixedIn]) counts.fill(0);
      for (let stay = 0; stay < stays.length; stay++) {
        occupy(stay, 1);
        transfers.post(transferBefore(stay));
      }
    },
    before: (stay) => count(stay, -1),
    after: (stay) => count(stay, 1),
    // Most moves fail on how the rooms suit the patients, and most others on gender. The rest are priced by making them.
    preview(move) {
      const { size, entities, values, limit } = move;
      let least = ledger.loss;
      if (size === 1 && values[0] >= 0) least += sharing(entities[0], values[0]) * conflicts.price(values[0]);
      let unmixed = 0;
      let placed = true;
      for (let at = 0; at < size; at++) {
        const stay = entities[at];
        const from = bedOf[stay];
        if (values[at] >= 0) least += suitability.loss(stay, roomOf[values[at]]);
        placed &&= from >= 0 && values[at] >= 0;
        if (from < 0) continue;
        const room = roomOf[from];
        least -= suitability.loss(stay, room);
        if (conflictsIn[from] > 0) least -= conflictsIn[from] * conflicts.price(from);
        if (mixedIn[room] > 0) unmixed += mixedIn[room] * mixed.price(room);
        if (linked[stay] + linked[stay + 1] > 0) {
          least -= (transferBefore(stay) + transferBefore(stay + 1)) * transfers.price();
        }
      }
      const hopeless = least - unmixed > limit || (placed && least + mixingLoss(size, entities, values) > limit);
      return hopeless && move.abandon();
    },
    inConflict(stay) {
      const bed = bedOf[stay];
      if (bed < 0) return false;
      const room = roomOf[bed];
      for (let night = starts[stay]; night < ends[stay]; night++) {
        if (sleepers[bed * horizon + night] > 1) return true;
        if (strict && present[(room * horizon + night) * 2 + 1 - genders[stay]] > 0) return true;
      }
      return strict && (suitability.breaches(stay, room) || transferBefore(stay) + transferBefore(stay + 1) > 0);
    },
  };
}

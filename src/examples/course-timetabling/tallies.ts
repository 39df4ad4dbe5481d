import type { Account, Ledger } from "../../engine/index.ts";
import { Compactness } from "./compactness.ts";
import type { Numbering } from "./numbering.ts";
import type { Timetable } from "./problem.ts";

const PAIR_CELLS = 2 ** 15;

const lowestOf = (word: number, bits: number): number => (word << 5) + 31 - Math.clz32(bits & -bits);

/** Counters over the lectures that are held, from which each rule's change follows without a scan. */
export class Tallies {
  readonly conflicts: Account;
  readonly availability: Account;
  readonly occupancy: Account;
  readonly capacity: Account;
  readonly workingDays: Account;
  readonly compactness: Account;
  readonly stability: Account;
  readonly periods: number;
  readonly rooms: number;
  readonly days: number;
  /** How many 32-bit words hold a bit for each course. */
  readonly words: number;
  readonly dayOf: Int32Array;
  readonly minimumDays: Int32Array;
  /** By course and period. */
  readonly unavailable: Uint8Array;
  /** By course: a bit for each course that it conflicts with. */
  readonly rivals: Int32Array;
  /** By period: a bit for each course held in it. */
  readonly running: Int32Array;
  /** Lectures by period and room, by course and day, and by course and room. */
  readonly inRoom: Int32Array;
  readonly onDay: Int32Array;
  readonly ofRoom: Int32Array;
  readonly daysUsed: Int32Array;
  /** By course: how many conflicts it is in. */
  readonly clashes: Int32Array;
  readonly alone: Compactness;
  private readonly roomsUsed: Int32Array;
  private readonly courses: number;

  constructor(
    ledger: Ledger,
    timetable: Timetable,
    private readonly numbers: Numbering,
  ) {
    const { courses, days } = timetable;
    const [periods, rooms] = [timetable.periods.length, timetable.rooms.length];
    this.conflicts = ledger.account("conflicts", Math.min(PAIR_CELLS, courses.length ** 2));
    this.availability = ledger.account("availability");
    this.occupancy = ledger.account("room-occupancy", periods * rooms);
    this.capacity = ledger.account("room-capacity");
    this.workingDays = ledger.account("minimum-working-days");
    this.compactness = ledger.account("curriculum-compactness");
    this.stability = ledger.account("room-stability");
    this.periods = periods;
    this.rooms = rooms;
    this.days = days;
    this.courses = courses.length;
    this.words = (courses.length + 31) >> 5;
    this.dayOf = Int32Array.from(timetable.periods, ({ day }) => day);
    this.minimumDays = Int32Array.from(courses, ({ minimumDays }) => minimumDays);
    this.unavailable = Uint8Array.from(
      courses.flatMap(({ available }) => available),
      (available) => Number(!available),
    );
    this.rivals = new Int32Array(courses.length * this.words);
    for (const [course, rivals] of numbers.rivalsOf.entries())
      for (const rival of rivals) this.rivals[course * this.words + (rival >> 5)] |= 1 << rival;
    this.running = new Int32Array(periods * this.words);
    this.inRoom = new Int32Array(periods * rooms);
    this.onDay = new Int32Array(courses.length * days);
    this.ofRoom = new Int32Array(courses.length * rooms);
    this.daysUsed = new Int32Array(courses.length);
    this.clashes = new Int32Array(courses.length);
    this.roomsUsed = new Int32Array(courses.length);
    this.alone = new Compactness(timetable);
  }

  clear(): void {
    const { running, inRoom, onDay, ofRoom, daysUsed, clashes, roomsUsed } = this;
    for (const counters of [running, inRoom, onDay, ofRoom, daysUsed, clashes, roomsUsed]) counters.fill(0);
    this.alone.clear();
  }

  /** A course starts (1) or stops (-1) being held in a period. */
  holdPeriod(course: number, period: number, sign: number): void {
    const { words, running, rivals, onDay, daysUsed } = this;
    running[period * words + (course >> 5)] ^= 1 << course;
    for (let word = 0; word < words; word++) {
      for (let bits = running[period * words + word] & rivals[course * words + word]; bits !== 0; bits &= bits - 1) {
        const rival = lowestOf(word, bits);
        this.conflicts.post(sign, this.pairCell(course, rival));
        this.clashes[course] += sign;
        this.clashes[rival] += sign;
      }
    }
    if (this.unavailable[course * this.periods + period] === 1) this.availability.post(sign);
    const day = this.dayOf[period];
    onDay[course * this.days + day] += sign;
    if (onDay[course * this.days + day] === (sign > 0 ? 1 : 0)) {
      const before = this.daysShort(course, daysUsed[course]);
      daysUsed[course] += sign;
      this.workingDays.post(this.daysShort(course, daysUsed[course]) - before);
    }
    this.compactness.post(this.alone.hold(course, period, sign));
  }

  holdRoom(course: number, period: number, room: number, sign: number): void {
    const place = period * this.rooms + room;
    const edge = sign > 0 ? 1 : 0;
    this.inRoom[place] += sign;
    if (this.inRoom[place] > edge) this.occupancy.post(sign, place);
    const standing = this.standing(course, room);
    if (standing > 0) this.capacity.post(sign * standing);
    this.ofRoom[course * this.rooms + room] += sign;
    if (this.ofRoom[course * this.rooms + room] !== edge) return;
    this.roomsUsed[course] += sign;
    if (this.roomsUsed[course] > edge) this.stability.post(sign);
  }

  /** What the course's conflicts in a period cost at today's prices. */
  conflictPrice(course: number, period: number): number {
    const { words, running, rivals } = this;
    let price = 0;
    for (let word = 0; word < words; word++) {
      for (let bits = running[period * words + word] & rivals[course * words + word]; bits !== 0; bits &= bits - 1) {
        price += this.conflicts.price(this.pairCell(course, lowestOf(word, bits)));
      }
    }
    return price;
  }

  standing(course: number, room: number): number {
    return Math.max(0, this.numbers.students[course] - this.numbers.seats[room]);
  }

  // As in the rules, a course with no lecture placed is not counted yet.
  daysShort(course: number, used: number): number {
    return used === 0 ? 0 : Math.max(0, this.minimumDays[course] - used);
  }

  private pairCell(course: number, rival: number): number {
    return (course < rival ? course * this.courses + rival : rival * this.courses + course) & (PAIR_CELLS - 1);
  }
}

import type { Timetable } from "./problem.ts";

/** Whether a lecture stands alone can change for two slots on either side, so this many empty ones frame each day. */
const MARGIN = 2;

/** 1 for zero and 0 for any other count, without a branch that would be mispredicted. */
const none = (count: number): number => (count - 1) >>> 31;

/** Counts the lectures of each curriculum that stand alone. */
export class Compactness {
  /** Lectures by curriculum and slot. */
  private readonly attending: Int32Array;
  /** By course and day: how many lectures of its curricula stand alone. */
  private readonly lonely: Int32Array;
  /** By period: its slot within a curriculum's row. */
  private readonly slotOf: Int32Array;
  private readonly dayOf: Int32Array;
  private readonly curriculaOf: readonly Int32Array[];
  private readonly coursesOf: readonly Int32Array[];
  private readonly width: number;
  private readonly days: number;

  constructor({ courses, curricula, periods, days, slotsPerDay }: Timetable) {
    const positions = new Map(curricula.map((curriculum, position) => [curriculum, position]));
    const members = curricula.map((): number[] => []);
    this.curriculaOf = courses.map((course) => Int32Array.from(course.curricula, (each) => positions.get(each) ?? -1));
    for (const [course, own] of this.curriculaOf.entries()) for (const each of own) members[each].push(course);
    this.coursesOf = members.map((own) => Int32Array.from(own));
    this.days = days;
    this.width = days * (slotsPerDay + MARGIN) + MARGIN;
    this.dayOf = Int32Array.from(periods, ({ day }) => day);
    this.slotOf = Int32Array.from(periods, ({ day, slot }) => day * (slotsPerDay + MARGIN) + MARGIN + slot);
    this.attending = new Int32Array(curricula.length * this.width);
    this.lonely = new Int32Array(courses.length * days);
  }

  clear(): void {
    this.attending.fill(0);
    this.lonely.fill(0);
  }

  /** A course starts (1) or stops (-1) being held in a period. Returns how many more lectures stand alone. */
  hold(course: number, period: number, sign: number): number {
    const { lonely, days } = this;
    const curricula = this.curriculaOf[course];
    const day = this.dayOf[period];
    let all = 0;
    for (let at = 0; at < curricula.length; at++) {
      const change = this.attend(curricula[at] * this.width + this.slotOf[period], sign);
      if (change === 0) continue;
      const courses = this.coursesOf[curricula[at]];
      for (let each = 0; each < courses.length; each++) lonely[courses[each] * days + day] += change;
      all += change;
    }
    return all;
  }

  /** The most that moving a lecture can gain: at best, none of its curricula's stands alone on either day afterwards. */
  mostSaved(course: number, from: number, to: number): number {
    const { lonely, days, dayOf } = this;
    return lonely[course * days + dayOf[from]] + (dayOf[to] === dayOf[from] ? 0 : lonely[course * days + dayOf[to]]);
  }

  /** How many more stand alone with a lecture moved. `takeBack` must follow, and further trials may come between. */
  trial(course: number, from: number, to: number): number {
    const { width, slotOf } = this;
    const curricula = this.curriculaOf[course];
    let change = 0;
    for (let at = 0; at < curricula.length; at++) {
      change += this.attend(curricula[at] * width + slotOf[from], -1);
      change += this.attend(curricula[at] * width + slotOf[to], 1);
    }
    return change;
  }

  takeBack(course: number, from: number, to: number): void {
    const { attending, width, slotOf } = this;
    const curricula = this.curriculaOf[course];
    for (let at = 0; at < curricula.length; at++) {
      attending[curricula[at] * width + slotOf[from]]++;
      attending[curricula[at] * width + slotOf[to]]--;
    }
  }

  private attend(cell: number, sign: number): number {
    const { attending } = this;
    const others = attending[cell] + (sign >> 1);
    attending[cell] += sign;
    const before = attending[cell - 1];
    const after = attending[cell + 1];
    const joined = none(attending[cell - 2]) * before + none(attending[cell + 2]) * after;
    return (sign * (none(before | after) - none(others) * joined)) | 0;
  }
}

import type { Move, Variable } from "../../../engine/index.ts";
import type { Timetable } from "../problem.ts";
import { type Numbering, numbering } from "./numbering.ts";

/** What each period would be like for each course while the others stay put. Moves drop hopeless ideas by it. */
export class PeriodClashes {
  readonly numbers: Numbering;
  private readonly width: number;
  /** By course and period: its own lectures, and those of its rivals. */
  private readonly own: Int32Array;
  private readonly rivals: Int32Array;

  constructor(move: Move, timetable: Timetable, period: Variable) {
    this.numbers = numbering(timetable);
    const { courseOf, rivalsOf } = this.numbers;
    const width = period.size;
    const [own, rivals] = [0, 1].map(() => new Int32Array(rivalsOf.length * width));
    this.width = width;
    this.own = own;
    this.rivals = rivals;
    const count = (course: number, when: number, sign: number): void => {
      const others = rivalsOf[course];
      own[course * width + when] += sign;
      for (let at = 0; at < others.length; at++) rivals[others[at] * width + when] += sign;
    };
    move.follow(period, (lecture, from, to) => {
      if (from >= 0) count(courseOf[lecture], from, -1);
      if (to >= 0) count(courseOf[lecture], to, 1);
    });
  }

  /** Whether a lecture of the course that comes from another period would meet one of its own. */
  repeats(course: number, from: number, to: number): boolean {
    return from !== to && this.own[course * this.width + to] > 0;
  }

  /** How many lectures in a period conflict with the course. */
  clashing(course: number, period: number): number {
    return this.rivals[course * this.width + period];
  }
}

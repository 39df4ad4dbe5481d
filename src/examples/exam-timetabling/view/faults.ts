import type { Snapshot } from "../../../engine/index.ts";
import { plural } from "../../../formats/words.ts";
import { IN_A_DAY, IN_A_ROW, type Neighbours, nearnessOf, neighboursOf } from "../neighbours.ts";
import type { Session } from "../problem.ts";
import { breaks, type Relations, relationsOf } from "../relations.ts";

/** What the view works out once for a session. */
export interface Survey extends Relations {
  readonly session: Session;
  readonly neighbours: Neighbours;
}

export function surveyOf(session: Session): Survey {
  const relations = relationsOf(session);
  return { ...relations, session, neighbours: neighboursOf(session.exams.length, relations.overlaps) };
}

/** An exam's or a sitting's broken hard rules and soft costs, in words. */
export interface Faults {
  readonly hard: string[];
  readonly soft: string[];
  /** Some of its students have another exam that day. */
  busyDay: boolean;
}

const MUST_BE = { coincidence: "at the same time as", exclusion: "apart from", after: "after" } as const;

/** A snapshot as the view needs it. Exams are known by position. */
export class Seating {
  readonly periods: Int32Array;
  readonly rooms: Int32Array;
  readonly waiting: number[] = [];
  private readonly sittings = new Map<number, number[]>();

  constructor(
    private readonly survey: Survey,
    { values }: Snapshot,
  ) {
    this.periods = values["exams.period"];
    this.rooms = values["exams.room"];
    for (const [exam, period] of this.periods.entries()) {
      const key = period * survey.session.rooms.length + this.rooms[exam];
      if (period < 0 || this.rooms[exam] < 0) this.waiting.push(exam);
      else if (!this.sittings.get(key)?.push(exam)) this.sittings.set(key, [exam]);
    }
  }

  examsIn(period: number, room: number): readonly number[] {
    return this.sittings.get(period * this.survey.session.rooms.length + room) ?? [];
  }

  studentsOf(exams: readonly number[]): number {
    return exams.reduce((sum, exam) => sum + this.survey.session.exams[exam].students.length, 0);
  }

  /** Of the exams of one sitting, which must not be empty. */
  faultsOf(sitting: readonly number[]): Faults {
    const { exams, rooms, periods } = this.survey.session;
    const room = rooms[this.rooms[sitting[0]]];
    const period = periods[this.periods[sitting[0]]];
    const faults: Faults = { hard: [], soft: [], busyDay: false };
    const missing = this.studentsOf(sitting) - room.seats;
    if (missing > 0) faults.hard.push(`${plural(missing, "seat")} too few`);
    for (const exam of sitting) {
      const { name, minutes, exclusive } = exams[exam];
      if (exclusive && sitting.length > 1) faults.hard.push(`${name} needs the room to itself`);
      if (minutes > period.minutes) faults.hard.push(`${name} is longer than the period`);
      this.addTimeFaults(exam, faults);
    }
    const mixed = new Set(sitting.map((exam) => exams[exam].minutes)).size > 1;
    if (mixed && this.survey.session.settings.mixedDurations > 0) faults.soft.push("The exams end at different times");
    if (period.penalty > 0) faults.soft.push("An unpopular period");
    if (room.penalty > 0) faults.soft.push("An unpopular room");
    return faults;
  }

  private addTimeFaults(exam: number, faults: Faults): void {
    const { hard, soft } = faults;
    const { session, neighbours, timings, large, firstLatePeriod } = this.survey;
    const { exams, periods, settings } = session;
    const { name } = exams[exam];
    const own = this.periods[exam];
    let sameDay = 0;
    let close = 0;
    for (let at = neighbours.starts[exam]; at < neighbours.starts[exam + 1]; at++) {
      const other = neighbours.others[at];
      const students = neighbours.shared[at];
      const there = this.periods[other];
      if (there === own) hard.push(`${name} clashes with ${exams[other].name} for ${plural(students, "student")}`);
      const nearness = there < 0 ? 0 : nearnessOf(periods[own], periods[there], settings);
      if (nearness & (IN_A_ROW | IN_A_DAY)) sameDay += students;
      else if (nearness) close += students;
    }
    for (const { kind, a, b } of timings) {
      if ((a !== exam && b !== exam) || !breaks(kind, this.periods[a], this.periods[b])) continue;
      hard.push(`${exams[a].name} must be ${MUST_BE[kind]} ${exams[b].name}`);
    }
    faults.busyDay ||= sameDay > 0;
    if (sameDay > 0) soft.push(`${name}: ${plural(sameDay, "case")} of another exam that day`);
    if (close > 0) soft.push(`${name}: ${plural(close, "case")} of another exam close by`);
    if (large[exam] && own >= firstLatePeriod && settings.frontLoad > 0) soft.push(`${name} is large and comes late`);
  }
}

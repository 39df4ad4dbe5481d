import type { ModelBuilder } from "../../engine/index.ts";
import { figure, plural } from "../../formats/message-text.ts";
import { largest, total } from "../shared/sums.ts";
import type { Session, Timing } from "./problem.ts";
import { examsByStudent, type Relations } from "./relations.ts";

export function addShortfalls(model: ModelBuilder<Session>, session: Session, { timings }: Relations): void {
  const { exams, periods, rooms } = session;
  const allPeriods = plural(periods.length, "period");

  model.shortfall("exam-conflict", () => {
    const busy = [...examsByStudent(exams)].find(([, taken]) => taken.length > periods.length);
    return busy && `Student ${busy[0]} has ${plural(busy[1].length, "exam")}, and the session has ${allPeriods}.`;
  });
  model.shortfall("room-capacity", () => {
    const most = largest(rooms, ({ seats }) => seats);
    const giant = exams.find(({ students }) => students.length > most);
    if (giant)
      return `${giant.name} has ${plural(giant.students.length, "student")}, and the largest room holds ${figure(most)}.`;
    const needed = total(exams, ({ students }) => students.length);
    const offered = periods.length * total(rooms, ({ seats }) => seats);
    return needed > offered
      ? `The exams need ${plural(needed, "seat")}, and all rooms have ${figure(offered)} over ${allPeriods}.`
      : undefined;
  });
  model.shortfall("period-duration", () => {
    const longest = largest(periods, ({ minutes }) => minutes);
    const long = exams.find(({ minutes }) => minutes > longest);
    return (
      long && `${long.name} takes ${plural(long.minutes, "minute")}, and the longest period has ${figure(longest)}.`
    );
  });
  model.shortfall("room-exclusive", () => {
    const alone = exams.filter(({ exclusive }) => exclusive).length;
    const sittings = periods.length * rooms.length;
    if (alone + Number(alone < exams.length) <= sittings) return undefined;
    return `${figure(alone)} of ${plural(exams.length, "exam")} must have a room alone, and the rooms offer ${plural(sittings, "sitting")}.`;
  });
  model.shortfall("after", () => {
    const earliest = earliestPeriods(exams.length, timings);
    const late = earliest.findIndex((period) => period >= periods.length);
    if (late < 0) return undefined;
    return Number.isFinite(earliest[late])
      ? `${exams[late].name} ends a chain of ${earliest[late] + 1} exams that follow each other, and the session has ${allPeriods}.`
      : `${exams[late].name} must wait for exams that must follow each other in a circle.`;
  });
}

/** By exam: the longest chain of exams before it, or Infinity behind a circle. */
function earliestPeriods(count: number, timings: readonly Timing[]): number[] {
  const followers = Array.from({ length: count }, (): number[] => []);
  const [waiting, earliest] = [new Int32Array(count), new Int32Array(count)];
  for (const { a, b } of timings.filter(({ kind }) => kind === "after")) {
    followers[b].push(a);
    waiting[a]++;
  }
  const ready = [...waiting.keys()].filter((exam) => waiting[exam] === 0);
  for (const exam of ready) {
    for (const follower of followers[exam]) {
      earliest[follower] = Math.max(earliest[follower], earliest[exam] + 1);
      if (--waiting[follower] === 0) ready.push(follower);
    }
  }
  return Array.from(earliest, (period, exam) => (waiting[exam] > 0 ? Number.POSITIVE_INFINITY : period));
}

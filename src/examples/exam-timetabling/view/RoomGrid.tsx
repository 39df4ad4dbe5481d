import type { ReactNode } from "react";
import { figure, plural } from "../../../formats/words.ts";
import { thingsIn } from "../../../views/marks.ts";
import { type GridCell, PlanGrid } from "../../../views/PlanGrid.tsx";
import { tint } from "../../../views/palette.ts";
import type { Period, Session } from "../problem.ts";
import { dayName, examLine } from "../words.ts";
import type { DropExam } from "./dropping.ts";
import type { Seating } from "./faults.ts";

interface Props {
  readonly session: Session;
  readonly seating: Seating;
  readonly drop: DropExam;
}

const [examAt, periodAt, roomAt] = ["exams", "periods", "rooms"].map(thingsIn);
const MOST_LINES = 4;

const firstOf = (lines: readonly string[], sign = ""): string[] => [
  ...lines.slice(0, MOST_LINES).map((line) => sign + line),
  ...(lines.length > MOST_LINES ? [`${sign}and ${figure(lines.length - MOST_LINES)} more`] : []),
];

/** Periods by rooms. A sitting is filled as far as its seats are. */
export function RoomGrid({ session, seating, drop }: Props): ReactNode {
  const { exams, periods, rooms } = session;
  const narrow = rooms.length > 12;

  function cellsOf(period: Period): GridCell[] {
    return rooms.flatMap((room, column): GridCell[] => {
      const sitting = seating.examsIn(period.index, column);
      if (sitting.length === 0) return [];
      const students = seating.studentsOf(sitting);
      const { hard, soft, busyDay } = seating.faultsOf(sitting);
      const more = sitting.length > 1 ? ` +${sitting.length - 1}` : "";
      return [
        {
          column,
          things: sitting.map(examAt),
          text: narrow ? figure(students) : exams[sitting[0]].name + more,
          color: tint(period.day % 2 === 0 ? 0 : 2),
          fill: students / Math.max(1, room.seats),
          mark: hard.length > 0 ? "breach" : busyDay ? "flaw" : undefined,
          tip: [
            `${room.name}, ${dayName(period)} at ${period.time}`,
            `${figure(students)} of ${plural(room.seats, "seat")} taken`,
            ...firstOf(sitting.map((exam) => examLine(exams[exam]))),
            ...firstOf([...new Set(hard)], "✕ "),
            ...firstOf(soft, "△ "),
          ],
        },
      ];
    });
  }

  return (
    <PlanGrid
      label="The exams by period and room"
      columns={rooms.map(({ name, seats }, at) => ({ thing: roomAt(at), group: name, label: plural(seats, "seat") }))}
      rowCount={periods.length}
      rowHeights={[22, 40]}
      drop={({ index }, { row, column }) => drop(index, periods[row], column)}
      labelWidth={136}
      minimumColumnWidth={narrow ? 72 : 104}
      row={(at) => {
        const period = periods[at];
        return {
          label: `${dayName(period)}, ${period.time}`,
          tip: [
            `${dayName(period)} at ${period.time}`,
            `Period ${at} · ${period.minutes} min`,
            period.penalty > 0 && `Costs ${figure(period.penalty)} for each exam`,
          ],
          thing: periodAt(at),
          cells: cellsOf(period),
        };
      }}
    />
  );
}

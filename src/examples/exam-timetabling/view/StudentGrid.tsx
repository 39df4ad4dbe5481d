import { group, groups, max, range } from "d3-array";
import type { ReactNode } from "react";
import { thingsIn } from "../../../views/marks.ts";
import { type GridCell, PlanGrid } from "../../../views/PlanGrid.tsx";
import { tint } from "../../../views/palette.ts";
import { IN_A_DAY, IN_A_ROW, nearnessOf } from "../neighbours.ts";
import type { Period, Session } from "../problem.ts";
import { dayName, examLine } from "../words.ts";
import type { DropExam } from "./dropping.ts";
import type { Seating } from "./faults.ts";

interface Props {
  readonly session: Session;
  readonly seating: Seating;
  /** The student's exams, by position. */
  readonly taken: readonly number[];
  readonly drop: DropExam;
}

const inWords = (nearness: number): string =>
  nearness & IN_A_ROW ? "Back to back with" : nearness & IN_A_DAY ? "On the same day as" : "Close to";

/** One student's exams, a day to a row. */
export function StudentGrid({ session, seating, taken, drop }: Props): ReactNode {
  const { exams, periods, rooms, settings } = session;
  const days = groups(periods, ({ day }) => day).map(([, own]) => own);
  const placed = taken.filter((exam) => seating.periods[exam] >= 0);
  const byPeriod = group(placed, (exam) => seating.periods[exam]);

  function cellOf(period: Period, column: number): GridCell[] {
    const together = byPeriod.get(period.index);
    if (!together) return [];
    const near = placed.flatMap((other) => {
      const nearness = nearnessOf(period, periods[seating.periods[other]], settings);
      return nearness ? [`△ ${inWords(nearness)} ${exams[other].name}`] : [];
    });
    const place = `${period.time} · ${rooms[seating.rooms[together[0]]]?.name ?? "no room yet"}`;
    return [
      {
        column,
        things: together.map(thingsIn("exams")),
        text: together.map((exam) => exams[exam].name).join(" and "),
        detail: place,
        color: tint(taken.indexOf(together[0])),
        mark: together.length > 1 ? "breach" : near.length > 0 ? "flaw" : undefined,
        tip: [
          `${dayName(period)}, ${place}`,
          ...together.slice(0, 4).map((exam) => examLine(exams[exam])),
          together.length > 1 && "✕ These are held at the same time",
          ...near.slice(0, 4),
        ],
      },
    ];
  }

  return (
    <PlanGrid
      label="The student's exams by day"
      columns={range(max(days, ({ length }) => length) ?? 0).map((slot) => ({
        label: `Period ${slot + 1} of the day`,
      }))}
      rowCount={days.length}
      rowHeights={[44, 64]}
      drop={({ index }, { row, column }) => drop(index, days[row][column])}
      labelWidth={104}
      minimumColumnWidth={112}
      row={(day) => ({ label: dayName(days[day][0]), cells: days[day].flatMap(cellOf) })}
    />
  );
}

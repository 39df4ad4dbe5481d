import { sum } from "d3-array";
import { type ReactNode, useMemo } from "react";
import { counted, figure } from "../../views/format.ts";
import { type GridCell, type GridColumn, type GridRow, PlanGrid } from "../../views/PlanGrid.tsx";
import { tint } from "../../views/palette.ts";
import { tip } from "../../views/Tooltip.tsx";
import { ViewFrame } from "../../views/ViewFrame.tsx";
import type { About, ViewProps } from "../../views/view.ts";
import { Waiting } from "../../views/Waiting.tsx";
import { type Fault, judgeRow } from "./faults.ts";
import type { Day, Nurse, Roster, Shift, ShiftType } from "./problem.ts";

export const about: About = {
  problem: [
    "A ward needs a fixed number of nurses on each shift of each day.",
    "The solver chooses who works what. Nobody may work two shifts on one day.",
    "A nurse's contract limits the number of shifts, and the runs of working days, free days and working weekends.",
    "It may also ask for whole weekends, and name sequences to avoid, such as a late shift before an early one.",
    "Every breach of a contract, and every wish that is not met, adds its weight to the penalty.",
  ],
  credits:
    "The first International Nurse Rostering Competition (2010), by Stefaan Haspeslagh, Patrick De Causmaecker, Martin Stølevik and Andrea Schaerf.",
  costName: "Penalty",
};

const dates = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });
const dayName = ({ date, weekday }: Day): string => `${weekday} ${dates.format(Date.parse(date))}`;
// The competition's nurses are only numbered.
const nameOf = ({ name }: Nurse): string => (/^\d+$/.test(name) ? `Nurse ${name}` : name);
const titleOf = ({ id, description }: ShiftType): string => description.replace(/ shift( type)?$/i, "") || id;
const costed = ({ text, cost }: Fault): string => `△ ${text} (${figure(cost)})`;

function columnsOf(days: readonly Day[]): GridColumn[] {
  let group = "";
  return days.map(({ date, weekday }, day) => {
    if (day === 0 || weekday === "Monday") group = dates.format(Date.parse(date));
    return { label: weekday.slice(0, 2), group, shaded: weekday.startsWith("S") };
  });
}

function nurseRow(roster: Roster, nurse: Nurse, worked: readonly Shift[], started: boolean): GridRow {
  const { faults, wishes } = judgeRow(roster, nurse, worked);
  const shown = started ? faults : [];
  const cells = roster.days.map((date, day): GridCell => {
    const types = worked.filter((shift) => shift.day === day).map(({ type }) => type);
    const own = shown.filter(({ days }) => days.includes(day));
    const asked = wishes.filter((wish) => wish.day === day);
    const sign = asked.length === 0 ? "" : !started ? "·" : asked.every(({ met }) => met) ? "✓" : "!";
    return {
      column: day,
      text: types.length > 1 ? `×${types.length}` : (types[0]?.id ?? "") + sign,
      color: types[0] && tint(types[0].index),
      mark: types.length > 1 ? "breach" : own.length > 0 ? "flaw" : undefined,
      tip: [
        `${nameOf(nurse)}, ${dayName(date)}`,
        types.map(titleOf).join(" and ") || "Free",
        types.length > 1 && "✕ More than one shift on this day",
        ...asked.filter(({ met }) => met || !started).map(({ text }) => (started ? `✓ ${text}` : text)),
        ...own.slice(0, 5).map(costed),
      ],
    };
  });
  const overall = shown.filter(({ days }) => days.length === 0);
  return {
    label: nameOf(nurse),
    note: `${overall.length > 0 ? "△ " : ""}${worked.length}`,
    tip: [
      nameOf(nurse),
      [nurse.contract.description || `Contract ${nurse.contract.id}`, ...nurse.skills].join(" · "),
      started && `${counted(worked.length, "shift")} · penalty ${figure(sum(faults, ({ cost }) => cost))}`,
      ...overall.map(costed),
    ],
    cells,
  };
}

function coverRow({ shifts, days }: Roster, type: ShiftType, filled: Int32Array): GridRow {
  const needed = shifts.filter((shift) => shift.type === type && shift.cover > 0);
  return {
    label: titleOf(type),
    note: type.id,
    cells: needed.map(({ index, day, cover }) => ({
      column: day,
      text: filled[index] < cover ? `−${cover - filled[index]}` : String(cover),
      tip: [`${titleOf(type)}, ${dayName(days[day])}`, `Has ${figure(filled[index])} of ${counted(cover, "nurse")}`],
    })),
  };
}

export function View({ problem, snapshot }: ViewProps<Roster>): ReactNode {
  const { days, nurses, shifts, shiftTypes, assignments } = problem;
  const columns = useMemo(() => columnsOf(days), [days]);
  const worked = nurses.map((): Shift[] => []);
  const filled = new Int32Array(shifts.length);
  const waiting: number[] = [];
  snapshot.values["assignments.nurse"].forEach((nurse, at) => {
    if (nurse < 0) waiting.push(at);
    else {
      worked[nurse].push(assignments[at].shift);
      filled[assignments[at].shift.index]++;
    }
  });
  const placed = assignments.length - waiting.length;
  const doubled = placed - sum(worked, (own) => new Set(own.map(({ day }) => day)).size);

  return (
    <ViewFrame
      summary={`${figure(placed)} of ${counted(assignments.length, "shift")} covered by ${counted(nurses.length, "nurse")}${doubled ? `, ${figure(doubled)} on a day already worked` : ""}`}
      legend={[
        ...shiftTypes.slice(0, 10).map((type) => ({ label: `${type.id} ${titleOf(type)}`, color: tint(type.index) })),
        { label: "Adds to the penalty", mark: "flaw" },
        { label: "Two shifts in a day", mark: "breach" },
        ...(placed > 0
          ? [
              { label: "Wish met", sign: "✓" },
              { label: "Wish missed", sign: "!" },
            ]
          : [{ label: "A wish", sign: "·" }]),
      ]}
    >
      <Waiting title={`${counted(waiting.length, "shift")} waiting for a nurse`} items={waiting}>
        {(at) => {
          const { day, type } = assignments[at].shift;
          return (
            <span
              key={at}
              className="w-6 truncate rounded-sm py-0.5 text-center font-medium text-2xs"
              style={{ backgroundColor: tint(type.index) }}
              {...tip(titleOf(type), dayName(days[day]))}
            >
              {type.id}
            </span>
          );
        }}
      </Waiting>
      <PlanGrid
        label="The roster"
        columns={columns}
        rowCount={nurses.length + 1 + shiftTypes.length}
        rowHeights={[22, 36]}
        minimumColumnWidth={27}
        row={(at) => {
          if (at < nurses.length) return nurseRow(problem, nurses[at], worked[at], placed > 0);
          if (at === nurses.length) return { label: "Cover", note: "nurses on each shift" };
          return coverRow(problem, shiftTypes[at - nurses.length - 1], filled);
        }}
      />
    </ViewFrame>
  );
}

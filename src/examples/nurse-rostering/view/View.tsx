import { sum } from "d3-array";
import { type ReactNode, useMemo } from "react";
import type { Ref } from "../../../engine/index.ts";
import { figure, plural } from "../../../formats/words.ts";
import { assign, trade } from "../../../views/drag/moves.ts";
import type { Drop, Spot } from "../../../views/drag/surface.ts";
import type { LegendItem } from "../../../views/Legend.tsx";
import { thingsIn } from "../../../views/marks.ts";
import { type GridCell, type GridColumn, type GridRow, PlanGrid } from "../../../views/PlanGrid.tsx";
import { tint } from "../../../views/palette.ts";
import { Waiting } from "../../../views/Tray.tsx";
import { ViewFrame } from "../../../views/ViewFrame.tsx";
import type { ViewProps } from "../../../views/view.ts";
import { type Fault, judgeRow } from "../faults.ts";
import { type Day, hasAny, type Roster, type Shift, type ShiftType } from "../problem.ts";
import { nurseName, shiftName } from "../words.ts";

const NURSE = "assignments.nurse";
const [assignmentAt, nurseAt, dayAt] = ["assignments", "nurses", "days"].map(thingsIn);

const dates = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });
const dayNames = new WeakMap<Day, string>();

/** Every cell asks, and formatting a date is slow. */
function dayName(day: Day): string {
  const name = dayNames.get(day) ?? `${day.weekday} ${dates.format(Date.parse(day.date))}`;
  dayNames.set(day, name);
  return name;
}

const titleOf = ({ id, description }: ShiftType): string => description.replace(/ shift( type)?$/i, "") || id;
const costed = ({ text, cost }: Fault): string => `△ ${text} (${figure(cost)})`;

/** Standing by is not work, so it is grey. */
const colorOf = ({ spare }: Roster, type: ShiftType): string =>
  type === spare ? "var(--color-line)" : tint(type.index);

function columnsOf({ days, pinnedDays }: Roster): GridColumn[] {
  let group = "";
  return days.map(({ date, weekday }, day) => {
    if (day === 0 || day === pinnedDays || weekday === "Monday") {
      group = dates.format(Date.parse(date)) + (day < pinnedDays ? " · past" : "");
    }
    return { thing: dayAt(day), label: weekday.slice(0, 2), group, shaded: weekday.startsWith("S") };
  });
}

/** What the rows have in common. */
interface Sheet {
  readonly roster: Roster;
  /** Whether anyone has a shift yet. */
  readonly started: boolean;
  /** The days that the published roster covers. */
  readonly published: ReadonlySet<number>;
}

function nurseRow({ roster, started, published }: Sheet, at: number, places: readonly number[]): GridRow {
  const nurse = roster.nurses[at];
  const worked = places.map((place) => roster.assignments[place].shift);
  const promised = [...nurse.published].map((shift) => roster.shifts[shift]);
  const { faults, wishes } = judgeRow(roster, nurse, worked);
  const shown = started ? faults : [];
  const cells = roster.days.map((date, day): GridCell => {
    const typesOf = (shifts: Shift[]): ShiftType[] =>
      shifts.filter((shift) => shift.day === day).map(({ type }) => type);
    const [types, before] = [typesOf(worked), typesOf(promised)];
    const inWords = (own: ShiftType[]): string => own.map(titleOf).join(" and ") || "Free";
    const absent = nurse.absent.has(day);
    const changed = started && published.has(day) && (types.length !== before.length || types[0] !== before[0]);
    const breach = types.length > (absent ? 0 : 1);
    const own = shown.filter(({ days }) => days.includes(day));
    const asked = wishes.filter((wish) => wish.day === day);
    const sign = asked.length === 0 ? "" : !started ? "·" : asked.every(({ met }) => met) ? "✓" : "!";
    return {
      column: day,
      text: types.length > 1 ? `×${types.length}` : (types[0]?.id ?? "") + (absent ? "" : sign),
      color: types[0] && colorOf(roster, types[0]),
      things: places.filter((_, place) => worked[place].day === day).map(assignmentAt),
      pinned: day < roster.pinnedDays && types.length > 0,
      changed,
      mark: breach ? "breach" : absent ? "closed" : own.length > 0 ? "flaw" : undefined,
      tip: [
        `${nurseName(nurse)}, ${dayName(date)}`,
        absent && types.length === 0 ? "Absent" : inWords(types),
        changed && `Published as: ${inWords(before)}`,
        absent && breach && "✕ Absent on this day",
        types.length > 1 && "✕ More than one shift on this day",
        ...asked.filter(({ met }) => met || !started).map(({ text }) => (started ? `✓ ${text}` : text)),
        ...own.slice(0, 5).map(costed),
      ],
    };
  });
  const overall = shown.filter(({ days }) => days.length === 0);
  return {
    label: nurseName(nurse),
    thing: nurseAt(at),
    note: `${overall.length > 0 ? "△ " : ""}${worked.length}`,
    tip: [
      nurseName(nurse),
      [nurse.contract.description || `Contract ${nurse.contract.id}`, ...nurse.skills].join(" · "),
      started && `${plural(worked.length, "shift")} · penalty ${figure(sum(faults, ({ cost }) => cost))}`,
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
      tip: [`${titleOf(type)}, ${dayName(days[day])}`, `Has ${figure(filled[index])} of ${plural(cover, "nurse")}`],
    })),
  };
}

const ABSENT: LegendItem = { label: "Absent", mark: "closed" };
const CHANGED: LegendItem = { label: "Not as published", mark: "changed" };

export function View({ problem, snapshot }: ViewProps<Roster>): ReactNode {
  const { nurses, shifts, shiftTypes, assignments } = problem;
  const columns = useMemo(() => columnsOf(problem), [problem]);
  const published = useMemo(
    () => new Set(nurses.flatMap((nurse) => Array.from(nurse.published, (shift) => shifts[shift].day))),
    [nurses, shifts],
  );
  const worked = nurses.map((): number[] => []);
  const filled = new Int32Array(shifts.length);
  const waiting: number[] = [];
  snapshot.values[NURSE].forEach((nurse, at) => {
    if (nurse < 0) waiting.push(at);
    else {
      worked[nurse].push(at);
      filled[assignments[at].shift.index]++;
    }
  });
  const placed = assignments.length - waiting.length;
  const doubled = placed - sum(worked, (own) => new Set(own.map((at) => assignments[at].shift.day)).size);
  const sheet = { roster: problem, started: placed > 0, published };

  /** A shift keeps its day. If its new nurse works that day already, the two trade shifts. */
  function drop({ index }: Ref, { row }: Spot): Drop | undefined {
    if (row >= nurses.length) return undefined;
    const { day } = assignments[index].shift;
    const own = worked[row].includes(index);
    const others = own ? [] : worked[row].filter((other) => assignments[other].shift.day === day);
    const back = others.map((other) => titleOf(assignments[other].shift.type)).join(" and ");
    return {
      words: `To ${nurseName(nurses[row])}${back && `, in trade for ${back}`}`,
      placements: trade(snapshot, index, { [NURSE]: row }, others),
      spot: { row, column: day },
    };
  }

  return (
    <ViewFrame
      cargo={({ list, index }) =>
        list === "assignments"
          ? { name: shiftName(problem, assignments[index].shift), out: assign(snapshot, index, { [NURSE]: -1 }) }
          : undefined
      }
      summary={`${figure(placed)} of ${plural(assignments.length, "shift")} covered by ${plural(nurses.length, "nurse")}${doubled ? `, ${figure(doubled)} on a day already worked` : ""}`}
      legend={[
        ...shiftTypes
          .slice(0, 10)
          .map((type) => ({ label: `${type.id} ${titleOf(type)}`, color: colorOf(problem, type) })),
        { label: "Adds to the penalty", mark: "flaw" },
        { label: hasAny(problem, "absent") ? "Breaks a hard rule" : "Two shifts in a day", mark: "breach" },
        ...(hasAny(problem, "absent") ? [ABSENT] : []),
        ...(published.size > 0 ? [CHANGED] : []),
        ...(placed > 0
          ? [
              { label: "Wish met", sign: "✓" },
              { label: "Wish missed", sign: "!" },
            ]
          : [{ label: "A wish", sign: "·" }]),
      ]}
    >
      <Waiting
        title={`${plural(waiting.length, "shift")} waiting for a nurse`}
        list="assignments"
        items={waiting}
        chip={(at) => {
          const { shift } = assignments[at];
          const look = { color: colorOf(problem, shift.type), className: "w-6 rounded-sm" };
          return { ...look, content: shift.type.id, tip: [shiftName(problem, shift)] };
        }}
      />
      <PlanGrid
        label="The roster"
        columns={columns}
        rowCount={nurses.length + 1 + shiftTypes.length}
        rowHeights={[22, 36]}
        minimumColumnWidth={27}
        drop={drop}
        row={(at) => {
          if (at < nurses.length) return nurseRow(sheet, at, worked[at]);
          if (at === nurses.length) return { label: "Cover", note: "nurses on each shift" };
          return coverRow(problem, shiftTypes[at - nurses.length - 1], filled);
        }}
      />
    </ViewFrame>
  );
}

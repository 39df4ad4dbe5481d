import { group, range } from "d3-array";
import { type ReactNode, useMemo, useState } from "react";
import { counted, figure, someOf } from "../../views/format.ts";
import { type GridCell, PlanGrid } from "../../views/PlanGrid.tsx";
import { tint } from "../../views/palette.ts";
import { Segmented } from "../../views/Segmented.tsx";
import { Select } from "../../views/Select.tsx";
import { type TipLines, tip } from "../../views/Tooltip.tsx";
import { ViewFrame } from "../../views/ViewFrame.tsx";
import type { About, ViewProps } from "../../views/view.ts";
import { Waiting } from "../../views/Waiting.tsx";
import { type Placed, placeLectures } from "./faults.ts";
import type { Course, Period, Timetable } from "./problem.ts";

export const about: About = {
  problem: [
    "A university's courses each have a teacher, some students and a few lectures a week.",
    "A curriculum is a set of courses that the same students follow.",
    "The solver gives every lecture a period and a room.",
    "No room, teacher or curriculum may have two lectures at once, and some periods are closed to a course.",
    "A good week seats everyone, spreads a course over several days in one room, and leaves students no lone lectures.",
  ],
  credits:
    "Track 3 of the International Timetabling Competition 2007, by Luca Di Gaspero, Barry McCollum and Andrea Schaerf. The public files are timetables of the University of Udine.",
  costName: "Penalty",
};

const GROUPINGS = [
  { value: "rooms", label: "Rooms" },
  { value: "teachers", label: "Teachers" },
  { value: "curricula", label: "Curricula" },
] as const;
type Grouping = (typeof GROUPINGS)[number]["value"];

/** A room, a teacher or a curriculum: something with a week of its own. */
interface Owner {
  readonly name: string;
  readonly note?: string;
  readonly has: (lecture: Placed) => boolean;
}

function ownersOf({ rooms, courses, curricula }: Timetable, grouping: Grouping): Owner[] {
  if (grouping === "rooms") {
    return rooms.map((room) => ({
      name: room.name,
      note: counted(room.seats, "seat"),
      has: (one) => one.room === room,
    }));
  }
  if (grouping === "curricula") {
    return curricula.map((each) => ({ name: each.name, has: ({ course }) => course.curricula.includes(each) }));
  }
  const teachers = [...new Set(courses.map((course) => course.teacher))].sort();
  return teachers.map((name) => ({ name, has: ({ course }) => course.teacher === name }));
}

const WEEKDAYS = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
const dayName = (day: number): string => WEEKDAYS[day] ?? `Day ${day + 1}`;

/** Fits a narrow cell: "Linear Algebra 2" gives "LA2", "Botany 201" gives "Bot2" and "c0072" gives "72". */
function abbreviate(name: string): string {
  const numbered = /^\D0*(\d+)$/.exec(name);
  if (numbered) return numbered[1];
  const words = name.match(/\p{Lu}\p{Ll}*|\p{Ll}{4,}|\d+/gu) ?? [name];
  const short = words.map((word) =>
    /\d/.test(word) ? word.replace(/0\d$/, "") : word.slice(0, words.length > 2 ? 1 : 3),
  );
  return short.join("").slice(0, 4);
}

const describe = ({ name, teacher, students, curricula }: Course): TipLines => [
  name,
  `${teacher} · ${counted(students, "student")}`,
  curricula.length > 0 && `For ${someOf(curricula.map((curriculum) => curriculum.name))}`,
];

export function View({ problem, snapshot }: ViewProps<Timetable>): ReactNode {
  const [grouping, setGrouping] = useState<Grouping>("rooms");
  const [chosen, setChosen] = useState("");
  const owners = useMemo(() => ownersOf(problem, grouping), [problem, grouping]);
  const colors = useMemo(() => new Map(problem.courses.map((course, at) => [course, tint(at)])), [problem]);
  const { placed, waiting } = useMemo(() => placeLectures(problem, snapshot), [problem, snapshot]);
  const owner = chosen ? owners[Number(chosen)] : undefined;

  const cellsOf = (lectures: Placed[], columnOf: (period: Period) => number): GridCell[] =>
    Array.from(
      group(lectures, ({ period }) => columnOf(period)),
      ([column, together]): GridCell => {
        const [{ course, period, room, hard, soft }] = together;
        const name = owner ? course.name : abbreviate(course.name);
        return {
          column,
          text: together.length === 1 ? name : owner ? `${name} +${together.length - 1}` : `×${together.length}`,
          detail: owner && (grouping === "rooms" ? course.teacher : room.name),
          color: colors.get(course),
          mark: hard.length > 0 ? "breach" : soft.length > 0 ? "flaw" : undefined,
          tip: [
            ...describe(course),
            `${dayName(period.day)}, slot ${period.slot + 1}, in ${room.name}`,
            ...hard.slice(0, 4).map((fault) => `✕ ${fault}`),
            ...soft.slice(0, 4).map((fault) => `△ ${fault}`),
          ],
        };
      },
    ).sort((a, b) => a.column - b.column);

  const clashing = placed.filter((lecture) => lecture.hard.length > 0).length;
  return (
    <ViewFrame
      summary={`${figure(placed.length)} of ${counted(problem.lectures.length, "lecture")} placed${clashing ? `, ${figure(clashing)} breaking a hard rule` : ""}`}
      controls={
        <>
          <Segmented
            label="Show the week by"
            value={grouping}
            options={GROUPINGS}
            onChange={(value) => {
              setGrouping(value);
              setChosen("");
            }}
          />
          <Select
            label="Whose week"
            value={chosen}
            onChange={setChosen}
            options={[
              { value: "", label: `All ${grouping}` },
              ...owners.map(({ name }, at) => ({ value: String(at), label: name })),
            ]}
          />
        </>
      }
      legend={[
        { label: "Lecture, coloured by course", color: tint(0) },
        { label: "Adds to the penalty", mark: "flaw" },
        { label: "Breaks a hard rule", mark: "breach" },
      ]}
    >
      <Waiting title={`${counted(waiting.length, "lecture")} waiting for a period and a room`} items={waiting}>
        {(at) => {
          const { course } = problem.lectures[at];
          return (
            <span
              key={at}
              className="w-9 truncate rounded-sm py-0.5 text-center font-medium text-2xs"
              style={{ backgroundColor: colors.get(course) }}
              {...tip(...describe(course))}
            >
              {abbreviate(course.name)}
            </span>
          );
        }}
      </Waiting>
      {owner ? (
        <PlanGrid
          label={`The week of ${owner.name}`}
          columns={range(problem.days).map((day) => ({ label: dayName(day) }))}
          rowCount={problem.slotsPerDay}
          rowHeights={[44, 80]}
          labelWidth={72}
          minimumColumnWidth={88}
          row={(slot) => ({
            label: `Slot ${slot + 1}`,
            cells: cellsOf(
              placed.filter((one) => one.period.slot === slot && owner.has(one)),
              (period) => period.day,
            ),
          })}
        />
      ) : (
        <PlanGrid
          label={`The week of all ${grouping}`}
          columns={problem.periods.map(({ day, slot }) => ({ label: String(slot + 1), group: dayName(day) }))}
          rowCount={owners.length}
          labelWidth={148}
          row={(at) => ({
            label: owners[at].name,
            note: owners[at].note,
            cells: cellsOf(placed.filter(owners[at].has), (period) => period.index),
          })}
        />
      )}
    </ViewFrame>
  );
}

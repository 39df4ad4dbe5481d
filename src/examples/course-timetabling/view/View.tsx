import { group, range } from "d3-array";
import { type ReactNode, useMemo, useState } from "react";
import type { Ref } from "../../../engine/index.ts";
import { figure, plural } from "../../../formats/words.ts";
import { assign } from "../../../views/drag/moves.ts";
import type { Drop, Spot } from "../../../views/drag/surface.ts";
import { thingsIn, useSought } from "../../../views/marks.ts";
import { type GridCell, PlanGrid } from "../../../views/PlanGrid.tsx";
import { tint } from "../../../views/palette.ts";
import { Segmented } from "../../../views/Segmented.tsx";
import { Select } from "../../../views/Select.tsx";
import type { TipLines } from "../../../views/Tooltip.tsx";
import { Waiting } from "../../../views/Tray.tsx";
import { ViewFrame } from "../../../views/ViewFrame.tsx";
import type { ViewProps } from "../../../views/view.ts";
import { someOf } from "../../../views/words.ts";
import type { Course, Period, Timetable } from "../problem.ts";
import { dayName, lectureName } from "../words.ts";
import { dropLecture, type Owner, PERIOD, placeName, ROOM } from "./dropping.ts";
import { type Placed, placeLectures } from "./faults.ts";

const GROUPINGS = [
  { value: "rooms", label: "Rooms" },
  { value: "teachers", label: "Teachers" },
  { value: "curricula", label: "Curricula" },
] as const;
type Grouping = (typeof GROUPINGS)[number]["value"];

const [lectureAt, courseAt, roomAt, periodAt, curriculumAt] = [
  "lectures",
  "courses",
  "rooms",
  "periods",
  "curricula",
].map(thingsIn);

function ownersOf({ rooms, courses, curricula }: Timetable, grouping: Grouping): Owner[] {
  if (grouping === "rooms") {
    return rooms.map((room, at) => ({
      room,
      thing: roomAt(at),
      name: room.name,
      note: plural(room.seats, "seat"),
      has: (one) => one.room === room,
    }));
  }
  if (grouping === "curricula") {
    return curricula.map((each, at) => ({
      name: each.name,
      thing: curriculumAt(at),
      has: ({ course }) => course.curricula.includes(each),
    }));
  }
  const teachers = [...new Set(courses.map((course) => course.teacher))].sort();
  return teachers.map((name) => ({ name, has: ({ course }) => course.teacher === name }));
}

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
  `${teacher} · ${plural(students, "student")}`,
  curricula.length > 0 && `For ${someOf(curricula.map((curriculum) => curriculum.name))}`,
];

export function View({ problem, snapshot }: ViewProps<Timetable>): ReactNode {
  const [grouping, setGrouping] = useState<Grouping>("rooms");
  const [chosen, setChosen] = useState("");
  const owners = useMemo(() => ownersOf(problem, grouping), [problem, grouping]);
  const positions = useMemo(() => new Map(problem.courses.map((course, at) => [course, at])), [problem]);
  const colorOf = (course: Course): string => tint(positions.get(course) ?? 0);
  const thingOf = (course: Course): Ref => courseAt(positions.get(course) ?? -1);
  const { placed, waiting } = useMemo(() => placeLectures(problem, snapshot), [problem, snapshot]);
  const owner = owners.find(({ name }) => name === chosen);

  useSought((things) => {
    const [{ list, index }] = things;
    const lecture = things.flatMap((thing) => (thing.list === "lectures" ? thing.index : []))[0];
    const held = placed.find((one) => one.index === lecture);
    if (held ? (owner ? [owner] : owners).some(({ has }) => has(held)) : lecture !== undefined) return;
    if (owner?.thing?.list === list && owner.thing.index === index) return;
    setChosen("");
    if (held || list === "rooms" || list === "curricula") setGrouping(!held && list === "curricula" ? list : "rooms");
  });

  /** Among teachers and curricula, a lecture keeps to a row of its own, wherever the pointer is. */
  function dropInGrid({ index }: Ref, { row, column }: Spot): Drop | undefined {
    const fits = ({ room, has }: Owner): boolean => room !== undefined || has(problem.lectures[index]);
    const own = fits(owners[row]) ? row : owners.findIndex(fits);
    if (column < 0 || own < 0) return undefined;
    const drop = dropLecture(problem, snapshot, placed, index, problem.periods[column], owners[own]);
    return drop && { ...drop, spot: { row: own, column } };
  }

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
          color: colorOf(course),
          things: together.map(({ index }) => lectureAt(index)),
          related: together.map((one) => thingOf(one.course)),
          mark: hard.length > 0 ? "breach" : soft.length > 0 ? "flaw" : undefined,
          tip: [
            ...describe(course),
            placeName(period, room),
            ...hard.slice(0, 4).map((fault) => `✕ ${fault}`),
            ...soft.slice(0, 4).map((fault) => `△ ${fault}`),
          ],
        };
      },
    ).sort((a, b) => a.column - b.column);

  const clashing = placed.filter((lecture) => lecture.hard.length > 0).length;
  return (
    <ViewFrame
      cargo={({ list, index }) =>
        list === "lectures"
          ? { name: lectureName(problem, index), out: assign(snapshot, index, { [PERIOD]: -1, [ROOM]: -1 }) }
          : undefined
      }
      summary={`${figure(placed.length)} of ${plural(problem.lectures.length, "lecture")} placed${clashing ? `, ${figure(clashing)} breaking a hard rule` : ""}`}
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
            value={owner?.name ?? ""}
            onChange={setChosen}
            options={[
              { value: "", label: `All ${grouping}` },
              ...owners.map(({ name }) => ({ value: name, label: name })),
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
      <Waiting
        title={`${plural(waiting.length, "lecture")} waiting for a period and a room`}
        list="lectures"
        items={waiting}
        chip={(at) => {
          const { course } = problem.lectures[at];
          const look = { color: colorOf(course), className: "w-9 rounded-sm" };
          return { ...look, content: abbreviate(course.name), tip: describe(course), related: [thingOf(course)] };
        }}
      />
      {owner ? (
        <PlanGrid
          label={`The week of ${owner.name}`}
          columns={range(problem.days).map((day) => ({ label: dayName(day) }))}
          rowCount={problem.slotsPerDay}
          rowHeights={[44, 80]}
          labelWidth={72}
          minimumColumnWidth={88}
          drop={({ index }, { row, column }) =>
            column >= 0 && (owner.room || owner.has(problem.lectures[index]))
              ? dropLecture(
                  problem,
                  snapshot,
                  placed,
                  index,
                  problem.periods[column * problem.slotsPerDay + row],
                  owner,
                )
              : undefined
          }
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
          columns={problem.periods.map(({ index, day, slot }) => ({
            label: String(slot + 1),
            group: dayName(day),
            thing: periodAt(index),
          }))}
          rowCount={owners.length}
          labelWidth={148}
          drop={dropInGrid}
          row={(at) => ({
            label: owners[at].name,
            note: owners[at].note,
            thing: owners[at].thing,
            cells: cellsOf(placed.filter(owners[at].has), (period) => period.index),
          })}
        />
      )}
    </ViewFrame>
  );
}

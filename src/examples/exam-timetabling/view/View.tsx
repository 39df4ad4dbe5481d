import { greatest } from "d3-array";
import { type ReactNode, useMemo, useState } from "react";
import { figure, plural } from "../../../formats/words.ts";
import { assign } from "../../../views/drag/moves.ts";
import { useMarks, useSought } from "../../../views/marks.ts";
import { tint } from "../../../views/palette.ts";
import { Segmented } from "../../../views/Segmented.tsx";
import { type Chip, Shelf, Waiting } from "../../../views/Tray.tsx";
import { ViewFrame } from "../../../views/ViewFrame.tsx";
import type { ViewProps } from "../../../views/view.ts";
import type { Session } from "../problem.ts";
import { examsByStudent } from "../relations.ts";
import { dayName, examLine } from "../words.ts";
import { dropExam, PERIOD, ROOM } from "./dropping.ts";
import { Seating, surveyOf } from "./faults.ts";
import { RoomGrid } from "./RoomGrid.tsx";
import { StudentGrid } from "./StudentGrid.tsx";

const SIGHTS = [
  { value: "rooms", label: "Rooms" },
  { value: "student", label: "One student" },
] as const;

export function View({ problem, snapshot }: ViewProps<Session>): ReactNode {
  const { exams, periods, rooms } = problem;
  const survey = useMemo(() => surveyOf(problem), [problem]);
  const students = useMemo(() => examsByStudent(exams), [exams]);
  const seating = useMemo(() => new Seating(survey, snapshot), [survey, snapshot]);
  const [sight, setSight] = useState<(typeof SIGHTS)[number]["value"]>("rooms");
  const [student, setStudent] = useState(() => String(greatest(students, ([, { length }]) => length)?.[0] ?? ""));
  const taken = student.trim() ? students.get(Number(student)) : undefined;
  const { waiting } = seating;
  useSought((things) => {
    if (!things.some(({ list, index }) => list === "exams" && taken?.includes(index))) setSight("rooms");
  });
  const drop = dropExam(problem, snapshot, seating);
  const chip = (exam: number): Chip => ({ content: exams[exam].name, color: tint(0), tip: [examLine(exams[exam])] });
  const selected = useMarks().selectedIn("exams") ?? -1;
  const [period, room] = [periods[seating.periods[selected]], rooms[seating.rooms[selected]]];
  const sitting = period && room ? seating.examsIn(period.index, seating.rooms[selected]) : [];

  const summary =
    sight === "rooms"
      ? `${figure(exams.length - waiting.length)} of ${plural(exams.length, "exam")} placed, for ${plural(students.size, "student")}`
      : taken
        ? `Student ${student} takes ${plural(taken.length, "exam")}`
        : "No student has that number";
  return (
    <ViewFrame
      summary={summary}
      cargo={({ list, index }) =>
        list === "exams"
          ? { name: exams[index].name, out: assign(snapshot, index, { [PERIOD]: -1, [ROOM]: -1 }) }
          : undefined
      }
      controls={
        <>
          {sight === "student" && (
            <input
              type="number"
              min={0}
              aria-label="Student number"
              aria-invalid={!taken}
              className="field h-8 w-24 text-xs"
              value={student}
              onChange={(event) => setStudent(event.target.value)}
            />
          )}
          <Segmented label="Show the timetable of" value={sight} options={SIGHTS} onChange={setSight} />
        </>
      }
      legend={[
        { label: sight === "rooms" ? "Seats taken, coloured by day" : "Exam", color: tint(0) },
        { label: sight === "rooms" ? "Someone has another exam that day" : "Close to another exam", mark: "flaw" },
        { label: "Breaks a hard rule", mark: "breach" },
      ]}
    >
      <Waiting
        title={`${plural(waiting.length, "exam")} waiting for a period and a room`}
        list="exams"
        items={waiting}
        chip={chip}
      />
      {sight === "rooms" ? (
        <RoomGrid session={problem} seating={seating} drop={drop} />
      ) : (
        <StudentGrid session={problem} seating={seating} taken={taken ?? []} drop={drop} />
      )}
      {sight === "rooms" && sitting.length > 1 && (
        <Shelf title={`${room.name}, ${dayName(period)} at ${period.time}`} list="exams" items={sitting} chip={chip} />
      )}
    </ViewFrame>
  );
}

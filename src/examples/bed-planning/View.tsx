import { range, sum } from "d3-array";
import { type ReactNode, useMemo, useState } from "react";
import { counted, figure } from "../../views/format.ts";
import { type GridCell, type GridRow, PlanGrid } from "../../views/PlanGrid.tsx";
import { tint } from "../../views/palette.ts";
import { Select } from "../../views/Select.tsx";
import { type TipLines, tip } from "../../views/Tooltip.tsx";
import { ViewFrame } from "../../views/ViewFrame.tsx";
import type { About, ViewProps } from "../../views/view.ts";
import { Waiting } from "../../views/Waiting.tsx";
import { faultsOf, POLICY_WORDS } from "./faults.ts";
import type { Department, Hospital, Room, Stay } from "./problem.ts";

export const about: About = {
  problem: [
    "Patients arrive and leave on fixed days, and each stay has one or more treatments.",
    "A bed is in a room, and a room in a department.",
    "The solver gives each treatment a bed, and no bed may hold two patients in one night.",
    "A good plan respects gender, age limits, equipment, room size and specialisms, and seldom moves a patient to another room.",
    "In the strict variant, gender, age and required equipment are hard rules too.",
  ],
  credits:
    "Patient admission scheduling, by Peter Demeester, Wouter Souffriau, Patrick De Causmaecker and Greet Vanden Berghe (2010), who generated the public files. Costs here are ten times the published ones.",
  costName: "Penalty",
};

const COLORS = { F: tint(1), M: tint(0) };

/** A department's heading, or a bed with its place in the room. */
type Line = { readonly department: Department } | { readonly bed: number; readonly place: number };

export function View({ problem, snapshot }: ViewProps<Hospital>): ReactNode {
  const { horizon, departments, rooms, beds, stays } = problem;
  const [chosen, setChosen] = useState("all");
  const lines = useMemo(() => linesOf(problem, departments[Number(chosen)]), [problem, departments, chosen]);
  const columns = useMemo(
    () => range(horizon).map((night) => ({ label: String(night + 1), group: `Week ${Math.floor(night / 7) + 1}` })),
    [horizon],
  );
  const bedOf = snapshot.values["stays.bed"];
  const inRoom = rooms.map((): number[] => []);
  const waiting: number[] = [];
  bedOf.forEach((bed, stay) => {
    (bed < 0 ? waiting : inRoom[beds[bed].room.index]).push(stay);
  });
  const filled = sum(stays, ({ nights }, stay) => (bedOf[stay] < 0 ? 0 : nights.length));

  function cell(index: number, room: Room): GridCell {
    const stay = stays[index];
    const { hard, soft } = faultsOf(problem, bedOf, index, inRoom[room.index]);
    return {
      column: stay.start,
      span: stay.nights.length,
      text: stay.patient.name,
      color: COLORS[stay.patient.gender],
      mark: hard.length > 0 ? "breach" : soft.length > 0 ? "flaw" : undefined,
      tip: [...describeStay(stay), ...hard, ...soft],
    };
  }

  function row(at: number): GridRow {
    const line = lines[at];
    if ("department" in line) return { label: line.department.name, note: describeAges(line.department) };
    const { id, room } = beds[line.bed];
    return {
      label: line.place === 0 ? `Room ${room.name}` : "",
      note: `Bed ${id}`,
      tip: [`Bed ${id} in room ${room.name}`, ...describeRoom(room)],
      continues: line.place < room.capacity - 1,
      cells: inRoom[room.index]
        .filter((stay) => bedOf[stay] === line.bed)
        .sort((a, b) => stays[a].start - stays[b].start)
        .map((stay) => cell(stay, room)),
    };
  }

  return (
    <ViewFrame
      summary={`${counted(beds.length, "bed")} over ${counted(horizon, "night")}, ${figure(Math.round((100 * filled) / (beds.length * horizon)))}% occupied`}
      controls={
        departments.length > 1 && (
          <Select
            label="Department"
            value={chosen}
            onChange={setChosen}
            options={[
              { value: "all", label: "All departments" },
              ...departments.map(({ name }, at) => ({ value: String(at), label: name })),
            ]}
          />
        )
      }
      legend={[
        { label: "Woman", color: COLORS.F },
        { label: "Man", color: COLORS.M },
        { label: "Has a cost", mark: "flaw" },
        { label: "Breaks a hard rule", mark: "breach" },
      ]}
    >
      <Waiting title={`${counted(waiting.length, "treatment")} waiting for a bed`} items={waiting}>
        {(index) => (
          <div
            key={index}
            className="h-3 rounded-xs"
            style={{
              width: 7 * Math.min(14, stays[index].nights.length),
              backgroundColor: COLORS[stays[index].patient.gender],
            }}
            {...tip(...describeStay(stays[index]))}
          />
        )}
      </Waiting>
      <PlanGrid label="Beds by nights" columns={columns} rowCount={lines.length} row={row} rowHeights={[22, 36]} />
    </ViewFrame>
  );
}

function linesOf({ beds }: Hospital, only: Department | undefined): Line[] {
  let place = 0;
  return beds.flatMap(({ room }, bed): Line[] => {
    const previous = beds[bed - 1]?.room;
    const { department } = room;
    place = previous === room ? place + 1 : 0;
    if (only && only !== department) return [];
    return previous?.department === department ? [{ bed, place }] : [{ department }, { bed, place }];
  });
}

function describeAges({ minimumAge, maximumAge }: Department): string | undefined {
  if (maximumAge > 0) return `ages ${minimumAge} to ${maximumAge}`;
  return minimumAge > 0 ? `ages ${minimumAge} and over` : undefined;
}

const describeRoom = ({ capacity, policy, specialisms, equipment }: Room): TipLines => [
  `${counted(capacity, "bed")} · ${POLICY_WORDS[policy]}`,
  specialisms.map(({ name, priority }) => `${name} (priority ${priority})`).join(", "),
  equipment.length > 0 && `Has ${equipment.join(", ")}`,
];

const describeStay = ({ patient, specialism, start, end }: Stay): TipLines => [
  patient.name,
  `${patient.gender === "F" ? "Female" : "Male"}, aged ${patient.age}`,
  `${specialism}, ${end - start === 1 ? `night ${end}` : `nights ${start + 1} to ${end}`}`,
  patient.required.length > 0 && `Needs ${patient.required.join(", ")}`,
  patient.preferred.length > 0 && `Would like ${patient.preferred.join(", ")}`,
  patient.preferredSize > 0 && `Would like a room of at most ${counted(patient.preferredSize, "bed")}`,
];

import { range, sum } from "d3-array";
import { type ReactNode, useMemo, useState } from "react";
import type { Ref } from "../../../engine/index.ts";
import { figure, plural } from "../../../formats/words.ts";
import { assign, trade } from "../../../views/drag/moves.ts";
import type { Drop, Spot } from "../../../views/drag/surface.ts";
import { thingsIn, useSought } from "../../../views/marks.ts";
import { type GridCell, type GridRow, PlanGrid } from "../../../views/PlanGrid.tsx";
import { tint } from "../../../views/palette.ts";
import { Select } from "../../../views/Select.tsx";
import type { TipLines } from "../../../views/Tooltip.tsx";
import { Waiting } from "../../../views/Tray.tsx";
import { ViewFrame } from "../../../views/ViewFrame.tsx";
import type { ViewProps } from "../../../views/view.ts";
import { someOf } from "../../../views/words.ts";
import type { Department, Hospital, Room, Stay } from "../problem.ts";
import { bedName, stayName } from "../words.ts";
import { faultsOf, POLICY_WORDS } from "./faults.ts";

const COLORS = { F: tint(1), M: tint(0) };
const BED = "stays.bed";
const [stayAt, patientAt, bedAt, roomAt, departmentAt] = ["stays", "patients", "beds", "rooms", "departments"].map(
  thingsIn,
);

/** A department's heading, or a bed with its place in the room. */
type Line = { readonly department: Department } | { readonly bed: number; readonly place: number };

export function View({ problem, snapshot }: ViewProps<Hospital>): ReactNode {
  const { horizon, departments, rooms, beds, stays } = problem;
  const [chosen, setChosen] = useState("");
  const only = departments.find(({ name }) => name === chosen);
  const lines = useMemo(() => linesOf(problem, only), [problem, only]);
  const patients = useMemo(() => new Map(problem.patients.map((patient, at) => [patient, patientAt(at)])), [problem]);
  const patientOf = ({ patient }: Stay): Ref[] => [patients.get(patient) ?? patientAt(-1)];
  const columns = useMemo(
    () => range(horizon).map((night) => ({ label: String(night + 1), group: `Week ${Math.floor(night / 7) + 1}` })),
    [horizon],
  );
  const bedOf = snapshot.values[BED];
  useSought((things) => {
    const roomOf = ({ list, index }: Ref): Room | undefined =>
      list === "rooms" ? rooms[index] : beds[list === "beds" ? index : list === "stays" ? bedOf[index] : -1]?.room;
    if (things.map(roomOf).find(Boolean)?.department !== only) setChosen("");
  });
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
      things: [stayAt(index)],
      related: patientOf(stay),
    };
  }

  function row(at: number): GridRow {
    const line = lines[at];
    if ("department" in line) {
      const { department } = line;
      return {
        label: department.name,
        note: describeAges(department),
        thing: departmentAt(departments.indexOf(department)),
      };
    }
    const { id, room } = beds[line.bed];
    return {
      label: line.place === 0 ? `Room ${room.name}` : "",
      note: `Bed ${id}`,
      tip: [`Bed ${id} in room ${room.name}`, ...describeRoom(room)],
      // Only the first of a room's beds bears its name.
      ...(line.place === 0
        ? { thing: roomAt(room.index), related: [bedAt(line.bed)] }
        : { thing: bedAt(line.bed), related: [roomAt(room.index)] }),
      continues: line.place < room.capacity - 1,
      cells: inRoom[room.index]
        .filter((stay) => bedOf[stay] === line.bed)
        .sort((a, b) => stays[a].start - stays[b].start)
        .map((stay) => cell(stay, room)),
    };
  }

  /** A stay keeps its nights. Those that are in its way get its bed. */
  function drop({ index }: Ref, { row }: Spot): Drop | undefined {
    const line = lines[row];
    if (!("bed" in line)) return undefined;
    const { start, end, nights } = stays[index];
    const { room } = beds[line.bed];
    const others = inRoom[room.index].filter(
      (other) => other !== index && bedOf[other] === line.bed && stays[other].start < end && start < stays[other].end,
    );
    const names = someOf(others.map((other) => stays[other].patient.name));
    return {
      words: `To ${bedName(beds[line.bed])}${names && `, trading places with ${names}`}`,
      placements: trade(snapshot, index, { [BED]: line.bed }, others),
      spot: { row, column: start, span: nights.length },
    };
  }

  return (
    <ViewFrame
      cargo={({ list, index }) =>
        list === "stays" ? { name: stayName(stays[index]), out: assign(snapshot, index, { [BED]: -1 }) } : undefined
      }
      summary={`${plural(beds.length, "bed")} over ${plural(horizon, "night")}, ${figure(Math.round((100 * filled) / (beds.length * horizon)))}% occupied`}
      controls={
        departments.length > 1 && (
          <Select
            label="Department"
            value={only?.name ?? ""}
            onChange={setChosen}
            options={[
              { value: "", label: "All departments" },
              ...departments.map(({ name }) => ({ value: name, label: name })),
            ]}
          />
        )
      }
      legend={[
        { label: "Woman", color: COLORS.F },
        { label: "Man", color: COLORS.M },
        { label: "Adds to the penalty", mark: "flaw" },
        { label: "Breaks a hard rule", mark: "breach" },
      ]}
    >
      <Waiting
        title={`${plural(waiting.length, "treatment")} ${problem.allowUnassigned ? "without" : "waiting for"} a bed`}
        list="stays"
        items={waiting}
        chip={(index) => ({
          content: stays[index].patient.name,
          color: COLORS[stays[index].patient.gender],
          tip: describeStay(stays[index]),
          related: patientOf(stays[index]),
        })}
      />
      <PlanGrid
        label="Beds by nights"
        columns={columns}
        rowCount={lines.length}
        row={row}
        drop={drop}
        rowHeights={[22, 36]}
      />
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
  `${plural(capacity, "bed")} · ${POLICY_WORDS[policy]}`,
  specialisms.map(({ name, priority }) => `${name} (priority ${priority})`).join(", "),
  equipment.length > 0 && `Has ${equipment.join(", ")}`,
];

const describeStay = ({ patient, specialism, start, end }: Stay): TipLines => [
  patient.name,
  `${patient.gender === "F" ? "Female" : "Male"}, aged ${patient.age}`,
  `${specialism}, ${end - start === 1 ? `night ${end}` : `nights ${start + 1} to ${end}`}`,
  patient.required.length > 0 && `Needs ${patient.required.join(", ")}`,
  patient.preferred.length > 0 && `Would like ${patient.preferred.join(", ")}`,
  patient.preferredSize > 0 && `Would like a room of at most ${plural(patient.preferredSize, "bed")}`,
];

import { type ReactNode, useContext, useMemo, useState } from "react";
import { figure, plural } from "../../../formats/words.ts";
import { missingFrom, unlist } from "../../../views/drag/moves.ts";
import { InteractionContext } from "../../../views/interaction.ts";
import type { LegendItem } from "../../../views/Legend.tsx";
import { useMarks } from "../../../views/marks.ts";
import { series, tint } from "../../../views/palette.ts";
import { layOut } from "../../../views/places.ts";
import { Segmented } from "../../../views/Segmented.tsx";
import { Waiting } from "../../../views/Tray.tsx";
import { ViewFrame } from "../../../views/ViewFrame.tsx";
import type { ViewProps } from "../../../views/view.ts";
import type { Deliveries } from "../problem.ts";
import { FleetMap } from "./FleetMap.tsx";
import { drivingIn, ROUTE, stopTip, titleOf } from "./fleet.ts";
import { Timetable } from "./Timetable.tsx";

const PICTURES = [
  { value: "map", label: "Map" },
  { value: "timetable", label: "Timetable" },
] as const;

const MAP_LEGEND: LegendItem[] = [
  { label: "Depot", mark: "diamond", color: "var(--color-ink)" },
  { label: "A vehicle's route", mark: "line", color: series(0) },
  { label: "Not served yet", mark: "dot", color: "var(--color-muted)" },
  { label: "Over capacity", mark: "breach" },
];
const LATE: LegendItem = { label: "Late", mark: "ring", color: "var(--color-bad)" };
const TIMETABLE_LEGEND: LegendItem[] = [
  { label: "Driving", mark: "line", color: series(0) },
  { label: "Waiting", mark: "closed" },
  { label: "Serving", color: series(0) },
  { label: "Late", mark: "breach" },
  { label: "Time window (choose a vehicle)", color: tint(0) },
];

export function View({ problem, snapshot }: ViewProps<Deliveries>): ReactNode {
  const { customers, distances, fleet, hasWindows } = problem;
  const [preferred, setPicture] = useState<"map" | "timetable">("map");
  const { pickPoint } = useContext(InteractionContext);
  const picture = hasWindows && !pickPoint ? preferred : "map";
  const marks = useMarks();
  const places = useMemo(() => layOut(distances), [distances]);
  const lists = snapshot.lists[ROUTE];
  const driving = useMemo(() => drivingIn(problem, lists), [problem, lists]);
  const heads = useMemo(
    () => lists.map((list, index) => marks.headOf({ list: "vehicles", index }, "customers", list)),
    [marks, lists],
  );
  const shared = { problem, driving, heads };

  const waiting = missingFrom(lists, customers.length);
  const broken = problem.vehicles.filter((vehicle) => vehicle.broken).length;
  const atFault = driving.filter(({ faults }) => faults.length > 0).length;
  const summary = [
    plural(customers.length, "customer") +
      (waiting.length > 0
        ? `, ${figure(waiting.length)} ${problem.allowUnassigned ? "unserved" : "still to serve"}`
        : ""),
    `${plural(driving.length, "vehicle")} in use${fleet === undefined ? "" : ` (${figure(fleet)} allowed)`}${atFault > 0 ? `, ${figure(atFault)} breaking a rule` : ""}`,
    broken > 0 && `${figure(broken)} broken down`,
    places.estimated && "Positions are estimated from distances",
  ];
  return (
    <ViewFrame
      cargo={({ list, index }) =>
        list === "customers" ? { name: titleOf(customers[index]), out: unlist(snapshot, ROUTE, index) } : undefined
      }
      hint={picture === "map" ? "Drag a customer onto a leg or the depot" : undefined}
      summary={summary.filter(Boolean).join(" · ")}
      controls={hasWindows && <Segmented label="Show" value={picture} options={PICTURES} onChange={setPicture} />}
      legend={picture === "timetable" ? TIMETABLE_LEGEND : hasWindows ? [...MAP_LEGEND, LATE] : MAP_LEGEND}
    >
      <Waiting
        title={`${plural(waiting.length, "customer")} on no route`}
        list="customers"
        items={waiting}
        chip={(index) => ({ content: customers[index].name, tip: stopTip(problem, customers[index]) })}
      />
      {picture === "map" ? <FleetMap places={places} {...shared} /> : <Timetable {...shared} />}
    </ViewFrame>
  );
}

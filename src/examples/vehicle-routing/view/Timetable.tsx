import { max, ticks } from "d3-array";
import type { CSSProperties, ReactNode } from "react";
import { useMarks } from "../../../views/marks.ts";
import { series, tint } from "../../../views/palette.ts";
import { tip } from "../../../views/Tooltip.tsx";
import { VirtualList } from "../../../views/VirtualList.tsx";
import type { Visit } from "../itinerary.ts";
import { inFileUnit } from "../words.ts";
import { type Driving, stopTip, titleOf } from "./fleet.ts";
import { customerOf, type Line, timetableSpots } from "./timetable-spots.ts";
import { type FleetProps, VEHICLE_HEIGHT, VehicleButton } from "./VehicleButton.tsx";

const STOP_HEIGHT = 20;
/** In pixels: the vehicles' names with the gap after them, and the margin on the right. */
const [SIDE, MARGIN] = [164, 24];
const COLUMNS = "grid h-full grid-cols-[144px_minmax(0,1fr)] gap-x-[12px] pr-[24px] pl-[8px]";

/** Each vehicle's day on a time line. The selected one unfolds into its stops, each against its window. */
export function Timetable(props: FleetProps): ReactNode {
  const { problem, driving, heads } = props;
  const marks = useMarks();
  const customer = problem.customers[marks.selectedIn("customers") ?? -1];
  const chosen = driving.find(
    ({ index, visits }) => index === marks.selectedIn("vehicles") || visits.some(({ stop }) => stop === customer),
  );
  const { ready, due } = problem.depot;
  const end = Math.max(due, ready + 1, max(driving, ({ visits }) => visits.at(-1)?.arrival) ?? 0);
  const share = (moment: number): number => 100 * Math.max(0, Math.min(1, (moment - ready) / (end - ready)));
  const span = (from: number, to: number): CSSProperties => ({
    left: `${share(from)}%`,
    width: `${share(to) - share(from)}%`,
  });
  const rows = driving.flatMap((vehicle): Line[] => [
    { vehicle },
    ...(vehicle === chosen ? vehicle.visits.map((visit) => ({ vehicle, visit })) : []),
  ]);

  const bars = ({ index, visits }: Driving, visit: Visit): ReactNode => {
    const { stop, arrival, start, lateness } = visit;
    const look = marks.look(customerOf(stop), { within: [{ list: "vehicles", index }] });
    return (
      <div key={stop.index} {...tip(...stopTip(problem, stop, visit))}>
        {start > arrival && <div className="closed absolute inset-y-1/4 bg-surface" style={span(arrival, start)} />}
        <div
          className={`absolute inset-y-0 min-w-1 rounded-xs ${lateness > 0 ? "breach" : ""}`}
          data-look={visits.indexOf(visit) < heads[index] ? `${look ?? ""} pinned` : look}
          style={{ ...span(start, start + stop.service), backgroundColor: lateness > 0 ? undefined : series(index) }}
        />
      </div>
    );
  };
  const vehicleRow = (vehicle: Driving): ReactNode => (
    <div className={COLUMNS}>
      <VehicleButton {...props} vehicle={vehicle} />
      <div className="relative my-2.5">
        <div
          className="absolute top-1/2 h-0.5 -translate-y-1/2"
          style={{ ...span(ready, vehicle.visits.at(-1)?.arrival ?? ready), backgroundColor: series(vehicle.index) }}
        />
        {vehicle.visits.map((visit) => bars(vehicle, visit))}
      </div>
    </div>
  );
  const stopRow = (vehicle: Driving, visit: Visit): ReactNode => (
    <div className={COLUMNS} {...tip(...stopTip(problem, visit.stop, visit))}>
      <span className="self-center truncate pl-5 text-muted text-xs">{titleOf(visit.stop)}</span>
      <div className="relative my-0.5">
        <div
          className="absolute inset-y-0 min-w-px rounded-xs"
          style={{ ...span(visit.stop.ready, visit.stop.due), backgroundColor: tint(vehicle.index) }}
        />
        {bars(vehicle, visit)}
      </div>
    </div>
  );

  if (rows.length === 0) return <p className="m-auto text-muted text-sm">No vehicle has a route yet.</p>;
  return (
    <VirtualList label="Timetable of each vehicle">
      {({ width }) => ({
        count: rows.length,
        height: rows.map(({ visit }) => (visit ? STOP_HEIGHT : VEHICLE_HEIGHT)),
        spots: timetableSpots(
          problem,
          rows,
          SIDE,
          (moment, whole) => SIDE + ((whole - SIDE - MARGIN) * share(moment)) / 100,
        ),
        header: (
          <div className={`${COLUMNS} border-b text-2xs text-muted tabular-nums`}>
            <span className="px-2 py-1">Time</span>
            <div className="relative">
              {ticks(ready, end, Math.max(2, width / 120)).map((tick) => (
                <span key={tick} className="absolute top-1 -translate-x-1/2" style={{ left: `${share(tick)}%` }}>
                  {inFileUnit(problem)(tick)}
                </span>
              ))}
            </div>
          </div>
        ),
        row: (at) => {
          const { vehicle, visit } = rows[at];
          return visit ? stopRow(vehicle, visit) : vehicleRow(vehicle);
        },
      })}
    </VirtualList>
  );
}

import { type ReactNode, useMemo } from "react";
import { figure, plural } from "../../../formats/words.ts";
import { firstSpot } from "../../../views/drag/surface.ts";
import type { ListSpots } from "../../../views/list-surface.ts";
import type { Places } from "../../../views/places.ts";
import { type Route, RouteMap } from "../../../views/RouteMap.tsx";
import { type TipLines, tipText } from "../../../views/Tooltip.tsx";
import { VirtualList } from "../../../views/VirtualList.tsx";
import { vehicleName } from "../words.ts";
import { dropCustomer, positionFor } from "./dropping.ts";
import { ROUTE, stopTip, vehicleTip } from "./fleet.ts";
import { type FleetProps, VEHICLE_HEIGHT, VehicleButton } from "./VehicleButton.tsx";

const DEPOTS = [0];

/** The routes, beside each vehicle's load. */
export function FleetMap({ places, ...props }: FleetProps & { places: Places }): ReactNode {
  const { problem, driving, heads } = props;
  const stops = useMemo(() => [problem.depot, ...problem.customers], [problem]);
  const nameOf = useMemo(() => (place: number) => stops[place].name, [stops]);
  const list = useMemo(
    () => ({
      owners: "vehicles",
      variable: ROUTE,
      elements: "customers",
      placeOf: problem.customers.map(({ index }) => index),
    }),
    [problem],
  );
  const routes = useMemo(() => {
    const routeOf = (owner: number, stops: number[]): Route => ({
      owner,
      stops,
      series: owner,
      name: vehicleName(problem.vehicles[owner], owner),
      head: heads[owner],
    });
    const busy = new Set(driving.map(({ index }) => index));
    const idle = problem.vehicles.findIndex(({ broken }, index) => !broken && !busy.has(index));
    return [
      ...driving.map(({ index, visits }) =>
        routeOf(
          index,
          visits.map((_, at) => visits.at(at - 1)?.stop.index ?? 0),
        ),
      ),
      ...(idle < 0 ? [] : [routeOf(idle, DEPOTS)]),
    ];
  }, [problem, driving, heads]);
  const late = useMemo(
    () => driving.flatMap(({ visits }) => visits.filter(({ lateness }) => lateness > 0).map(({ stop }) => stop.index)),
    [driving],
  );
  const describe = (place: number): TipLines => {
    const stop = stops[place];
    if (stop === problem.depot) return stopTip(problem, stop);
    for (const { name, visits } of driving) {
      const at = visits.findIndex((visit) => visit.stop === stop);
      if (at < 0) continue;
      return [...stopTip(problem, stop, visits[at]), `${name}, stop ${figure(at + 1)} of ${figure(visits.length - 1)}`];
    }
    return [...stopTip(problem, stop), "On no route yet"];
  };

  const spots: ListSpots = {
    aside: true,
    contents: ({ row, column }) =>
      column === 0 && row in driving
        ? {
            things: [{ list: "vehicles", index: driving[row].index }],
            words: tipText(vehicleTip(problem, driving[row])),
          }
        : undefined,
    find: (things) =>
      firstSpot(things, ({ list, index }) => {
        const row = list === "vehicles" ? driving.findIndex((vehicle) => vehicle.index === index) : -1;
        return row < 0 ? undefined : { row, column: 0 };
      }),
    drop: ({ index }, { row }) => dropCustomer(problem, driving[row], index, positionFor(problem, driving[row], index)),
  };

  return (
    <div className="flex min-h-0 flex-1 flex-col sm:flex-row">
      <RouteMap
        label={`A map of ${plural(problem.customers.length, "customer")}`}
        places={places}
        routes={routes}
        depots={DEPOTS}
        list={list}
        breaches={late}
        nameOf={nameOf}
        describe={describe}
      />
      <div
        data-overlay
        className={`flex h-20 shrink-0 flex-col px-2 sm:h-auto sm:w-44 ${driving.length === 0 ? "max-sm:hidden" : ""}`}
      >
        {driving.length === 0 ? (
          <p className="m-auto px-2 text-center text-muted text-xs">Each vehicle's load will show here.</p>
        ) : (
          <VirtualList label="Load of each vehicle">
            {() => ({
              count: driving.length,
              height: VEHICLE_HEIGHT,
              spots,
              row: (at) => <VehicleButton {...props} vehicle={driving[at]} />,
            })}
          </VirtualList>
        )}
      </div>
    </div>
  );
}

import { type ReactNode, useMemo } from "react";
import { counted, figure } from "../../views/format.ts";
import type { Places } from "../../views/places.ts";
import { type Route, RouteMap } from "../../views/RouteMap.tsx";
import type { TipLines } from "../../views/Tooltip.tsx";
import { VirtualList } from "../../views/VirtualList.tsx";
import { stopTip } from "./fleet.ts";
import { type FleetProps, VEHICLE_HEIGHT, VehicleButton } from "./VehicleButton.tsx";

const DEPOTS = [0];

/** The routes, beside each vehicle's load. */
export function FleetMap({ places, ...props }: FleetProps & { places: Places }): ReactNode {
  const { problem, driving, chosen } = props;
  const stops = useMemo(() => [problem.depot, ...problem.customers], [problem]);
  const nameOf = useMemo(() => (place: number) => stops[place].name, [stops]);
  const routes = useMemo(
    () =>
      driving.map(
        (vehicle): Route => ({
          stops: vehicle.visits.map((_, at) => vehicle.visits.at(at - 1)?.stop.index ?? 0),
          series: vehicle.index,
          dimmed: chosen && vehicle !== chosen,
        }),
      ),
    [driving, chosen],
  );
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

  return (
    <div className="flex min-h-0 flex-1 flex-col sm:flex-row">
      <RouteMap
        label={`A map of ${counted(problem.customers.length, "customer")}`}
        places={places}
        routes={routes}
        depots={DEPOTS}
        breaches={late}
        nameOf={nameOf}
        describe={describe}
      />
      <div data-overlay className="flex h-20 shrink-0 flex-col px-2 sm:h-auto sm:w-44">
        {driving.length === 0 ? (
          <p className="m-auto px-2 text-center text-muted text-xs">Each vehicle's load will show here.</p>
        ) : (
          <VirtualList label="Load of each vehicle">
            {() => ({
              count: driving.length,
              height: VEHICLE_HEIGHT,
              row: (at) => <VehicleButton {...props} vehicle={driving[at]} />,
            })}
          </VirtualList>
        )}
      </div>
    </div>
  );
}

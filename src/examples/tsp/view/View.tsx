import { type ReactNode, useCallback, useMemo, useState } from "react";
import { isOnGlobe } from "../../../formats/distances.ts";
import { figure, plural } from "../../../formats/words.ts";
import { missingFrom, unlist } from "../../../views/drag/moves.ts";
import { useMarks } from "../../../views/marks.ts";
import { series } from "../../../views/palette.ts";
import { layOut } from "../../../views/places.ts";
import { type Route, RouteMap } from "../../../views/RouteMap.tsx";
import { Segmented } from "../../../views/Segmented.tsx";
import type { TipLines } from "../../../views/Tooltip.tsx";
import { Waiting } from "../../../views/Tray.tsx";
import { ViewFrame } from "../../../views/ViewFrame.tsx";
import type { ViewProps } from "../../../views/view.ts";
import type { Trip } from "../problem.ts";
import { isLatitudeFirst } from "./axes.ts";

const ROUTE = "salesmen.route";

const AXES = [
  { value: "plane", label: "x, y" },
  { value: "map", label: "Latitude, longitude" },
] as const;

export function View({ problem, snapshot }: ViewProps<Trip>): ReactNode {
  const { home, cities, distances } = problem;
  // A flat file does not say which of its two coordinates points north, so the guess can be overruled.
  const [axes, setAxes] = useState<"plane" | "map">(() => (isLatitudeFirst(problem) ? "map" : "plane"));
  const places = useMemo(() => layOut(distances, axes === "map"), [distances, axes]);
  const depots = useMemo(() => [home.index], [home]);
  const nameOf = useMemo(() => {
    const names: string[] = [];
    for (const city of [home, ...cities]) names[city.index] = city.name;
    return (place: number): string => names[place];
  }, [home, cities]);

  const order = snapshot.lists[ROUTE][0];
  const head = useMarks().headOf({ list: "salesmen", index: 0 }, "cities", order);
  const list = useMemo(
    () => ({ owners: "salesmen", variable: ROUTE, elements: "cities", placeOf: cities.map(({ index }) => index) }),
    [cities],
  );
  const routes = useMemo((): Route[] => {
    const stops = new Int32Array(order.length + 1).fill(home.index);
    for (let at = 0; at < order.length; at++) stops[at + 1] = cities[order[at]].index;
    return [{ stops, series: 0, owner: 0, head }];
  }, [order, home, cities, head]);

  const describe = useCallback(
    (place: number): TipLines => {
      const stops = routes[0].stops as Int32Array;
      const at = stops.indexOf(place);
      const title = /^\d+$/.test(nameOf(place)) ? `City ${nameOf(place)}` : nameOf(place);
      if (at <= 0) return [title, at === 0 ? "Home: the tour starts and ends here" : "Not on the tour yet"];
      const between = `After ${nameOf(stops[at - 1])}, before ${nameOf(stops[(at + 1) % stops.length])}`;
      return [title, `Stop ${figure(at)} of ${figure(order.length)}`, between];
    },
    [routes, nameOf, order],
  );

  const waiting = missingFrom([order], cities.length);
  const all = plural(cities.length + 1, "city", "cities");
  return (
    <ViewFrame
      cargo={({ index }) => ({ name: describe(cities[index].index)[0] || "", out: unlist(snapshot, ROUTE, index) })}
      hint="Drag a city onto a leg"
      summary={
        (waiting.length > 0 ? `${all}, ${figure(waiting.length)} still to visit` : `One tour through ${all}`) +
        (places.estimated ? ". The file has distances only, so positions are estimated" : "")
      }
      controls={
        !isOnGlobe(distances) &&
        !places.estimated && <Segmented label="Read coordinates as" value={axes} options={AXES} onChange={setAxes} />
      }
      legend={[
        { label: "Home", mark: "diamond", color: "var(--color-ink)" },
        { label: "Tour", mark: "line", color: series(0) },
        { label: "Not visited yet", mark: "dot", color: "var(--color-muted)" },
      ]}
    >
      <Waiting
        title={`${plural(waiting.length, "city", "cities")} not on the tour`}
        list="cities"
        items={waiting}
        chip={(city) => ({ content: cities[city].name, tip: describe(cities[city].index) })}
      />
      <RouteMap
        list={list}
        label={`A map of ${all}`}
        places={places}
        routes={routes}
        depots={depots}
        nameOf={nameOf}
        describe={describe}
      />
    </ViewFrame>
  );
}
